// The concavity method, with a quadratic form. For k players with the entries xᵢ on bit 0 and yᵢ on
// bit 1, their sums X and Y, and m = X + Y, no protocol wins more than
//
//     m - (Σ xᵢ² + Σ yᵢ² + (1 + 1/k)·X·Y) / m
#include "ceiling/many_player_ceiling.h"

namespace splitgame {

Rational manyPlayerCeiling(const Position& position) {
    if (position.isZero()) return 0;
    std::array<Integer, 2> sums;
    Integer squares;
    int players = 0;
    for (int own = 0; own < position.size(); own += 2) {
        const Integer &zero = position.counts()[own], &one = position.counts()[own + 1];
        sums[0] += zero;
        sums[1] += one;
        squares += zero * zero + one * one;
        // A player with no mass never gets any, and so does not count.
        if (zero + one > 0) ++players;
    }
    const Rational known = squares + fraction(players + 1, players) * sums[0] * sums[1];
    const Rational ceiling =
        position.unit() * (position.totalCount() - known / position.totalCount());
    return players > 1 ? ceiling : 0;
}

}  // namespace splitgame
