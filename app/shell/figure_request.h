#pragma once

#include "views/board/board_figure.h"

namespace splitgame::app {

/// All that a figure is made from, so that it can be made on any thread.
struct FigureRequest {
    /// The whole protocol, or the heaviest part of a large graph.
    FigureRequest(AnalysisPtr of, bool ofBoard, const FigureOptions& chosen);

    /// These fill some 250 pages. Nobody would read more.
    static constexpr int mostSplitsOverPages = 2000;
    /// Asks for every split of a large graph too, unless there are more than these.
    void wantAllSplits();

    // These throw InputError, Cancelled or std::bad_alloc.
    Figure figure(const std::stop_token& stop = {}) const;
    /// As .svg, .pdf, .png or .tex, by the path's ending. If it throws, the old file stays. Returns
    /// a warning for the user, or nothing.
    QString save(const QString& path, const Progress& progress = {}) const;

    AnalysisPtr analysis;
    bool isBoard;
    FigureOptions options;
    DiagramSpec graph;
    BoardSight board;
};

bool isTikzName(const QString& path);

}  // namespace splitgame::app
