#pragma once

#include "document/board_settings.h"
#include "document/spotlight.h"
#include "stage/figure.h"

namespace splitgame::app {

/// The board with its legend. Segments stay lines, and a field becomes an embedded image.
Figure boardFigure(const AnalysisPtr& analysis, const BoardSettings& settings,
                   const SpotlightPtr& spotlight, const FigureOptions& options,
                   const std::stop_token& stop = {});

}  // namespace splitgame::app
