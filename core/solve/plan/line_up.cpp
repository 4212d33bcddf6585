// A greedy stand-in for the assignment problem: players are paired by their rank in
//
//     leaning = (mass on bit 0) - weightOfOne · (mass on bit 1)
#include "plan/line_up.h"

#include <algorithm>
#include <numeric>

namespace splitgame {

LineUp::LineUp(const std::vector<double>& position, bool flips)
    : players(position.size() / 2), flipsBit(flips) {
    std::iota(players.begin(), players.end(), 0);
    const auto entry = [&](int player, int bit) {
        return position[2 * player + (flips ? 1 - bit : bit)];
    };
    // Not quite their difference, so that undecided players are ordered by their mass.
    constexpr double weightOfOne = 0.62;
    std::ranges::stable_sort(
        players, {}, [&](int player) { return entry(player, 0) - weightOfOne * entry(player, 1); });
    for (const int player : players)
        entries.insert(entries.end(), {entry(player, 0), entry(player, 1)});
}

}  // namespace splitgame
