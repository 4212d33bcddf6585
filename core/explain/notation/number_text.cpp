#include "notation/number_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/size.h"

namespace splitgame {
namespace {

/// With seven digits in all.
std::string roundedText(const Rational& value, Rounding rounding) {
    return decimal(value, std::max(0, 7 - sizeOf(floorOf(value).get_str())), rounding);
}

bool isShortFraction(const Rational& value) {
    return value.get_den() < 100'000 && value.get_str().size() <= 9;
}

}  // namespace

std::string lowerText(const ProvedValue& value) {
    return value.exact && isShortFraction(value.value)
               ? value.value.get_str()
               : "≥ " + roundedText(value.value, Rounding::Down);
}

std::string upperText(const Rational& value) {
    return isShortFraction(value) ? value.get_str() : roundedText(value, Rounding::Up);
}

std::string fullText(const ProvedValue& value) {
    return value.exact ? value.value.get_str()
                       : "at least " + decimal(value.value, 15, Rounding::Down);
}

std::string changeText(const Rational& change) {
    const Rational size = abs(change);
    return (change < 0 ? "−" : "+") +
           (isShortFraction(size) ? size.get_str() : digitsText(size.get_d(), 3));
}

std::string fixedText(double value, int places) {
    return fmt::format("{:.{}f}", value, places);
}

std::string estimateText(double value, int places) {
    return "≈ " + fixedText(value, places);
}

std::string valueText(double value, int places) {
    std::string text = fixedText(value, places);
    if (places > 0) text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.pop_back();
    return text;
}

std::string digitsText(double value, int digits) {
    std::string plain = fmt::format("{:.{}g}", value, digits);
    const std::size_t mark = plain.find('e');
    if (mark == std::string::npos) return plain;
    const int power = std::stoi(plain.substr(mark + 1));
    return power > 0 && power < 9 ? fixedText(value, 0)
                                  : plain.substr(0, mark) + "·10" + raisedText(power);
}

std::string raisedText(int power) {
    constexpr std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    if (power < 0) return "⁻" + raisedText(-power);
    return (power >= 10 ? raisedText(power / 10) : "") + raised[power % 10];
}

int placesToShow(double gain) {
    return gain > 0 ? std::clamp(1 - static_cast<int>(std::floor(std::log10(gain))), 3, 13) : 3;
}

std::string percentText(double part) {
    return part >= 0.9995 ? percentText(part, 0) : digitsText(100 * part, 3) + "%";
}

std::string percentText(double part, int places) {
    return fixedText(100 * part, places) + "%";
}

std::string chanceText(double chance) {
    const double percent = 100 * chance;
    if (percent > 0 && percent < 0.1) return "<0.1%";
    if (percent > 99.9 && percent < 100) return ">99.9%";
    return fmt::format("{:.{}f}%", percent,
                       (percent > 0 && percent < 9.5) || (percent > 99 && percent < 100) ? 1 : 0);
}

std::string smallNumberText(double value) {
    if (!std::isfinite(value) || (value >= 10 && value < 1e9)) return fmt::format("{:.0f}", value);
    if ((value >= 1e-4 && value < 10) || value <= 0) return fmt::format("{:.2g}", value);
    const std::string plain = fmt::format("{:.1e}", value);
    return plain.substr(0, 3) + "·10" + raisedText(std::stoi(plain.substr(plain.find('e') + 1)));
}

std::pair<std::string, std::string> scoreParts(const ProvedValue& value) {
    constexpr std::size_t readable = 13;
    std::string exact =
        value.exact && value.value.get_den() < 10'000'000 ? value.value.get_str() : "";
    if (exact.empty() || exact.size() > readable)
        return {"", "≥ " + decimal(value.value, 9, Rounding::Down)};
    if (value.value.get_den() == 1) return {"", exact};
    std::string digits = decimal(value.value, 6, Rounding::Nearest);
    if (Rational(value.value * 1'000'000).get_den() != 1) return {exact, "≈ " + digits};
    return {"", exact + " = " + digits.erase(digits.find_last_not_of('0') + 1)};
}

std::string scoreText(const ProvedValue& value) {
    const auto [fraction, rest] = scoreParts(value);
    return fraction.empty() ? rest : fraction + " " + rest;
}

std::string groupedText(std::int64_t count) {
    std::string digits = std::to_string(count);
    for (int at = sizeOf(digits) - 3; at > 0; at -= 3) digits.insert(at, ",");
    return digits;
}

std::string countText(std::int64_t count, const std::string& noun) {
    return groupedText(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string durationText(double seconds) {
    if (seconds < 100) return fixedText(seconds, seconds < 10 ? 1 : 0) + " s";
    return seconds < 6000 ? fixedText(seconds / 60, 0) + " min"
                          : fixedText(seconds / 3600, 1) + " h";
}

}  // namespace splitgame
