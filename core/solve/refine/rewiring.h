#pragma once

#include "refine/sketch.h"
#include "support/progress.h"

namespace splitgame {

/// Gives each node the best parts among the nodes that are there, while that gains.
void rewire(Sketch& sketch, const std::stop_token& stop);

/// Removes the positions that are easiest to replace until at most `positions` remain, or no
/// more can go. Their parents move to the next best, which often closes a cycle. Once there has
/// been enough, it goes on roughly, which is far quicker in a large sketch and loses more.
void shrink(Sketch& sketch, int positions, const Progress& progress);

/// Beyond this size, tuning the odds takes long and gains little.
inline constexpr int mostPositionsToTune = 1'000;

/// Moves the odds off their grid, to simple fractions nearby, while that gains.
void tuneOdds(Sketch& sketch, const Progress& progress);

}  // namespace splitgame
