#pragma once

#include "game/position.h"

namespace splitgame {

/// `first`, and then `second`.
inline Symmetry composed(const Symmetry& first, const Symmetry& second) {
    Symmetry both{.flipsBit = first.flipsBit != second.flipsBit};
    for (int player = 0; player < maxPlayers; ++player)
        both.source[player] = first.source[second.source[player]];
    return both;
}

inline Symmetry inverseOf(const Symmetry& symmetry) {
    Symmetry inverse{.flipsBit = symmetry.flipsBit};
    for (std::uint8_t player = 0; player < maxPlayers; ++player)
        inverse.source[symmetry.source[player]] = player;
    return inverse;
}

/// For two players.
inline Symmetry mirror(bool swap, bool flip) {
    Symmetry symmetry;
    symmetry.flipsBit = flip;
    if (swap) std::swap(symmetry.source[0], symmetry.source[1]);
    return symmetry;
}

}  // namespace splitgame
