#include "formats/ceiling_file.h"

#include <fmt/format.h>

#include "ceiling/spline_check.h"
#include "formats/json_input.h"
#include "formats/reader.h"

namespace splitgame {
namespace {

constexpr const char* ceilingFormat = "splitgame-ceiling";

Rational ceilingNumber(const Json& value, const char* key) {
    if (!value.is_string()) {
        throw InputError(fmt::format(
            R"(in "{}": every number must be in a string, such as "1/3", so that it is exact)",
            key));
    }
    const std::string_view text = value.get_ref<const std::string&>();
    try {
        return text.starts_with('-') ? Rational(-readNumber(text.substr(1))) : readNumber(text);
    } catch (const ReadError& error) {
        throw InputError(fmt::format(R"(in "{}": {})", key, error.cause()));
    }
}

std::vector<Rational> ceilingNumbers(const Json& document, const char* key) {
    std::vector<Rational> numbers;
    for (const Json& value : requiredList(document, key))
        numbers.push_back(ceilingNumber(value, key));
    return numbers;
}

/// A decimal where that is exact and shorter than the fraction.
std::string compactText(const Rational& value) {
    constexpr int places = 15;
    std::string digits = decimal(value, places, Rounding::Down), asFraction = value.get_str();
    if (digits != decimal(value, places, Rounding::Up)) return asFraction;
    digits.erase(digits.find_last_not_of('0') + 1);
    return digits.size() < asFraction.size() ? digits : asFraction;
}

}  // namespace

SplineCeiling readCeiling(std::string bytes) {
    const Json document = readJsonDocument(std::move(bytes), ceilingFormat, "ceiling");
    SplineCeiling ceiling{ceilingNumbers(document, "knots_u"), ceilingNumbers(document, "knots_r"),
                          ceilingNumbers(document, "coefficients"),
                          ceilingNumber(required(document, "epsilon"), "epsilon"),
                          optionalText(document, "note")};
    checkCeilingShape(ceiling);
    return ceiling;
}

std::string writeCeiling(const SplineCeiling& ceiling) {
    const auto listOf = [](const std::vector<Rational>& numbers) {
        std::vector<std::string> list;
        list.reserve(numbers.size());
        for (const Rational& number : numbers) list.push_back(compactText(number));
        return list;
    };
    const nlohmann::ordered_json document{{"format", ceilingFormat},
                                          {"version", 1},
                                          {"note", ceiling.note},
                                          {"epsilon", compactText(ceiling.epsilon)},
                                          {"knots_u", listOf(ceiling.knotsU)},
                                          {"knots_r", listOf(ceiling.knotsR)},
                                          {"coefficients", listOf(ceiling.coefficients)}};
    return document.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

}  // namespace splitgame
