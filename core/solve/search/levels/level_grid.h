#pragma once

#include <span>

#include "game/position.h"

namespace splitgame {

/// The positions whose entries are 0 or one of a few levels in a geometric row. Scaling moves such
/// a position onto another, so the largest entry can be kept at the top level, which is 1.
class LevelGrid {
public:
    /// The level of each entry, with 0 for nothing.
    using Point = std::array<std::uint8_t, std::size_t{2} * maxPlayers>;
    static constexpr int mostLevels = 40;

    LevelGrid(int players, int top);

    /// How many points there are for so many players, in any order and at any scale.
    static double multisets(int players, int top);
    /// A speaker can double their mass, which takes this many levels above the top.
    static int levelsToDouble(int top);

    int players() const { return players_; }
    int top() const { return top_; }
    /// With those above the top.
    const std::vector<double>& levels() const { return levels_; }

    /// Shifts a point until its largest entry is at the top. Returns whether none fell off below.
    bool normalise(Point& point) const;
    /// A number below `multisets`, the same for all orders of the first `count` players and both
    /// namings of the bit.
    int rankOf(const Point& point, int count) const;
    std::vector<double> entriesOf(const Point& point) const;

    /// Where one player's two entries go, and with what chance.
    struct Outcome {
        std::array<std::uint8_t, 2> levels{};
        double chance = 0;
    };
    /// A lottery over up to three neighbours on the grid that has these entries as its mean.
    std::vector<Outcome> lotteryFor(double bit0, double bit1) const;
    std::uint8_t levelBelow(double entry) const;

private:
    int players_;
    int top_;
    std::vector<double> levels_;
    /// For each place in the sorted players, and each pair of levels.
    std::vector<std::vector<int>> rankSteps_;
};

}  // namespace splitgame
