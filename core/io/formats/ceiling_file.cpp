#include "formats/ceiling_file.h"

#include <fmt/format.h>

#include "ceiling/patch_check.h"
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
    constexpr int places = 18;
    std::string digits = decimal(value, places, Rounding::Down), asFraction = value.get_str();
    if (digits != decimal(value, places, Rounding::Up)) return asFraction;
    digits.erase(digits.find_last_not_of('0') + 1);
    return digits.size() < asFraction.size() ? digits : asFraction;
}

std::vector<std::string> listOf(const std::vector<Rational>& numbers) {
    std::vector<std::string> list;
    list.reserve(numbers.size());
    for (const Rational& number : numbers) list.push_back(compactText(number));
    return list;
}

std::string asLine(const nlohmann::ordered_json& document) {
    return document.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

}  // namespace

AnyCeiling readAnyCeiling(std::string bytes) {
    const Json document = readJsonDocument(std::move(bytes), ceilingFormat, "ceiling", 2);
    if (document["version"] == 2) {
        PatchCeiling ceiling{
            ceilingNumbers(document, "knots_gap"),
            ceilingNumbers(document, "knots_f"),
            ceilingNumbers(document, "knots_z"),
            {ceilingNumbers(document, "square"), ceilingNumbers(document, "triangle")},
            optionalText(document, "note")};
        checkPatchShape(ceiling);
        return ceiling;
    }
    SplineCeiling ceiling{ceilingNumbers(document, "knots_u"), ceilingNumbers(document, "knots_r"),
                          ceilingNumbers(document, "coefficients"),
                          ceilingNumber(required(document, "epsilon"), "epsilon"),
                          optionalText(document, "note")};
    checkCeilingShape(ceiling);
    return ceiling;
}

SplineCeiling readCeiling(std::string bytes) {
    AnyCeiling ceiling = readAnyCeiling(std::move(bytes));
    if (ceiling.index() != 0)
        throw InputError("this ceiling file is in format version 2, which needs readAnyCeiling");
    return std::get<SplineCeiling>(std::move(ceiling));
}

Rational proveAnyCeiling(const AnyCeiling& ceiling, int threads,
                         const std::function<void(double)>& report) {
    const auto* spline = std::get_if<SplineCeiling>(&ceiling);
    return spline != nullptr
               ? proveCeiling(*spline, threads, {}, report)
               : provePatchCeiling(std::get<PatchCeiling>(ceiling), threads, {}, report);
}

std::string writePatchCeiling(const PatchCeiling& ceiling) {
    return asLine({{"format", ceilingFormat},
                   {"version", 2},
                   {"note", ceiling.note},
                   {"knots_gap", listOf(ceiling.knotsGap)},
                   {"knots_f", listOf(ceiling.knotsF)},
                   {"knots_z", listOf(ceiling.knotsZ)},
                   {"square", listOf(ceiling.coefficients[PatchCeiling::Square])},
                   {"triangle", listOf(ceiling.coefficients[PatchCeiling::Triangle])}});
}

std::string writeCeiling(const SplineCeiling& ceiling) {
    return asLine({{"format", ceilingFormat},
                   {"version", 1},
                   {"note", ceiling.note},
                   {"epsilon", compactText(ceiling.epsilon)},
                   {"knots_u", listOf(ceiling.knotsU)},
                   {"knots_r", listOf(ceiling.knotsR)},
                   {"coefficients", listOf(ceiling.coefficients)}});
}

}  // namespace splitgame
