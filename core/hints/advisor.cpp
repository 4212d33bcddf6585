#include "hints/advisor.h"

#include <algorithm>
#include <numeric>

#include "crowd/constructions.h"
#include "crowd/plan_rewiring.h"
#include "game/known_values.h"
#include "search/levels/level_engine.h"
#include "search/rays/ray_engine.h"
#include "search/rays/tracing.h"
#include "shipped/library.h"
#include "sketch/rewiring.h"
#include "sketch/simplifier.h"
#include "sketch/sketch_conversion.h"
#include "support/size.h"

namespace splitgame {
namespace {

constexpr int readablePositions = 20;

}  // namespace

Advisor::Advisor() = default;
Advisor::~Advisor() = default;

const Advisor& Advisor::shared() {
    static const Advisor advisor;
    return advisor;
}

const RayEngine& Advisor::rays() const {
    std::call_once(raysBuilt_, [this] {
        rays_ = std::make_unique<RayEngine>(SearchOptions{.seconds = 1, .threads = 1}, false);
        while (!rays_->pass({}).endsSearch) {
        }
    });
    return *rays_;
}

const LevelTable* Advisor::levels(int players) const {
    constexpr std::array tops{8, 5, 3, 3, 3, 2, 2, 2, 2, 2};
    if (players - 3 >= sizeOf(tops)) return nullptr;
    std::call_once(levelsBuilt_.at(players), [&] {
        const Workers workers(1);
        auto table =
            std::make_unique<LevelTable>(players, tops.at(players - 3), workers, std::stop_token());
        while (isStillRising(0, table->sweep(workers, {}))) {
        }
        levels_[players] = std::move(table);
    });
    return levels_[players].get();
}

AnalysisPtr Advisor::crowdProtocol(const Position& position, int positions,
                                   const std::stop_token& stop) const {
    AnalysisPtr built = analyse(droppingOut(position, greatPatience), stop);
    const LevelTable* table = levels(position.players());
    if (table == nullptr) return built;
    Plan plan = table->planFrom(position, stop);
    const bool isReadable = positions < std::numeric_limits<int>::max();
    trim(plan, isReadable ? 2e-6 : 1e-8);
    // Among more players, a protocol needs more positions to beat dropping out.
    if (isReadable) shrink(plan, positions * std::max(1, position.players() - 3), stop);
    AnalysisPtr found = analyse(plan.protocol(isReadable ? 2e-5 : 1e-6), stop);
    return found->approximateRate(Graph::start) > built->approximateRate(Graph::start) + 1e-9
               ? found
               : built;
}

void Advisor::prepare(int players) const {
    estimateRate(Position::uniform(players));
}

double Advisor::estimate(std::span<const double> entries) const {
    if (entries.size() == 4) {
        const double alice = entries[0] + entries[1], bob = entries[2] + entries[3];
        if (alice <= 0 || bob <= 0) return 0;
        // Positions of known value, which the table would only approach.
        const double crossed = entries[0] * entries[3] + entries[1] * entries[2];
        if (std::ranges::min(entries) <= 0) return approximateStopPayoff(entries);
        if (crossed <= entries[2] * entries[3]) return alice;
        if (crossed <= entries[0] * entries[1]) return bob;
        return alice *
               rays().table().estimate({entries[0] / alice, entries[2] / bob, bob / alice}).value;
    }
    const LevelTable* table = levels(sizeOf(entries) / 2);
    return std::max(droppingOutLimit(entries), table == nullptr ? 0 : table->estimate(entries));
}

double Advisor::estimateRate(const Position& position) const {
    const double rate = estimate(position.portions());
    // With many players the library is well ahead of the small tables.
    return position.players() == 2 || position.isZero()
               ? rate
               : std::max(rate, Rational(libraryValue(position).value / position.mass()).get_d());
}

Protocol Advisor::searchFrom(const Position& position, int size, int positions,
                             const std::stop_token& stop) const {
    if (position.players() > 2) return crowdProtocol(position, positions, stop)->reduced();
    if (std::optional<Protocol> obvious = obviousProtocol(position)) return std::move(*obvious);
    RayTable table(rays().adaptedGrid(size, 140, position));
    const Workers workers(1);
    for (int iteration = 0; iteration < 8 + size / 2; ++iteration) table.improve(workers, stop);
    const std::array tables{&std::as_const(table)};
    Sketch sketch = traceSketch(tables, false, position, 3e-8, stop);
    shrink(sketch, positions, stop);
    return toProtocol(std::move(sketch), positions > readablePositions ? 1e-7 : 1e-5, stop);
}

ProvedValue Advisor::bestKnown(const Position& position, const std::stop_token& stop) const {
    if (const std::optional<Rational> known = knownValue(position)) return {*known};
    const Graph graph(searchFrom(position, 32, std::numeric_limits<int>::max(), stop), stop);
    const ProvedValue found =
        evaluate(graph, stop, Precision::ExactIfSmall).rate(Graph::start).times(position.mass());
    const ProvedValue shelved = libraryValue(position);
    return found.value > shelved.value ? found : shelved;
}

Protocol Advisor::finish(const Position& position, const std::stop_token& stop) const {
    if (isFinished(position)) return {.start = position};
    if (position.players() > 2)
        return crowdProtocol(position, 2 * readablePositions, stop)->reduced();
    Protocol protocol = searchFrom(position, 10, readablePositions, stop);
    for (Split& split : protocol.splits) {
        if (const std::optional<Split> plainest = finishingSplit(split.whole()))
            split = plainest->inWholeNumbers();
    }
    const AnalysisPtr found = analyse(std::move(protocol), stop);
    return Simplifier(found, stop).shrinkTo(2 * readablePositions)->protocol();
}

}  // namespace splitgame
