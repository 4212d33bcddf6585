#pragma once

#include "document/board_settings.h"
#include "document/spotlight.h"
#include "stage/figure.h"

namespace splitgame::app {

/// All that a figure is made from, so that it can be made on any thread.
struct FigureRequest {
    /// The whole protocol.
    FigureRequest(AnalysisPtr of, bool ofBoard, const FigureOptions& chosen);

    // These throw InputError.
    Figure figure(const std::stop_token& stop = {}) const;
    /// As .svg, .pdf, .png or .tex, by the path's ending.
    void save(const QString& path) const;

    AnalysisPtr analysis;
    bool isBoard;
    FigureOptions options;
    DiagramSpec graph;
    BoardSettings board;
    SpotlightPtr spotlight;
};

bool isTikzName(const QString& path);

}  // namespace splitgame::app
