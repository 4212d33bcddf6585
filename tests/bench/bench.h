#pragma once

#include <benchmark/benchmark.h>

#include "formats/writer.h"
#include "search/search.h"
#include "support/stopwatch.h"

namespace splitgame::bench {

inline void once(benchmark::internal::Benchmark* benchmark) {
    benchmark->Iterations(1)->Unit(benchmark::kSecond)->UseRealTime();
}

struct TimedSearch {
    SearchResult result;
    /// All that the command does: search, linear program, proof and the text of the file.
    double seconds = 0;

    const Analysis& analysis() const { return *result.optimized.analysis; }
    double proved() const { return analysis().successProbability().value.get_d(); }
};

/// Remembers a run for the charts in docs/images, which `drawCharts` writes to a folder.
void chartRun(const SearchOptions& options, const TimedSearch& run);
void drawCharts(const std::string& folder);

inline TimedSearch timeSearch(const SearchOptions& options) {
    const Stopwatch watch;
    TimedSearch timed{Search(options).run()};
    benchmark::DoNotOptimize(writeProtocol(timed.analysis().protocol()));
    timed.seconds = watch.seconds();
    return timed;
}

}  // namespace splitgame::bench
