#include "hints/advisor.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "constructions/constructions.h"
#include "game/known_values.h"
#include "plan/plan_rewiring.h"
#include "protocol/equivalence.h"
#include "refine/rewiring.h"
#include "refine/simplifier.h"
#include "search/levels/level_engine.h"
#include "search/rays/ray_engine.h"
#include "search/rays/tracing.h"
#include "shipped/library.h"
#include "support/size.h"

namespace splitgame {
namespace {

constexpr int readablePositions = 20;

/// Where a grid that is fine near the edges does better than one that is fine in the middle.
bool isLopsided(std::span<const double> entries) {
    return std::ranges::min(entries) < 0.12 * std::reduce(entries.begin(), entries.end());
}

std::shared_ptr<const RayGrid> edgeGrid(int size, const Position& start) {
    const Density density = Density::towardsTheEnds();
    return std::make_shared<RayGrid>(size, 240, start, density, density);
}

std::unique_ptr<RayTable> solvedTable(std::shared_ptr<const RayGrid> grid, int size,
                                      const std::stop_token& stop) {
    auto table = std::make_unique<RayTable>(std::move(grid));
    const Workers workers(1);
    for (int iteration = 0; iteration < 8 + size / 2; ++iteration) table->improve(workers, stop);
    return table;
}

/// What `search` does without options. Its list of grids begins with that of any shorter budget.
std::vector<Protocol> searchedOnRays(const Position& start, const Progress& progress) {
    RayEngine engine({.start = start, .threads = 1});
    engine.runOut(progress);
    std::vector<Protocol> found{engine.propose(Effort::Best, progress.stop())};
    if (std::optional<Protocol> glance = engine.bestGlance(progress.stop()))
        found.push_back(std::move(*glance));
    return found;
}

/// Counts work and not time, so that the result does not depend on the machine's speed.
Protocol reshaped(const Analysis& begun, const Progress& progress) {
    // In entries that are tuned, which cost more with more players: a few seconds.
    const double perNode = std::pow(begun.protocol().start.size(), 3) / 36;
    constexpr double work = 80'000, leastForAPass = 600;
    LevelEngine engine{Plan(begun)};
    for (double done = 0; done < work && !progress.hasHadEnough();) {
        progress.reach(done / work);
        if (engine.pass(progress.stop()).endsSearch) break;
        done += leastForAPass + sizeOf(engine.best()->nodes) * perNode;
    }
    return engine.propose(Effort::Glance, progress.stop());
}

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
        rays_->runOut({});
    });
    return *rays_;
}

