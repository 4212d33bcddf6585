#include "hints/advisor.h"

#include <algorithm>
#include <numeric>

#include "game/known_values.h"
#include "search/lattice/lattice_engine.h"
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

const LatticeEngine& Advisor::lattice(int players) const {
    std::call_once(latticeBuilt_.at(players), [&] {
        const SearchOptions options{.engine = EngineKind::Lattice,
                                    .start = Position::uniform(players),
                                    .iterations = players <= 4 ? 12 : 3,
                                    .threads = 1};
        lattices_[players] = std::make_unique<LatticeEngine>(options, std::stop_token());
        while (!lattices_[players]->pass({}).endsSearch) {
        }
    });
    return *lattices_[players];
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
    double best = approximateStopPayoff(entries);
    const double largest = std::ranges::max(entries);
    const LatticeTable& table = lattice(sizeOf(entries) / 2).table();
    for (int top = 1; top <= table.size() && largest > 0; ++top) {
        LatticeTable::Point point{};
        for (int entry = 0; entry < sizeOf(entries); ++entry) {
            point[entry] =
                static_cast<std::uint8_t>(std::max(0.0, entries[entry] / largest * top + 1e-9));
        }
        best = std::max(best, table[table.place(point)] * largest / top);
    }
    return best;
}

double Advisor::estimateRate(const Position& position) const {
    return estimate(position.portions());
}

Protocol Advisor::searchFrom(const Position& position, int size, int positions,
                             const std::stop_token& stop) const {
    if (position.players() > 2) return lattice(position.players()).proposeFrom(position, stop);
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
    Protocol protocol = searchFrom(position, 10, readablePositions, stop);
    for (Split& split : protocol.splits) {
        if (const std::optional<Split> plainest = finishingSplit(split.whole()))
            split = plainest->inWholeNumbers();
    }
    const AnalysisPtr found = analyse(std::move(protocol), stop);
    return Simplifier(found, stop).shrinkTo(2 * readablePositions)->protocol();
}

}  // namespace splitgame
