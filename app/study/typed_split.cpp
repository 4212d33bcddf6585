#include "study/typed_split.h"

#include <algorithm>

#include "formats/reader.h"

namespace splitgame::app {
namespace {

std::optional<Split> splitIfLegal(const Position& whole, const std::vector<Position>& parts) {
    try {
        return Split(whole, parts);
    } catch (const IllegalSplit&) {
        return std::nullopt;
    }
}

/// Empty unless two parts add up to a multiple of `whole`.
std::optional<Position> sumOnTheRay(const Position& whole, const std::vector<Position>& parts) {
    if (parts.size() != 2 || parts[0].size() != whole.size() || parts[1].size() != whole.size())
        return std::nullopt;
    std::vector<Rational> entries = parts[0].entries();
    for (int entry = 0; entry < whole.size(); ++entry) entries[entry] += parts[1][entry];
    const Position sum(entries);
    return sum.hasCountsOf(whole) ? std::optional(sum) : std::nullopt;
}

}  // namespace

std::optional<Split> splitAtOwnScale(const Position& whole, const std::vector<Position>& parts) {
    const std::optional<Position> sum = sumOnTheRay(whole, parts);
    return sum ? splitIfLegal(*sum, parts) : std::nullopt;
}

Split readSplitAtAnyScale(std::string_view text, const Position& whole) {
    // A text that names its own whole keeps it when it is read again.
    std::optional<Position> ownScale;
    try {
        Split split = readSplit(text, whole);
        const std::optional<Split> rescaled = splitAtOwnScale(whole, split.parts());
        if (!rescaled) return split;
        ownScale = rescaled->whole();
    } catch (const IllegalSplitText& illegal) {
        // If it is illegal at its own scale too, that gives the true reason.
        ownScale = sumOnTheRay(whole, illegal.attempt().parts);
        if (!ownScale) throw;
    }
    return readSplit(text, ownScale);
}

std::optional<Split> splitWithTheRest(const Position& whole, const Position& part) {
    constexpr int largestMultiple = 12;
    if (part.size() != whole.size() || part.isZero()) return std::nullopt;
    for (int multiple = 1; multiple <= largestMultiple; ++multiple) {
        std::vector<Rational> rest = whole.scaled(multiple).entries();
        for (int entry = 0; entry < whole.size(); ++entry) rest[entry] -= part[entry];
        if (std::ranges::any_of(rest, [](const Rational& mass) { return mass < 0; })) continue;
        if (Position(rest).isZero()) break;
        // Another multiple would leave the parts' proportions, and so the verdict, as they are.
        return splitIfLegal(whole.scaled(multiple), {part, Position(rest)});
    }
    return std::nullopt;
}

}  // namespace splitgame::app
