#pragma once

#include "game/position.h"

namespace splitgame {

/// No protocol earns more, for any number of players: 3/4 - 3/(4k) of the mass at the uniform start
/// of k. docs/more-players.md has the proof.
Rational manyPlayerCeiling(const Position& position);

}  // namespace splitgame
