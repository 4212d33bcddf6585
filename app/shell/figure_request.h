#pragma once

#include "views/board/board_figure.h"
#include "views/slice/slice_figure.h"

namespace splitgame::app {

/// All that a figure is made from, so that it can be made on any thread.
struct FigureRequest {
    /// In the order of the stage's views. More than two players have the slice for a board.
    enum View : std::uint8_t { Graph, Board, Slice, Other };

    /// The whole protocol, or the heaviest part of a large graph.
    FigureRequest(AnalysisPtr of, View ofView, const FigureOptions& chosen);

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
    View view;
    FigureOptions options;
    DiagramSpec graph;
    BoardSight board;
    std::optional<SliceSight> slice;
    /// For the view `Other`.
    std::optional<Drawing> other;
};

bool isTikzName(const QString& path);

}  // namespace splitgame::app
