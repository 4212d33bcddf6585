#pragma once

#include "search/search.h"
#include "support/progress.h"

namespace splitgame {

/// Runs a search as a step of other work, whose `progress` hears of it and can end it.
inline AnalysisPtr searchWatchedBy(const SearchOptions& options, const Progress& progress) {
    Search search(options);
    const std::stop_callback onStop(progress.stop(), [&search] { search.abandon(); });
    const std::stop_callback onEnough(progress.enough(), [&search] { search.stop(); });
    const auto report = [&](const SearchProgress& /*at*/, const Engine& engine) {
        progress.reach(engine.progress());
    };
    return search.run(report).optimized.analysis;
}

}  // namespace splitgame
