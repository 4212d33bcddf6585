#include "search/rays/ray_schedule.h"

#include <algorithm>
#include <cmath>

#include <limits>

#include "search/rays/ray_table.h"

namespace splitgame {
namespace {

constexpr double defaultSeconds = 2;
constexpr double mostStageBytes = 1.5e9;

/// A longer limit gains less than the grids can resolve.
constexpr int mostRoundTables = 48;

RayPass stageFor(const SearchOptions& options, int size, int prices, bool adapts) {
    // A finer grid allows smaller steps, of which a good protocol then takes more.
    const int iterationsToConverge = 12 + std::min(size, 100'000) / (adapts ? 2 : 3) * 4 / 5;
    RayPass stage{size, prices, options.iterations.value_or(iterationsToConverge), adapts};
    // Keep what the positions leave out in proportion to what the grid does.
    stage.worth = 2e-9 * std::pow(48.0 / size, 3.5);

    stage.isPrecise = size > 250 && !options.rounds;
    stage.shrinks = options.maxPositions.has_value();
    if (options.rounds) {
        stage.iterations = stage.tables = std::clamp(*options.rounds, 1, mostRoundTables);
    }
    return stage;
}

std::vector<int> laterSizes(const SearchOptions& options) {
    std::vector<int> sizes{36, 52, 76, 110, 160, 250};
    if (!options.maxPositions && !options.rounds) sizes.insert(sizes.end(), {340, 440});
    if (!options.maxPositions) return sizes;
    // A small protocol does best on a grid whose own protocol is a few times larger (measured:
    // about 1000 positions at size 36). Which of those grids wins is luck, so try many.
    const double ideal = 36 * std::pow(*options.maxPositions * 2.5e-3, 0.45);
    std::erase_if(sizes, [&](int size) { return size > 0.7 * ideal; });
    for (int attempt = 0; attempt < 300; ++attempt) {
        constexpr double goldenRatio = 0.6180339887;
        const double spread = std::fmod(0.4 + attempt * goldenRatio, 1.0);
        sizes.push_back(2 *
                        static_cast<int>(std::min(125.0, 1.5 + ideal * (0.375 + 0.25 * spread))));
    }
    return sizes;
}

}  // namespace

double RayPass::bytes() const {
    if (size > std::numeric_limits<std::int16_t>::max())
        return std::numeric_limits<double>::infinity();
    return points() * tables * RayTable::bytesPerPoint * (isPrecise ? 2 : 1);
}

double RayPass::seconds() const {
    const double tracing = 2e-5 * std::pow(worth, -0.45);
    return (isPrecise ? 1.6e-8 : 8e-9) * points() * iterations + tracing +
           (shrinks ? 0.02 + size * size * 2e-4 : 0);
}

std::vector<RayPass> scheduleRaySearch(const SearchOptions& options) {
    if (options.size) {
        return {
            stageFor(options, *options.size, 10 * std::clamp(*options.size, 24, 100'000), false)};
    }
    const double budget =
        options.seconds.value_or(options.maxPositions ? 2 * defaultSeconds : defaultSeconds);
    // The first stage only shows where the strategy goes.
    std::vector<RayPass> plan{stageFor(options, 24, 240, false)};
    double seconds = plan[0].seconds();
    for (const int size : laterSizes(options)) {
        const RayPass stage = stageFor(options, size, std::max(240, 5 * size), true);
        seconds += stage.seconds();
        if (seconds > budget || (stage.bytes() > mostStageBytes && !stage.isPrecise)) break;
        plan.push_back(stage);
    }
    return plan;
}

}  // namespace splitgame
