#pragma once

#include <QPainter>

#include "widgets/plot_layout.h"
#include "widgets/sheet.h"

// Plots for files, on any thread. A `Chart` in the window draws with this only without Qt Charts.
namespace splitgame::app {

void paintPlot(QPainter& painter, const PlotLayout& layout, const Colors& palette);

/// In the light colours on white, and about as wide as the text of a paper.
Sheet plotSheet(const Plot& plot, const Axes& axes);

}  // namespace splitgame::app
