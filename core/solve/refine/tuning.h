#pragma once

#include <functional>

#include "protocol/analysis.h"
#include "refine/odds_tuning.h"
#include "support/progress.h"

// Tuning keeps a protocol's shape. With two players it works on the splits of the line, and
// elsewhere on those that earn most. With more, it works on the strategy.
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
/// For settling a protocol whose rate is compared with a tuned one.
inline constexpr FloatProtocol::Tolerance fineTolerance{1e-13};

}  // namespace splitgame
