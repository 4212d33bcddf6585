#pragma once

#include <functional>

#include "ceiling/patch_ceiling.h"
#include "ceiling/spline_check.h"

namespace splitgame {

/// The first checks the knots, and the second also the numbers of coefficients. Both throw
/// NotProved.
void checkPatchKnots(const PatchCeiling& ceiling);
void checkPatchShape(const PatchCeiling& ceiling);

/// The upper bound on the success probability that the ceiling proves. Throws NotProved with the
/// condition that fails. Exact throughout; docs/upper-bound.md proves that its conditions suffice.
/// `report` hears from any thread what part of the work is done.
Rational provePatchCeiling(const PatchCeiling& ceiling, int threads = 0,
                           const std::stop_token& stop = {},
                           const std::function<void(double)>& report = {});

}  // namespace splitgame
