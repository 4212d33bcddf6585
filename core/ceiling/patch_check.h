#pragma once

#include "ceiling/patch_ceiling.h"
#include "ceiling/spline_check.h"

namespace splitgame {

/// These check the knots only, and those with the numbers of coefficients. They throw NotProved.
void checkPatchKnots(const PatchCeiling& ceiling);
void checkPatchShape(const PatchCeiling& ceiling);

/// The upper bound on the success probability that the ceiling proves. Throws NotProved with the
/// condition that fails. Exact throughout; docs/upper-bound.md proves that its conditions suffice.
Rational provePatchCeiling(const PatchCeiling& ceiling, int threads = 0,
                           const std::stop_token& stop = {});

}  // namespace splitgame
