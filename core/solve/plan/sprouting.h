#pragma once

#include <random>

#include "plan/plan.h"

namespace splitgame {

/// Looks for new splits whose parts are nodes that the plan has. It tries `trials` new positions
/// near the heavy ones as further parts. The value does not fall, and the plan is left settled.
void sprout(Plan& plan, int trials, std::mt19937& random, const std::stop_token& stop);

/// Looks for better splits at the nodes that give up much mass. It may add a few nodes.
void mendWaste(Plan& plan, const std::stop_token& stop);

}  // namespace splitgame
