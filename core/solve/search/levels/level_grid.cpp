// A geometric grid. With d = levelsToDouble(top), level 0 is the entry 0, and level i is
//
//     2^((i - top) / d)        for i from 1 to top + d
//
// A player is a pair of levels, and a point is a multiset of pairs c₀ ≤ c₁ ≤ …, which the
// combinatorial number system ranks as Σ binomial(cᵢ + i, i + 1). Entries between the levels are
// the mean of three corners of their cell, as in linear interpolation on Kuhn's triangulation.
#include "search/levels/level_grid.h"

#include <algorithm>
#include <cmath>

namespace splitgame {

LevelGrid::LevelGrid(int players, int top)
    : players_(players), top_(top), levels_{0}, rankSteps_(players) {
    const int doubling = levelsToDouble(top);
    for (int level = 1; level <= top + doubling; ++level)
        levels_.push_back(std::exp2(static_cast<double>(level - top) / doubling));
    for (int place = 0; place < players; ++place) {
        for (int pair = 0; pair < (top + 1) * (top + 1); ++pair)
            rankSteps_[place].push_back(
                static_cast<int>(binomial(pair + place, place + 1).get_si()));
    }
}

double LevelGrid::multisets(int players, int top) {
    return binomial((top + 1) * (top + 1) + players - 1, players).get_d();
}

/// Measured: the lowest level should be about a fifth of the top. These steps put it at a fifth for
/// 8 levels, and let it sink slowly on finer grids.
int LevelGrid::levelsToDouble(int top) {
    return top < 8 ? std::max(1, top / 2) : std::max(3, (top + 7) / 4);
}

bool LevelGrid::normalise(Point& point) const {
    const std::span entries = std::span(point).first(std::size_t{2} * players_);
    const int shift = top_ - std::ranges::max(entries);
    bool keepsAll = true;
    for (std::uint8_t& level : entries) {
        if (level == 0) continue;
        level = static_cast<std::uint8_t>(std::max(0, level + shift));
        keepsAll = keepsAll && level > 0;
    }
    return keepsAll;
}

int LevelGrid::rankOf(const Point& point, int count) const {
    std::array<int, 2> ranks{};
    for (const int bit : {0, 1}) {
        std::array<int, maxPlayers> pairs{};
        for (int player = 0; player < count; ++player)
            pairs[player] = point[2 * player + bit] * (top_ + 1) + point[2 * player + 1 - bit];
        std::sort(pairs.begin(), pairs.begin() + count);
        for (int place = 0; place < count; ++place) ranks[bit] += rankSteps_[place][pairs[place]];
    }
    return std::min(ranks[0], ranks[1]);
}

std::vector<double> LevelGrid::entriesOf(const Point& point) const {
    std::vector<double> entries(std::size_t{2} * players_);
    for (int entry = 0; entry < 2 * players_; ++entry) entries[entry] = levels_[point[entry]];
    return entries;
}

std::uint8_t LevelGrid::levelBelow(double entry) const {
    constexpr double rounding = 1e-9;  // An entry this little below a level is on it.
    const auto above = std::ranges::upper_bound(levels_, entry * (1 + rounding));
    return static_cast<std::uint8_t>(std::max<std::ptrdiff_t>(0, above - levels_.begin() - 1));
}

std::vector<LevelGrid::Outcome> LevelGrid::lotteryFor(double bit0, double bit1) const {
    const std::array below{levelBelow(bit0), levelBelow(bit1)};
    const auto chanceOfRising = [&](double entry, int level) {
        return std::max(0.0, (entry - levels_[level]) / (levels_[level + 1] - levels_[level]));
    };
    const std::array rises{chanceOfRising(bit0, below[0]), chanceOfRising(bit1, below[1])};
    const int sooner = rises[1] > rises[0] ? 1 : 0;
    std::vector<Outcome> outcomes{{below, 1 - rises[sooner]},
                                  {below, rises[sooner] - rises[1 - sooner]},
                                  {below, rises[1 - sooner]}};
    ++outcomes[1].levels[sooner];
    for (std::uint8_t& level : outcomes[2].levels) ++level;
    constexpr double leastChance = 1e-7;  // A rarer outcome is not worth a part.
    std::erase_if(outcomes, [](const Outcome& outcome) { return outcome.chance < leastChance; });
    return outcomes;
}

}  // namespace splitgame
