#include "notation/card_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "support/size.h"

namespace splitgame {

bool hasShortEntries(const Position& position) {
    constexpr int longest = 5;
    if (position.totalCount() > 1'000'000 || position.unit().get_den() > 1'000'000 ||
        position.unit().get_num() > 1'000'000) {
        return false;
    }
    return std::ranges::all_of(position.entries(), [](const Rational& entry) {
        return sizeOf(entry.get_str()) <= longest;
    });
}

Unit naturalUnit(const Protocol& protocol) {
    const auto isShort = [](const Split& split) {
        return hasShortEntries(split.whole()) &&
               std::ranges::all_of(split.parts(), hasShortEntries);
    };
    // No picture holds more, and this is asked after every edit.
    constexpr std::size_t mostJudged = 2000;
    const auto judged =
        std::span(protocol.splits).first(std::min(mostJudged, protocol.splits.size()));
    return hasShortEntries(protocol.start) && std::ranges::all_of(judged, isShort)
               ? Unit::WholeNumbers
               : Unit::Percent;
}

Position inWholeNumbers(const Position& position) {
    return position.unit().get_den() == 1 || hasShortEntries(position) ? position
                                                                       : position.reduced();
}

std::vector<std::string> cellTexts(const Position& position, Unit unit) {
    constexpr int widest = 18;
    const Position whole = unit == Unit::WholeNumbers ? inWholeNumbers(position) : position;
    std::vector<std::string> texts;
    for (int entry = 0; entry < position.size(); ++entry) {
        const double percent = 100 * position.portion(entry);
        if (unit == Unit::WholeNumbers || position.counts()[entry] == 0) {
            texts.push_back(shortText(whole[entry], widest));
        } else {
            texts.push_back(percent < 0.05 ? "<0.1%" : fmt::format("{:.1f}%", percent));
        }
    }
    return texts;
}

std::string positionText(const Position& position, Unit unit) {
    if (unit == Unit::WholeNumbers)
        return fmt::format("({})", fmt::join(cellTexts(position, unit), ","));
    std::vector<double> percentages = position.portions();
    for (double& portion : percentages) portion *= 100;
    return fmt::format("({:.1f})%", fmt::join(percentages, ", "));
}

std::string shortText(const Position& position) {
    return positionText(position, unitFor(position));
}

std::string winsText(const Position& position, const Rational& payoff, Unit unit) {
    if (position.isZero()) return "never happens";
    const Rational rate = payoff / position.mass();
    if (unit == Unit::Percent) return "wins " + decimal(100 * rate, 1, Rounding::Nearest) + "%";
    constexpr int widest = 19;
    const Rational mass = inWholeNumbers(position).mass(), wins = rate * mass;
    return fmt::format("wins {} of {}", shortText(wins, wins.get_den() == 1 ? widest : 7),
                       shortText(mass, widest));
}

std::string chanceText(double chance) {
    const double percent = 100 * chance;
    if (percent > 0 && percent < 0.1) return "<0.1%";
    if (percent > 99.9 && percent < 100) return ">99.9%";
    return fmt::format("{:.{}f}%", percent,
                       (percent > 0 && percent < 9.5) || (percent > 99 && percent < 100) ? 1 : 0);
}

std::string smallNumberText(double value) {
    if (value >= 10) return fmt::format("{:.0f}", value);
    if (value >= 1e-4 || value <= 0) return fmt::format("{:.2g}", value);
    constexpr std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    const std::string plain = fmt::format("{:.1e}", value);
    std::string text = plain.substr(0, 3) + "·10⁻";
    for (const char digit : plain.substr(plain.find_first_not_of('0', plain.find('-') + 1)))
        text += raised[digit - '0'];
    return text;
}

Mirroring mirroringOf(const Position& part, const Position& drawn) {
    if (part.counts() == drawn.counts()) return {};
    if (part.mirrored({.flipsBit = true}).counts() == drawn.counts()) return {.flipsBit = true};
    const Symmetry symmetry = part.symmetryTo(drawn);
    return {.swapsPlayers = true,
            .flipsBit = part.mirrored({symmetry.source}).counts() != drawn.counts()};
}

std::string mirrorText(const Position& part, const Position& drawn) {
    const auto [swapsPlayers, flipsBit] = mirroringOf(part, drawn);
    if (swapsPlayers) return flipsBit ? "swapped and flipped" : "players swapped";
    return flipsBit ? "bit flipped" : "";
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

std::string countText(long count, const std::string& noun) {
    std::string digits = std::to_string(count);
    for (int at = sizeOf(digits) - 3; at > 0; at -= 3) digits.insert(at, ",");
    return digits + " " + noun + (count == 1 ? "" : "s");
}

}  // namespace splitgame
