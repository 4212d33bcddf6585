#pragma once

#include "protocol/analysis.h"
#include "support/progress.h"

namespace splitgame {

/// Tunes the strategy of a protocol for any number of players. Its splits keep their places and
/// notes, and a position that another split touches stays where it is. Returns `analysis` itself if
/// that gains nothing.
AnalysisPtr tuneStrategy(const AnalysisPtr& analysis, const Progress& progress);

}  // namespace splitgame
