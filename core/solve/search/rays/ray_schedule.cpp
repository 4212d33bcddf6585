// The ladder of grids that a ray search climbs, and a cost model that cuts it to the budget. For a
// grid of R odds:
//
//     iterations = 12 + (4/5)·R/3 on an even grid, and 12 + (4/5)·R/2 on an adapted one
//     worth      = 2·10⁻⁹ · (48/R)^3.5
//     seconds    = secondsPerPoint · points · iterations + tracing + shrinking
//     tracing    = 2·10⁻⁵ · worth^-0.45
//     shrinking  = 0.02 + 2·10⁻⁴·R², with a limit on the positions
//
// These are rules of thumb. Two measurements stand behind them: a traced protocol's size grows
// about as worth^-0.45, and the grid of size 36 gives about 1000 positions. The model, and not a
// clock, chooses the grids, so a change to any of its numbers can change what a budget finds.
#include "search/rays/ray_schedule.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "search/rays/ray_table.h"

namespace splitgame {
namespace {

/// The budget of a search that names none. A limit on the positions doubles it.
constexpr double defaultSeconds = 2;
/// A stage in single precision that needs more ends the ladder.
constexpr double mostStageBytes = 1.5e9;

/// A longer limit gains less than the grids can resolve.
constexpr int mostRoundTables = 48;

/// The coarsest grid, which only shows where the strategy goes. None has fewer prices.
constexpr int firstRaySize = 24, leastPrices = 240;
/// An adapted grid puts its prices where they are needed, and does with half as many.
constexpr int pricesPerEvenOdds = 10, pricesPerAdaptedOdds = 5;
/// On a finer grid, the gain of a step is below single precision.
constexpr int mostSingleSize = 250;
/// No such grid fits in memory, so cutting a size to this only keeps products from overflowing.
constexpr int absurdSize = 100'000;

RayStage stageFor(const SearchOptions& options, int size, int prices, bool adapts) {
    // A finer grid allows smaller steps, of which a good protocol then takes more.
    constexpr int leastIterations = 12;
    const int iterationsToConverge =
        leastIterations + std::min(size, absurdSize) / (adapts ? 2 : 3) * 4 / 5;
    RayStage stage{size, prices, options.iterations.value_or(iterationsToConverge), adapts};
    // Keep what the positions leave out in proportion to what the grid does.
    constexpr double anchorSize = 48, worthAtAnchor = 2e-9, worthPower = 3.5;
    stage.worth = worthAtAnchor * std::pow(anchorSize / size, worthPower);

    stage.isPrecise = size > mostSingleSize && !options.rounds;
    stage.shrinks = options.maxPositions.has_value();
    if (options.rounds) {
        stage.iterations = stage.tables = std::clamp(*options.rounds, 1, mostRoundTables);
    }
    return stage;
}

std::vector<int> laterSizes(const SearchOptions& options) {
    // Each is up to about half as fine again as the last.
    std::vector<int> sizes{36, 52, 76, 110, 160, mostSingleSize};
    if (!options.maxPositions && !options.rounds) sizes.insert(sizes.end(), {340, 440});
    if (!options.maxPositions) return sizes;
    // A small protocol does best on a grid whose own protocol is a few times larger. The ideal size
    // follows a power law through the measured one, which is ideal for 1000 / 2.5 positions.
    constexpr double measuredSize = 36, perIdealPositions = 2.5e-3, sizePower = 0.45;
    const double ideal =
        measuredSize * std::pow(*options.maxPositions * perIdealPositions, sizePower);
    constexpr double ladderEnd = 0.7;  // Of the ideal size, and just below the attempts.
    std::erase_if(sizes, [&](int size) { return size > ladderEnd * ideal; });
    // Which grid near the ideal wins is luck, so try many: even sizes from about 3/4 to 5/4 of it.
    // Multiples of the golden ratio spread them evenly, wherever the budget ends the list.
    constexpr int attempts = 300;
    constexpr double goldenRatio = 0.6180339887, firstSpread = 0.4;
    for (int attempt = 0; attempt < attempts; ++attempt) {
        const double spread = std::fmod(firstSpread + attempt * goldenRatio, 1.0);
        const double half = 1.5 + ideal * (0.375 + 0.25 * spread);
        sizes.push_back(2 * static_cast<int>(std::min(mostSingleSize / 2.0, half)));
    }
    return sizes;
}

}  // namespace

double RayStage::bytes() const {
    // The index of an odds must fit into half a word.
    if (size > std::numeric_limits<std::int16_t>::max())
        return std::numeric_limits<double>::infinity();
    return points() * tables * RayTable::bytesPerPoint * (isPrecise ? 2 : 1);
}

double RayStage::seconds() const {
    constexpr double secondsPerPoint = 8e-9;  // For one iteration in single precision.
    // Tracing and proving take time in proportion to the protocol's size.
    constexpr double tracingFactor = 2e-5, positionsPower = -0.45;
    // Shrinking is put down as a constant, and a part that grows with the number of lines.
    constexpr double leastShrinking = 0.02, shrinkingPerLine = 2e-4;
    return (isPrecise ? 2 : 1) * secondsPerPoint * points() * iterations +
           tracingFactor * std::pow(worth, positionsPower) +
           (shrinks ? leastShrinking + size * size * shrinkingPerLine : 0);
}

std::vector<RayStage> scheduleRaySearch(const SearchOptions& options) {
    if (options.size) {
        const int prices = pricesPerEvenOdds * std::clamp(*options.size, firstRaySize, absurdSize);
        return {stageFor(options, *options.size, prices, false)};
    }
    const double budget =
        options.seconds.value_or(options.maxPositions ? 2 * defaultSeconds : defaultSeconds);
    std::vector<RayStage> plan{stageFor(options, firstRaySize, leastPrices, false)};
    double seconds = plan[0].seconds();
    for (const int size : laterSizes(options)) {
        const RayStage stage =
            stageFor(options, size, std::max(leastPrices, pricesPerAdaptedOdds * size), true);
        seconds += stage.seconds();
        if (seconds > budget || (stage.bytes() > mostStageBytes && !stage.isPrecise)) break;
        plan.push_back(stage);
    }
    return plan;
}

}  // namespace splitgame
