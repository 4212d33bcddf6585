#pragma once

#include "views/figure.h"

namespace splitgame::app {

/// Throws InputError if the width is too small.
Figure graphFigure(const AnalysisPtr& analysis, const DiagramSpec& spec,
                   const FigureOptions& options, const std::stop_token& stop = {});

}  // namespace splitgame::app
