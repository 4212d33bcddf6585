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
        // An exact half goes up, as in `winsText`.
        const double percent = 100 * position.portion(entry) + 1e-12;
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

Mirroring mirroringOf(const Position& part, const Position& drawn) {
    if (part.hasCountsOf(drawn)) return {};
    if (part.mirrored({.flipsBit = true}).hasCountsOf(drawn)) return {.flipsBit = true};
    const Symmetry symmetry = part.symmetryTo(drawn);
    return {.swapsPlayers = true, .flipsBit = !part.mirrored({symmetry.source}).hasCountsOf(drawn)};
}

std::string mirrorText(const Position& part, const Position& drawn) {
    const auto [swapsPlayers, flipsBit] = mirroringOf(part, drawn);
    if (swapsPlayers) return flipsBit ? "swapped and flipped" : "players swapped";
    return flipsBit ? "bit flipped" : "";
}

}  // namespace splitgame
