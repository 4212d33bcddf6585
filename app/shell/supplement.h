#pragma once

#include <QString>

#include "exports/figure_pages.h"
#include "support/progress.h"

namespace splitgame::app {

/// Writes a folder with all that a referee needs to check a protocol, and runs that check in it.
/// The folder must be new or empty. Returns a sentence for the user if the check could not be run,
/// and otherwise nothing. Throws InputError, also if the check fails. When told to stop, it
/// takes back what it has written and throws Cancelled.
QString writeSupplement(const AnalysisPtr& analysis, const QString& folder, FigureOptions options,
                        const Progress& progress = {});

}  // namespace splitgame::app
