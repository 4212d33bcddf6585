#pragma once

#include "study/spotlight.h"
#include "study/viewpoint.h"
#include "views/figure.h"

namespace splitgame::app {

/// How the window shows a board.
struct BoardSight {
    BoardSettings settings;
    SpotlightPtr spotlight;
    /// It decides which of the mirror images is drawn in full. Without one, the board is as it is
    /// when the protocol has just been opened.
    std::optional<LineOfPlay> line;
    /// Whether the play up to the line's place is drawn too.
    bool showsPlay = false;
};

/// The board with its legend. Segments stay lines, and a field becomes an embedded image.
Figure boardFigure(const AnalysisPtr& analysis, const BoardSight& sight,
                   const FigureOptions& options, const std::stop_token& stop = {});

}  // namespace splitgame::app
