#pragma once

#include <optional>
#include <random>

#include "game/split.h"

namespace splitgame {

/// In [0, 1). The standard's distributions differ between libraries, which would break seeds.
double drawUniform(std::mt19937_64& random);

/// An entry of the position, as likely as its mass: who holds which bit.
int drawSecret(const Position& position, std::mt19937_64& random);

/// The part that a play with this secret goes on in; nothing if it is among those given up. So the
/// plays that arrive at a part have exactly its masses.
std::optional<int> drawPart(const Split& split, int secret, std::mt19937_64& random);

/// The best Eve's choice where the players stop: the likeliest holder of the bit that they
/// announce.
int likeliestHolder(const Position& position);

}  // namespace splitgame
