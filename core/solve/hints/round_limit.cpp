#include "hints/round_limit.h"

#include <algorithm>
#include <deque>
#include <mutex>
#include <ranges>

#include "game/known_values.h"
#include "game/symmetry.h"
#include "line/work.h"
#include "protocol/editing.h"
#include "refine/odds_tuning.h"
#include "search/rays/ray_engine.h"
#include "search/rays/tracing.h"
#include "search/watched_search.h"
#include "shipped/library.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// Before a position on a cycle, or after one.
constexpr int endlessRounds = std::numeric_limits<int>::max() / 2;

/// The tables of one grid, read with an opening and with either player beginning at once.
AnalysisPtr tracedWithin(const Position& position, int rounds, int size, const TuningEffort& effort,
                         const std::stop_token& stop) {
    constexpr int prices = 160;
    // A position must add this much, which keeps the protocol small enough to read.
    constexpr double worth = 4e-6;
    const auto grid = std::make_shared<const RayGrid>(size, prices, position);
    const Workers workers(1);
    std::deque<RayTable> tables;
    std::vector<const RayTable*> byRounds;
    tables.emplace_back(grid);
    for (int round = 0; round < rounds; ++round) {
        tables.emplace_back(grid).extend(tables[round], workers, stop);
        byRounds.push_back(&tables.back());
    }
    std::vector<FloatProtocol> traced{
        traceProtocol(byRounds, TracedRounds::Limited, position, worth, stop)};
    for (const Position& seen : {position, position.mirrored(mirror(true, false))})
        traced.push_back(
            traceProtocol(byRounds, TracedRounds::LimitedWithNoOpening, seen, worth, stop));
    for (FloatProtocol& one : traced) tuneOdds(one, effort, stop);
    return analyse(std::ranges::max_element(traced, {}, &FloatProtocol::rate)
                       ->roundedWithin(slackWithinRounds, stop),
                   stop, Precision::ExactIfSmall);
}

/// A search's protocol may begin by giving up a trace of mass. The next split can do that itself.
AnalysisPtr beginningWithAMessage(const AnalysisPtr& found, const std::stop_token& stop) {
    const Graph& graph = found->graph();
    const SplitId first = found->strategy()[Graph::start];
    if (first == none || sizeOf(graph.split(first).parts()) > 1) return found;
    const Split& drop = graph.split(first);
    const SplitId next = found->strategy()[graph.find(drop.parts()[0])];
    if (next == none) return found;
    Protocol joined = found->protocol();
    joined.splits[first] = Split(drop.whole(), graph.split(next).at(drop.parts()[0]).parts());
    return analyse(Analysis(std::move(joined), stop, Precision::Bounds).reduced(), stop,
                   Precision::ExactIfSmall);
}

AnalysisPtr searchedWithin(const Position& position, int rounds, Effort effort,
                           const std::stop_token& stop) {
    AnalysisPtr best = analyse({.start = position});
    // A longer protocol must earn its length.
    const auto offer = [&](const AnalysisPtr& found) {
        constexpr double worthwhile = 1e-7;
        if (!exceedsLimit(found->summary().rounds, rounds) &&
            found->approximateRate(Graph::start) > best->approximateRate(Graph::start) + worthwhile)
            best = found;
    };
    if (rounds == 0 || isFinished(position)) return best;
    offer(analyse(sayingTheBit(position), stop));
    if (obviousProtocol(position)) return best;
    for (const AnalysisPtr& shelved : libraryBySize(position)) offer(shelved);
    constexpr int glanceSize = 28;
    constexpr TuningEffort hurried{3e4, 2, 1e-7, 1e-5, 0.01};
    offer(tracedWithin(position, rounds, glanceSize, hurried, stop));
    // With few rounds much depends on the grid, and more grids cost little.
    constexpr int fewRounds = 3;
    for (const int size : {12, 20, 44}) {
        if (rounds > 1 && rounds <= fewRounds)
            offer(tracedWithin(position, rounds, size, hurried, stop));
    }
    if (effort == Effort::Best) {
        for (const int size : {20, 44, 60})
            offer(tracedWithin(position, rounds, size, quickTuning, stop));
        offer(searchWatchedBy(
            {.start = position, .threads = 1, .rounds = rounds, .slack = slackWithinRounds}, stop));
    }
    return beginningWithAMessage(best, stop);
}

}  // namespace

RoundsLeft::RoundsLeft(const Analysis& analysis, const LineOfPlay& line, RoundLimit limit)
    : limit_(limit), before_(analysis.graph().size()) {
    const Graph& graph = analysis.graph();
    const Strategy work = Work::splitsOf(analysis, line);
    const Components components(graph, work);
    for (const NodeId node : std::views::reverse(components.nodes())) {
        if (components.isCyclic(components.of(node))) before_[node] = endlessRounds;
        longest_ = std::max(longest_, before_[node]);
        if (work[node] == none) continue;
        ++splits_;
        const int after =
            std::min(endlessRounds, before_[node] + (graph.split(work[node]).isRound() ? 1 : 0));
        for (const NodeId part : graph.move(work[node]).to) {
            if (part != none) before_[part] = std::max(before_[part], after);
        }
    }
}

RoundLimit RoundsLeft::at(NodeId node) const {
    return limit_ && node != none ? std::max(0, *limit_ - before_[node]) : limit_;
}

std::optional<int> RoundsLeft::longestPlay() const {
    return longest_ == endlessRounds ? std::nullopt : std::optional(longest_);
}

AnalysisPtr bestWithinRounds(const Position& position, int rounds, Effort effort,
                             const std::stop_token& stop) {
    // A drag asks for new positions all the time.
    constexpr std::size_t mostRemembered = 2000;
    using ByEffortAndRounds = std::array<std::array<AnalysisPtr, mostLimitedRounds + 1>, 2>;
    static std::mutex mutex;
    static std::unordered_map<Ray, ByEffortAndRounds> remembered;
    rounds = std::min(rounds, mostLimitedRounds);
    const auto slot = [&]() -> AnalysisPtr& {
        return remembered[Ray(position)][static_cast<int>(effort)][rounds];
    };
    {
        const std::scoped_lock lock(mutex);
        // Once the best effort is known, a glance must not say less.
        const AnalysisPtr& best = remembered[Ray(position)][static_cast<int>(Effort::Best)][rounds];
        if (best || slot()) return best ? best : slot();
    }
    const AnalysisPtr found = searchedWithin(position.normalForm(), rounds, effort, stop);
    const std::scoped_lock lock(mutex);
    if (remembered.size() > mostRemembered) {
        std::erase_if(remembered, [](const auto& entry) {
            return entry.second[static_cast<int>(Effort::Best)] == ByEffortAndRounds::value_type();
        });
    }
    return slot() = found;
}

}  // namespace splitgame
