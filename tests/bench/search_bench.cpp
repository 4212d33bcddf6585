// The figures of docs/results.md that concern the two engines.
#include <fmt/format.h>
#include <future>

#include "bench/bench.h"
#include "ceiling/landmarks.h"
#include "family/formula.h"
#include "shipped/library.h"

namespace splitgame::bench {
namespace {

/// Doerr and Künnemann's Tables 1 (until convergence) and 2 (20 iterations).
struct PaperRow {
    int size;
    std::optional<int> iterations;
    const char* published;
};
constexpr std::array<PaperRow, 9> paperRows{{
    {15, {}, "0.3369432925"},
    {20, {}, "0.3376146092"},
    {25, {}, "0.3379027186"},
    {30, {}, "0.3381689066"},
    {30, 20, "0.3381086510, with LP 0.3381527322"},
    {35, 20, "0.3381937725, with LP 0.3382301900"},
    {40, 20, "0.3383218072, with LP 0.3383547901"},
    {45, 20, "0.3383946540, with LP 0.3384303130"},
    {50, 20, "0.3384414508, with LP 0.3384736461"},
}};

SearchOptions lattice(int size, std::optional<int> iterations, bool reference = false) {
    return {.engine = EngineKind::Lattice,
            .size = size,
            .iterations = iterations,
            .reference = reference};
}

std::string describe(const SearchOptions& options) {
    const TimedSearch run = timeSearch(options);
    chartRun(options, run);
    return fmt::format(
        "search {:.10f} proved {} positions {} constraints {} iterations {} seconds {:.2f} proof "
        "{:.1f}%",
        run.result.searchValue,
        decimal(run.analysis().successProbability().value, 10, Rounding::Down),
        run.analysis().summary().positions, run.result.optimized.constraintsBefore,
        run.result.iterations, run.seconds, 100 * run.result.proofSeconds / run.seconds);
}

void paperTables(benchmark::State& state) {
    const PaperRow& row = paperRows.at(state.range());
    for ([[maybe_unused]] auto pass : state) {
        state.SetLabel(fmt::format("T={} {} | paper {}", row.size,
                                   describe(lattice(row.size, row.iterations)), row.published));
    }
}

void latticeSpeedUp(benchmark::State& state) {
    for ([[maybe_unused]] auto pass : state) {
        const TimedSearch fast = timeSearch(lattice(30, 20)),
                          plain = timeSearch(lattice(30, 20, true));
        state.SetLabel(
            fmt::format("fast {:.2f} s, reference {:.1f} s, ratio {:.1f}, values differ by {:.0e}",
                        fast.seconds, plain.seconds, plain.seconds / fast.seconds,
                        fast.result.searchValue - plain.result.searchValue));
    }
}

void passingTheRecord(benchmark::State& state) {
    for ([[maybe_unused]] auto pass : state) {
        const TimedSearch rays = timeSearch({.size = 36});
        if (rays.proved() <= recordLandmark.value)
            state.SkipWithError("the ray search fell short of the record");
        const double reference = 10 * timeSearch(lattice(50, 2, true)).seconds;
        state.SetLabel(
            fmt::format("rays {:.3f} s for {:.7f}; reference {:.0f} s (two iterations, times ten); "
                        "ratio {:.0f}",
                        rays.seconds, rays.proved(), reference, reference / rays.seconds));
    }
}

void runRays(benchmark::State& state, const SearchOptions& options) {
    for ([[maybe_unused]] auto pass : state) state.SetLabel(describe(options));
}

void raysByTime(benchmark::State& state) {
    runRays(state, {.seconds = static_cast<double>(state.range()) / 1000});
}

void raysByRounds(benchmark::State& state) {
    runRays(state, {.rounds = static_cast<int>(state.range())});
}

void raysByPositions(benchmark::State& state) {
    runRays(state, {.maxPositions = static_cast<int>(state.range())});
}

void raysBySplits(benchmark::State& state) {
    runRays(state, {.maxSplits = static_cast<int>(state.range())});
}

/// The slowest formula of any coordinate of the library's records with up to so many splits.
void formulas(benchmark::State& state) {
    for ([[maybe_unused]] auto pass : state) {
        double slowest = 0;
        int derived = 0, refused = 0;
        for (const AnalysisPtr& record : libraryBySize(Position::uniform(2))) {
            if (record->summary().splits > state.range()) continue;
            const Family family(record, LineOfPlay(record->protocol().start));
            for (const Coordinate& coordinate : family.coordinates()) {
                const Stopwatch watch;
                try {
                    formulaOf(family, {coordinate});
                    ++derived;
                } catch (const NoFormula&) {
                    ++refused;
                }
                slowest = std::max(slowest, watch.seconds());
            }
        }
        state.SetLabel(fmt::format("{} derived, {} refused, the slowest in {:.2f} s", derived,
                                   refused, slowest));
    }
}

void stopping(benchmark::State& state) {
    const SearchOptions options = state.range() > 0 ? lattice(static_cast<int>(state.range()), {})
                                                    : SearchOptions{.seconds = 60};
    for ([[maybe_unused]] auto pass : state) {
        Search search(options);
        auto running = std::async(std::launch::async, [&] { return search.run(); });
        std::this_thread::sleep_for(std::chrono::seconds(5));
        const Stopwatch watch;
        search.stop();
        const double proof = running.get().proofSeconds;
        state.SetLabel(fmt::format("the engine stops in {:.1f} ms; the proof takes {:.0f} ms more",
                                   1000 * (watch.seconds() - proof), 1000 * proof));
    }
}

BENCHMARK(paperTables)->DenseRange(0, paperRows.size() - 1)->Apply(once);
BENCHMARK(latticeSpeedUp)->Apply(once);
BENCHMARK(stopping)->Arg(50)->Arg(110)->Arg(0)->Apply(once);
BENCHMARK(passingTheRecord)->Apply(once);
BENCHMARK(raysByTime)->ArgsProduct({{200, 500, 1000, 2000, 5000, 20'000, 60'000}})->Apply(once);
BENCHMARK(raysByRounds)->ArgsProduct({{2, 3, 4, 5, 6, 8, 10, 15, 20, 30}})->Apply(once);
BENCHMARK(raysByPositions)->ArgsProduct({{10, 20, 40, 60, 100, 200, 500, 2000}})->Apply(once);
BENCHMARK(raysBySplits)->ArgsProduct({{4, 5, 6, 7, 12, 20}})->Apply(once);
BENCHMARK(formulas)->Arg(12)->Apply(once);

}  // namespace
}  // namespace splitgame::bench
