#pragma once

#include <functional>

#include "protocol/analysis.h"
#include "refine/rig.h"
#include "support/progress.h"

// Tuning keeps a protocol's shape. With two players it works on the splits of the line, and
// elsewhere on those that earn most. With more, it works on the strategy.
namespace splitgame {

struct Reworked {
    AnalysisPtr analysis;
    /// What has become of the line.
    LineOfPlay line;
};

/// Moves the odds to a local best. Returns the protocol as it is if that gains nothing. `onTheWay`
/// gets a few protocols between the two.
Reworked tune(const AnalysisPtr& analysis, const LineOfPlay& line, const Progress& progress = {},
              const std::function<void(const Reworked&)>& onTheWay = {});

/// The rig of a protocol that has a split to work on, with its odds at a local best.
std::optional<Rig> tunedRig(const AnalysisPtr& analysis, const LineOfPlay& line,
                            const Progress& progress);
/// The variables that are worth moving: those of the leading splits that are free and off the edge.
std::vector<int> movableVariables(const Rig& rig);
/// The points that the leading splits reach, parts first.
std::vector<int> ledPoints(const Rig& rig);

}  // namespace splitgame
