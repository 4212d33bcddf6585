#pragma once

#include "stage/figure.h"
#include "stage/graph/scene.h"

namespace splitgame::app {

/// What a figure of the whole graph shows: all of it, or the heaviest part of one too large for a
/// page.
DiagramSpec wholeFigure(const Protocol& protocol);

Figure graphFigure(const AnalysisPtr& analysis, const DiagramSpec& spec, const Colors& palette);

}  // namespace splitgame::app
