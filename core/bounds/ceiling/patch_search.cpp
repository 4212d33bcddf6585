#include "ceiling/patch_search.h"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "ceiling/patch_check.h"
#include "ceiling/search/checkpoint.h"
#include "ceiling/search/interior_point.h"
#include "ceiling/search/knot_placing.h"
#include "ceiling/search/rounding.h"
#include "support/memory.h"
#include "support/stopwatch.h"

namespace splitgame {
namespace {

double patchMemory(int cells) {
    return 1e8 + 250 * 240 * std::pow(cells, 3) + 8 * 14 * std::pow(cells + 3.0, 5);
}

/// Each is about a sixth of the work of the next.
std::vector<int> stagesUpTo(int cells) {
    std::vector stages{cells};
    while (stages[0] > 6) stages.insert(stages.begin(), std::max(5, stages[0] * 2 / 3));
    return stages;
}

class PatchSearch {
public:
    PatchSearch(const PatchSearchOptions& options,
                const std::function<void(const CeilingProgress&)>& observer)
        : options_(options),
          observer_(observer),
          workers_(options.threads),
          stages_(stagesUpTo(options.cells)) {}

    FoundPatchCeiling run(const std::stop_token& stop) {
        std::optional<Checkpoint> saved =
            options_.checkpoint.empty() ? std::nullopt : Checkpoint::load(options_.checkpoint);
        if (saved &&
            (saved->cells != options_.cells || std::ranges::count(stages_, saved->stage) == 0))
            throw InputError(fmt::format("{} belongs to a search with {} cells",
                                         options_.checkpoint, saved->cells));
        PatchCeiling knots = saved ? saved->knots : firstKnots(stages_[0]);
        try {
            for (int stage = 0; stage < sizeOf(stages_); ++stage) {
                if (!saved || saved->stage == stages_[stage])
                    knots = solve(stage, knots, std::exchange(saved, {}), stop);
            }
        } catch (const Cancelled&) {
            found_.cutShort = true;
        } catch (const std::bad_alloc&) {
            if (!bestProgram_) throw;
            found_.cutShort = true;
        }
        if (observer_) observer_({found_.iterations, lowest_, 1});
        roundAndProve();
        return std::move(found_);
    }

private:
    /// Returns the next stage's knots.
    PatchCeiling solve(int stage, const PatchCeiling& knots, std::optional<Checkpoint> saved,
                       const std::stop_token& stop) {
        const auto program = std::make_shared<const PatchProgram>(knots, workers_);
        InteriorPoint solver(*program, workers_);
        const double firstGap = solver.gap();
        if (saved) {
            found_.iterations = saved->iterations;
            if (!solver.resumeAt(std::move(saved->x), std::move(saved->dual)))
                throw InputError(options_.checkpoint + " is damaged, or is from another release");
        }
        const auto keep = [&] {
            if (!options_.checkpoint.empty())
                Checkpoint{options_.cells, stages_[stage], found_.iterations,
                           knots,          solver.x(),     solver.dual()}
                    .save(options_.checkpoint);
        };
        // Most blocks never bind, so the bound has a tenth of the gap left to fall.
        const bool isLast = stage + 1 == sizeOf(stages_);
        const double lastGap = isLast ? 1.2e-4 : 5e-4;
        offer(program, solver);
        keep();
        try {
            for (Stopwatch sinceKept;
                 solver.gap() > lastGap && found_.iterations < mostSteps && solver.step(stop);) {
                ++found_.iterations;
                offer(program, solver);
                report(stage, std::log(solver.gap() / firstGap) / std::log(lastGap / firstGap));
                if (sinceKept.seconds() < 30) continue;
                keep();
                sinceKept = {};
            }
        } catch (const Cancelled&) {
            keep();
            throw;
        }
        keep();
        return isLast ? knots
                      : betterKnots(*program, solver.slack(), solver.dual(), stages_[stage + 1]);
    }

    void offer(const std::shared_ptr<const PatchProgram>& program, const InteriorPoint& solver) {
        if (0.5 + solver.objective() >= lowest_) return;
        lowest_ = 0.5 + solver.objective();
        bestProgram_ = program;
        best_ = solver.x();
    }

    void report(int stage, double ofStage) const {
        const auto workUpTo = [&](int end) {
            return std::accumulate(
                stages_.begin(), stages_.begin() + end, 0.0,
                [](double sum, int cells) { return sum + std::pow(cells, 4.5); });
        };
        const double done =
            std::lerp(workUpTo(stage), workUpTo(stage + 1), std::clamp(ofStage, 0.0, 0.99));
        if (observer_) observer_({found_.iterations, lowest_, done / workUpTo(sizeOf(stages_))});
    }

    void roundAndProve() {
        found_.unknowns = bestProgram_->unknowns();
        found_.blocks = bestProgram_->blocks();
        proveNear(*bestProgram_, best_, -7, 18, [this](const std::vector<Rational>& x) {
            found_.ceiling = bestProgram_->ceilingFor(x);
            found_.bound = provePatchCeiling(found_.ceiling, options_.threads);
        });
        found_.ceiling.note =
            fmt::format("{}: splitgame-cli ceiling search --cells {}",
                        found_.cutShort ? "Stopped early" : "Made by", options_.cells);
    }

    static constexpr int mostSteps = 1500;
    const PatchSearchOptions& options_;
    const std::function<void(const CeilingProgress&)>& observer_;
    Workers workers_;
    std::vector<int> stages_;
    FoundPatchCeiling found_;
    std::shared_ptr<const PatchProgram> bestProgram_;
    std::vector<double> best_;
    double lowest_ = 1;
};

}  // namespace

FoundPatchCeiling searchPatchCeiling(const PatchSearchOptions& options,
                                     const std::function<void(const CeilingProgress&)>& observer,
                                     const std::stop_token& stop) {
    if (options.cells < PatchSearchOptions::leastCells)
        throw InputError("a ceiling needs at least 3 cells");
    checkSearchFits(patchMemory(options.cells), PatchSearchOptions::leastCells, patchMemory,
                    "number of cells");
    return PatchSearch(options, observer).run(stop);
}

}  // namespace splitgame
