#pragma once

#include "protocol/analysis.h"
#include "search/options.h"
#include "support/progress.h"

// A search with a limit on the splits. No engine counts splits, so it is a contest between searches
// with the limits that they do know.
namespace splitgame {

/// The options of the search that is watched. Without a limit on the splits they stay as they are.
SearchOptions firstWithinSplits(SearchOptions options);

/// The best within all limits of the options, of `found` and of the other searches. Once there has
/// been enough, no further one begins.
AnalysisPtr bestWithinSplits(const AnalysisPtr& found, const SearchOptions& options,
                             const Progress& progress);

}  // namespace splitgame
