#pragma once

#include "crowd/plan.h"

namespace splitgame {

/// Moves the positions and chances towards a local best, in at most about `steps` steps, and leaves
/// the plan settled. Its value may fall by a trace. Throws Cancelled when told to stop.
void tunePlan(Plan& plan, int steps, const std::stop_token& stop);

}  // namespace splitgame
