#pragma once

#include "ceiling/search/patch_program.h"

namespace splitgame {

/// Knots with about `cells` cells along the gap, and no coefficients. This is a first guess.
PatchCeiling firstKnots(int cells);

/// New knots for about as many unknowns as `cells` stands for, crowded where the dual solution
/// shows that the bound is lost.
PatchCeiling betterKnots(const PatchProgram& program, const std::vector<Block>& slack,
                         const std::vector<Block>& dual, int cells);

}  // namespace splitgame
