#pragma once

#include <vector>

#include "plan/plan.h"
#include "support/progress.h"

namespace splitgame {

struct TidyPlan {
    /// One for each node that speaks, in their order.
    std::vector<Split> splits;
    /// Negative if the start itself has larger entries than are allowed.
    double value = -1;
};

/// The best splits of a settled plan's shape that it finds in whole numbers up to `largest`. It is
/// seeded, and counts work and not time.
TidyPlan tidyPlan(const Plan& plan, int largest, const Progress& progress);

}  // namespace splitgame
