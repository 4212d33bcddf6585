#pragma once

#include "layout/slice_scene.h"
#include "views/figure.h"

namespace splitgame::app {

/// The slice, and the chart along its split. Without a sight, it is that of the start.
Figure sliceFigure(const AnalysisPtr& analysis, const std::optional<SliceSight>& sight,
                   const FigureOptions& options, const std::stop_token& stop = {});

}  // namespace splitgame::app
