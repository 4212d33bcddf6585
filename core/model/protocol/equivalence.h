#pragma once

#include "protocol/protocol.h"

// Positions are equivalent if they differ only in scale, in the order of the players, in a flip of
// the bit, or in players who have no mass. Such a player's messages tell nothing.
namespace splitgame {

/// One position for all that are equivalent. It has at least two players.
Position representativeOf(const Position& position);

/// The position without one of its three or more players.
Position withoutPlayer(const Position& position, int player);
/// The first of those who have least mass.
int lightestPlayer(const Position& position);

/// The same play from an equivalent start that has at least as many players.
Protocol startingAt(Protocol protocol, const Position& start);

}  // namespace splitgame
