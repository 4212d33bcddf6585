#include "layout/card_text.h"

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

std::vector<std::string> cellTexts(const Position& position) {
    const bool exact = hasShortEntries(position);
    std::vector<std::string> texts;
    for (int entry = 0; entry < position.size(); ++entry) {
        texts.push_back(exact || position.counts()[entry] == 0
                            ? position[entry].get_str()
                            : fmt::format("{:.1f}%", 100 * position.portion(entry)));
    }
    return texts;
}

std::string payoffText(const Position& position, const Rational& payoff) {
    if (hasShortEntries(position) || payoff == 0) return shortText(payoff, 7);
    return decimal(100 * payoff / position.mass(), 1, Rounding::Down) + "%";
}

std::string shortText(const Position& position) {
    if (hasShortEntries(position)) return fmt::format("({})", fmt::join(cellTexts(position), ","));
    std::vector<double> percentages = position.portions();
    for (double& portion : percentages) portion *= 100;
    return fmt::format("≈({:.1f})%", fmt::join(percentages, ", "));
}

std::string relationText(const Position& part, const Position& drawn) {
    std::vector<std::string> words;
    if (part.unit() != drawn.unit() && hasShortEntries(part) && hasShortEntries(drawn)) {
        words.push_back("× " + shortText(part.unit() / drawn.unit(), 7));
    }
    if (part.counts() != drawn.counts()) {
        const Symmetry symmetry = part.symmetryTo(drawn);
        if (symmetry.movesPlayers()) words.emplace_back("swap");
        if (symmetry.flipsBit) words.emplace_back("flip");
    }
    return fmt::format("{}", fmt::join(words, " "));
}

std::string countText(long count, const std::string& noun) {
    std::string digits = std::to_string(count);
    for (int at = sizeOf(digits) - 3; at > 0; at -= 3) digits.insert(at, ",");
    return digits + " " + noun + (count == 1 ? "" : "s");
}

}  // namespace splitgame
