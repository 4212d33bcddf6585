#include "search/rays/ray_plan.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <limits>

#include "search/rays/ray_table.h"

namespace splitgame {
namespace {

constexpr double defaultSeconds = 2;
constexpr int iterationsToConverge = 28;
/// A longer limit gains less than the grids can resolve.
constexpr int mostRoundTables = 48;

RayStage stageFor(const SearchOptions& options, int size, int prices, bool adapts) {
    RayStage stage{size, prices, options.iterations.value_or(iterationsToConverge), adapts};
    // Keep what the positions leave out in proportion to what the grid does.
    stage.worth = 2e-9 * std::pow(48.0 / size, 3.5);
    if (getenv("W")) stage.worth *= atof(getenv("W"));
    if (getenv("K")) stage.prices = int(stage.prices * atof(getenv("K")));
    if (options.rounds) {
        stage.iterations = stage.tables = std::clamp(*options.rounds, 1, mostRoundTables);
    }
    return stage;
}

}  // namespace

double RayStage::bytes() const {
    if (size > std::numeric_limits<std::int16_t>::max()) return std::numeric_limits<double>::infinity();
    return points() * tables * RayTable::bytesPerPoint;
}

double RayStage::seconds() const {
    return 3e-9 * points() * iterations + 3e-5 * std::pow(worth, -0.45);
}

std::vector<RayStage> planRaySearch(const SearchOptions& options) {
    if (options.size) {
        return {stageFor(options, *options.size, 10 * std::clamp(*options.size, 24, 100'000), false)};
    }
    std::vector<RayStage> plan{stageFor(options, 24, 240, false)};
    double seconds = plan[0].seconds();
    for (const int size : {36, 48, 72, 100, 140, 200, 280, 400, 560}) {
        const RayStage stage = stageFor(options, size, 6 * size, true);
        seconds += stage.seconds();
        if (seconds > options.seconds.value_or(defaultSeconds)) break;
        plan.push_back(stage);
    }
    return plan;
}

}  // namespace splitgame
