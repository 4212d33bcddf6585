// Finds a ceiling of version 2 by semidefinite programming, with adaptive refinement of the knots:
//
// 1. Minimise (1 - E(1, 1, 1/2)) / 2 under the checker's conditions (search/patch_program.cpp),
//    with the interior-point method of search/interior_point.cpp.
// 2. Place half as many knots again, where the dual solution shows the loss
//    (search/knot_placing.cpp), and go back to step 1 until the wanted size is solved.
// 3. Round the lowest iterate of all, and hand it to the checker (search/rounding.cpp).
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
    // Estimates of the number of blocks, and of the Cholesky factor's entries.
    constexpr double blocksPerCube = 250, factorPerFifthPower = 14;
    return InteriorPoint::bytesNeeded(blocksPerCube * std::pow(cells, 3),
                                      factorPerFifthPower * std::pow(cells + 3.0, 5));
}

/// Each is about a sixth of the work of the next.
std::vector<int> stagesUpTo(int cells) {
    // The first stage has only guessed knots, so it is small.
    constexpr int leastFirst = 5, mostFirst = 6;
    std::vector stages{cells};
    while (stages[0] > mostFirst)
        stages.insert(stages.begin(), std::max(leastFirst, stages[0] * 2 / 3));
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
        // Most blocks never bind, so the bound has a tenth of the gap left to fall. An earlier
        // stage only has to show where the knots belong.
        constexpr double gapOfLast = 1.2e-4, gapOfEarlier = 5e-4;
        constexpr double secondsToKeep = 30;  // A crash loses no more than this and one step.
        const bool isLast = stage + 1 == sizeOf(stages_);
        const double lastGap = isLast ? gapOfLast : gapOfEarlier;
        offer(program, solver);
        keep();
        try {
            for (Stopwatch sinceKept;
                 solver.gap() > lastGap && found_.iterations < mostSteps && solver.step(stop);) {
                ++found_.iterations;
                offer(program, solver);
                report(stage, solver.progress(firstGap, lastGap));
                if (sinceKept.seconds() < secondsToKeep) continue;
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
        constexpr double workPower = 4.5;  // Half as many cells again are six times the work.
        const auto workUpTo = [&](int end) {
            return std::accumulate(
                stages_.begin(), stages_.begin() + end, 0.0,
                [](double sum, int cells) { return sum + std::pow(cells, workPower); });
        };
        const double done = std::lerp(workUpTo(stage), workUpTo(stage + 1), ofStage);
        if (observer_) observer_({found_.iterations, lowest_, done / workUpTo(sizeOf(stages_))});
    }

    void roundAndProve() {
        found_.unknowns = bestProgram_->unknowns();
        found_.blocks = bestProgram_->blocks();
        // The interior point's first share is 10⁻⁷, and the file writes up to 18 decimals.
        constexpr int firstExponent = -7, digits = 18;
        proveNear(*bestProgram_, best_, firstExponent, digits,
                  [this](const std::vector<Rational>& x) {
                      found_.ceiling = bestProgram_->ceilingFor(x);
                      found_.bound = provePatchCeiling(found_.ceiling, options_.threads);
                  });
        found_.ceiling.note =
            fmt::format("{}: splitgame-cli ceiling search --cells {}",
                        found_.cutShort ? "Stopped early" : "Made by", options_.cells);
    }

    /// For all stages together, in case the gap never closes.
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
