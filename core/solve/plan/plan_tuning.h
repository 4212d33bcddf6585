#pragma once

#include "plan/plan.h"
#include "support/progress.h"

namespace splitgame {

/// Moves the positions and chances towards a local best, in at most about `steps` steps, and leaves
/// the plan settled. Its value may fall by a trace.
void tunePlan(Plan& plan, int steps, const Progress& progress);

}  // namespace splitgame
