#pragma once

#include <span>

#include "protocol/protocol.h"

// Protocols for any number of players that need no search.
namespace splitgame {

/// Each player in turn says a bit: the holder the secret, and the others a coin toss.
Protocol vote(int players);

/// From any position: the players level their masses and vote. Then they speak in turns, and one
/// who holds nothing drops out with the chance 1/`patience`, until it is best to stop.
Protocol droppingOut(const Position& start, int patience);

/// With this patience, dropping out ends about 0.0001 short of its limit.
inline constexpr int greatPatience = 200;

/// What dropping out earns at these entries with endless patience. Not proved, and fast.
double droppingOutLimit(std::span<const double> entries);

}  // namespace splitgame
