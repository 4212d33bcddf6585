#include "refine/strategy_tuning.h"

#include "plan/plan_tuning.h"
#include "support/size.h"

namespace splitgame {

AnalysisPtr tuneStrategy(const AnalysisPtr& analysis, const Progress& progress) {
    constexpr double worthwhile = 1e-6;
    Plan plan(*analysis, true);
    const double before = plan.value();
    // It counts work, so the result does not depend on the machine's speed.
    tunePlan(plan, std::clamp(600'000 / sizeOf(plan.nodes), 60, 900), progress.part(0, 0.9));
    if (plan.value() < before + worthwhile) return analysis;
    Protocol tuned = analysis->protocol();
    const std::vector<Split> splits = plan.exactSplits(worthwhile / 2);
    for (int index = 0; const Plan::Node& node : plan.nodes) {
        if (node.speaker != none)
            tuned.splits[node.origin] = splits[index++].withNote(tuned.splits[node.origin].note());
    }
    AnalysisPtr result = analyse(std::move(tuned), progress.stop());
    return result->successProbability().value > analysis->successProbability().value ? result
                                                                                     : analysis;
}

}  // namespace splitgame
