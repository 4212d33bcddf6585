#pragma once

#include "sketch/sketch.h"

namespace splitgame {

/// Gives each node the best parts among the nodes that are there, while that gains.
void rewire(Sketch& sketch, const std::stop_token& stop);

/// Removes the positions that are easiest to replace until at most `positions` remain, or no
/// more can go. Their parents move to the next best, which often closes a cycle.
void shrink(Sketch& sketch, int positions, const std::stop_token& stop);

/// Beyond this size, tuning the odds takes long and gains little.
inline constexpr int mostPositionsToTune = 1'000;

/// Moves the odds off their grid, to simple fractions nearby, while that gains.
void tuneOdds(Sketch& sketch, const std::stop_token& stop);

}  // namespace splitgame