const RayTable& Advisor::edges() const {
    constexpr int size = 64;
    std::call_once(edgesBuilt_, [this] {
        edges_ = solvedTable(edgeGrid(size, Position::uniform(2)), size, {});
    });
    return *edges_;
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

AnalysisPtr Advisor::manyPlayerProtocol(const Position& position, int positions,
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
    // Where players are out, the tables for fewer answer.
    for (int fewer = players; fewer >= 2; --fewer) estimateRate(Position::uniform(fewer));
    edges();
    libraryBySize(Position::uniform(players));
}

double Advisor::estimateOfPair(std::span<const double> entries) const {
    const double a = entries[0], b = entries[1], c = entries[2], d = entries[3];
    const double alice = a + b, bob = c + d;
    // Positions of known value, which the table would only approach.
    if (std::ranges::min(entries) <= 0) return approximateStopPayoff(entries);
    if (a * d + b * c <= c * d) return alice;
    if (a * d + b * c <= a * b) return bob;
    const RayPoint point{b / alice, d / bob, bob / alice};
    const double usual = alice * rays().table().estimate(point).value;
    if (!isLopsided(entries)) return usual;
    // Saying the bit, with the coin that covers one of the speaker's entries, is best at the very
    // edge.
    const auto said = [](double own, double otherOwn, double cover, double otherCover) {
        return own < cover ? own + std::min(otherOwn, otherCover * (1 - own / cover)) : 0;
    };
    return std::max({usual, said(a, b, c, d), said(b, a, d, c), said(c, d, a, b), said(d, c, b, a),
                     alice * edges().estimate(point).value,
                     bob * edges().estimate({point.q, point.p, 1 / point.n}).value});
}

double Advisor::estimate(std::span<const double> entries) const {
    if (entries.size() == 4) return estimateOfPair(entries);
    for (std::size_t first = 0; first < entries.size(); first += 2) {
        if (entries[first] > 0 || entries[first + 1] > 0) continue;
        // The tables of fewer players are finer.
        std::vector<double> others(entries.begin(), entries.end());
        others.erase(others.begin() + static_cast<int>(first),
                     others.begin() + static_cast<int>(first) + 2);
        return estimate(others);
    }
    const LevelTable* table = levels(sizeOf(entries) / 2);
    return std::max(droppingOutLimit(entries), table == nullptr ? 0 : table->estimate(entries));
}

double Advisor::estimateRate(const Position& position, RoundLimit rounds) const {
    if (rounds && !position.isZero())
        return bestWithinRounds(position, *rounds, Effort::Glance)->approximateRate(Graph::start);
    const double rate = estimate(position.portions());
    // With many players the library is well ahead of the small tables.
    return position.players() == 2 || position.isZero()
               ? rate
               : std::max(rate, Rational(libraryValue(position).value / position.mass()).get_d());
}

Protocol Advisor::searchFrom(const Position& position, int size, int positions,
                             const std::stop_token& stop) const {
    if (position.players() > 2) return manyPlayerProtocol(position, positions, stop)->reduced();
    if (std::optional<Protocol> obvious = obviousProtocol(position)) return std::move(*obvious);
    const auto table =
        solvedTable(isLopsided(position.portions()) ? edgeGrid(size, position)
                                                    : rays().adaptedGrid(size, 140, position),
                    size, stop);
    const std::array tables{&std::as_const(*table)};
    FloatProtocol traced = traceProtocol(tables, TracedRounds::Any, position, 3e-8, stop);
    shrink(traced, positions, stop);
    Protocol said = sayingTheBit(position);
    if (!(traced.rate() > Analysis(said).approximateRate(Graph::start))) return said;
    return traced.roundedWithin(positions > readablePositions ? 1e-7 : 1e-5, stop);
}

bool Advisor::gainsFromEffort(const Position& position) {
    const Position core = representativeOf(position);
    const auto wasSearched = [&](const LibraryEntry& entry) {
        return entry.wasSearchedAtLength && core == Position::uniform(entry.players);
    };
    return !knownValue(core) && std::ranges::none_of(library(), wasSearched);
}

ProvedValue Advisor::bestKnown(const Position& position, Effort effort, const Progress& progress,
                               RoundLimit rounds) const {
    const Position core = representativeOf(position);
    if (core.isZero()) return {};
    if (rounds)
        return bestWithinRounds(position, *rounds, effort, progress.stop())->valueOf(position);
    const Rational scale = position.mass() / core.mass();
    if (const std::optional<Rational> known = knownValue(core)) return {*known * scale};
    const std::stop_token& stop = progress.stop();
    ProvedValue best = libraryValue(core);
    const auto offer = [&best](const ProvedValue& value) {
        if (value.value > best.value) best = value;
    };
    const auto prove = [&](Protocol protocol) {
        const Graph graph(std::move(protocol), stop);
        offer(evaluate(graph, stop, Precision::ExactIfSmall).rate(Graph::start).times(core.mass()));
    };
    const Protocol glanced = searchFrom(core, 32, std::numeric_limits<int>::max(), stop);
    prove(glanced);
    if (effort == Effort::Best && gainsFromEffort(core)) {
        if (core.players() > 2) {
            prove(reshaped(Analysis(glanced, stop, Precision::Bounds), progress));
        } else {
            std::ranges::for_each(searchedOnRays(core, progress), prove);
        }
    }
    if (core.players() > 2) {
        // The others can always play as if the lightest player were not there.
        const Position rest = withoutPlayer(core, lightestPlayer(core));
        if (!rest.isZero() && (estimateRate(rest) + 1e-3) * rest.mass() > best.value)
            offer(bestKnown(rest, effort, progress.unreported()));
    }
    return best.times(scale);
}

Protocol Advisor::finish(const Position& position, const std::stop_token& stop) const {
    if (isFinished(position)) return {.start = position};
    const Position core = representativeOf(position);
    if (core.players() < position.players()) return startingAt(finish(core, stop), position);
    if (position.players() > 2)
        return manyPlayerProtocol(position, 2 * readablePositions, stop)->reduced();
    // What a coarse grid gives depends much on where the position falls in it, so several are
    // tried.
    AnalysisPtr found;
    for (const int size : {10, 12, 16}) {
        Protocol protocol = searchFrom(position, size, readablePositions, stop);
        for (Split& split : protocol.splits) {
            if (const std::optional<Split> plainest = finishingSplit(split.whole()))
                split = plainest->inWholeNumbers();
        }
        const AnalysisPtr next = analyse(std::move(protocol), stop);
        if (!found || next->approximateRate(Graph::start) > found->approximateRate(Graph::start))
            found = next;
    }
    return Simplifier(found).shrinkTo(2 * readablePositions, stop)->protocol();
}

}  // namespace splitgame
