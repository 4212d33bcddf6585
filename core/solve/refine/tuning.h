#pragma once

#include <functional>

#include "plan/plan.h"
#include "protocol/analysis.h"
#include "refine/odds_tuning.h"
#include "support/progress.h"

// Tuning keeps a protocol's shape. It works on the splits of the line, and elsewhere on those that
// earn most.
namespace splitgame {

struct Reworked {
    AnalysisPtr analysis;
    /// What has become of the line.
    LineOfPlay line;
};

/// Moves the odds to a local best. Branches that the strategy then no longer reaches are dropped.
/// Returns the protocol as it is if that gains nothing. `onTheWay` gets a few protocols between the
/// two.
Reworked tune(const AnalysisPtr& analysis, const LineOfPlay& line, const Progress& progress = {},
              const std::function<void(const Reworked&)>& onTheWay = {});

/// A two-player protocol with its odds at a local best. Empty if it has no split to work on.
std::optional<FloatProtocol> tunedOdds(const AnalysisPtr& analysis, const LineOfPlay& line,
                                       const Progress& progress);
/// For more than two players: those splits, with the positions pinned that others touch; and the
/// same at a local best.
Plan planOfWork(const Analysis& analysis, const LineOfPlay& line);
Plan tunedPlan(const Analysis& analysis, const LineOfPlay& line, const Progress& progress);
/// The protocol with a new split for each node of such a plan that speaks. The splits keep their
/// places and notes, and what the plan has dropped goes.
Reworked withPlannedSplits(const AnalysisPtr& analysis, const LineOfPlay& line, const Plan& plan,
                           const std::vector<Split>& splits, const std::stop_token& stop);

/// For settling a protocol whose rate is compared with a tuned one.
inline constexpr FloatProtocol::Tolerance fineTolerance{1e-13};

}  // namespace splitgame
