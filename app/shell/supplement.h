#pragma once

#include <QString>

#include "exports/figure_plan.h"

namespace splitgame::app {

/// Writes a folder with all that a referee needs to check a protocol. The folder must be new or
/// empty. Throws InputError.
void writeSupplement(const AnalysisPtr& analysis, const QString& folder, FigureOptions options);

}  // namespace splitgame::app
