#include "protocol/insights.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <queue>
#include <set>

#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame {
namespace {

void sortByFlow(const Analysis& analysis, std::vector<NodeId>& nodes) {
    std::ranges::stable_sort(nodes, std::greater(),
                             [&](NodeId node) { return analysis.flow(node); });
}

/// The steps from a node that stay in its strongly connected part.
std::vector<Step> stepsWithin(const Analysis& analysis, NodeId node) {
    const SplitId id = analysis.strategy()[node];
    std::vector<Step> steps;
    for (int part = 0; part < 2; ++part) {
        const NodeId child = analysis.graph().move(id).to[part];
        if (child != none && analysis.components().of(child) == analysis.components().of(node))
            steps.push_back({id, part});
    }
    return steps;
}

Loop shortestLoop(const Analysis& analysis, NodeId head) {
    const Graph& graph = analysis.graph();
    std::unordered_map<NodeId, Step> arrivals;
    for (std::queue<NodeId> open({head}); !arrivals.contains(head); open.pop()) {
        for (const Step& step : stepsWithin(analysis, open.front())) {
            const NodeId child = graph.move(step.split).to[step.part];
            if (arrivals.try_emplace(child, step).second) open.push(child);
        }
    }
    Loop loop{{}, 1};
    for (NodeId node = head; loop.steps.empty() || node != head;
         node = graph.move(loop.steps.back().split).from) {
        loop.steps.push_back(arrivals[node]);
        loop.returning *= graph.split(loop.steps.back().split).weight(loop.steps.back().part);
        loop.hasOneSpeaker &= keepsTheWord(graph, loop.steps.back(), analysis.strategy()[node]);
        // The product over a huge loop would grow without need.
        if (mpz_size(loop.returning.get_den_mpz_t()) > 8) loop.returning = loop.returning.get_d();
    }
    std::ranges::reverse(loop.steps);
    return loop;
}

/// The mass that comes to each node from outside its strongly connected part.
std::vector<double> enteringMass(const Analysis& analysis) {
    const Components& components = analysis.components();
    std::vector<double> entering(analysis.graph().size());
    entering[Graph::start] = 1;
    for (const NodeId node : components.nodes()) {
        if (analysis.strategy()[node] == none) continue;
        const Move& move = analysis.graph().move(analysis.strategy()[node]);
        for (int part = 0; part < 2; ++part) {
            if (move.to[part] != none && components.of(move.to[part]) != components.of(node))
                entering[move.to[part]] += analysis.flow(node) * toDouble(move.weight[part]);
        }
    }
    return entering;
}

/// A lap is one copy of the members in their order, and a step back in that order leads into the
/// next copy. Only the splits that some play reaches are counted.
double splitsSavedBy(const Analysis& analysis, std::span<const NodeId> members,
                     const std::vector<double>& entering, const std::stop_token& stop) {
    constexpr int mostLaps = 200;
    const Graph& graph = analysis.graph();
    std::vector<double> now, next(members.size());
    for (const NodeId member : members) now.push_back(entering[member]);
    double splits = -sizeOf(members);
    for (int lap = 1;; ++lap) {
        throwIfStopped(stop);
        double inThisLap = 0, leaked = 0, kept = 0, loss = 0;
        for (int place = sizeOf(members) - 1; place >= 0; --place) {
            const double mass = std::exchange(now[place], 0);
            if (mass == 0) continue;
            ++inThisLap;
            Rational leak = 1;
            for (const auto [id, part] : stepsWithin(analysis, members[place])) {
                const int to = analysis.components().placeOf(graph.move(id).to[part]);
                (to < place ? now : next)[to] += mass * toDouble(graph.move(id).weight[part]);
                if (lap == mostLaps) leak -= graph.split(id).weight(part);
            }
            if (lap == mostLaps) leaked += mass * leak.get_d();
        }
        splits += inThisLap;
        for (int place = 0; place < sizeOf(members); ++place) {
            kept += next[place];
            loss += next[place] * (analysis.approximateRate(members[place]) -
                                   toDouble(graph.stopRateBelow(members[place])));
        }
        if (loss < Cycle::closeEnough) return std::max(0.0, splits);
        // By now every lap leaks the same part, so the loss falls geometrically.
        if (lap == mostLaps)
            return splits + inThisLap * std::ceil(std::log(loss / Cycle::closeEnough) /
                                                  std::log1p(leaked / kept));
        std::swap(now, next);
    }
}

}  // namespace

bool keepsTheWord(const Graph& graph, const Step& step, SplitId next) {
    const Split &split = graph.split(step.split), &after = graph.split(next);
    return after.whole().symmetryTo(split.parts()[step.part]).source[split.speaker()] ==
           after.speaker();
}

RoundStatistics roundStatistics(const Analysis& analysis, const std::stop_token& stop,
                                const RoundObserver& observer) {
    constexpr int mostRounds = 2'000;
    const Graph& graph = analysis.graph();
    const std::vector<NodeId>& nodes = analysis.components().nodes();
    // The mass that still pays, and the chance of being here, which keeps dropped mass too.
    std::vector<std::array<double, 2>> now(graph.size()), next(graph.size());
    now[Graph::start] = {1, 1};
    RoundStatistics statistics;
    for (double ended = 0; ended < 0.999 && sizeOf(statistics.payoff) < mostRounds;
         ended += statistics.ending.back()) {
        throwIfStopped(stop);
        double payoff = 0, ending = 0;
        for (bool silentMoves = true; std::exchange(silentMoves, false);) {
            for (int index = sizeOf(nodes) - 1; index >= 0; --index) {
                const NodeId node = nodes[index];
                const auto [mass, chance] = std::exchange(now[node], {});
                if (chance < 1e-15) continue;
                const SplitId id = analysis.strategy()[node];
                const bool isRound =
                    id != none && graph.move(id).to[0] != none && graph.move(id).to[1] != none;
                if (observer && (id == none || isRound))
                    observer(sizeOf(statistics.payoff), node, chance);
                if (id == none) {
                    payoff += mass * toDouble(graph.stopRateBelow(node));
                    ending += chance;
                    continue;
                }
                const Move& move = graph.move(id);
                silentMoves = silentMoves || !isRound;
                for (int part = 0; part < 2; ++part) {
                    if (move.to[part] == none) continue;
                    std::array<double, 2>& target = (isRound ? next : now)[move.to[part]];
                    target[0] += mass * flowWeights(move)[part];
                    target[1] += chance * flowWeights(move, DroppedMass::GoesRight)[part];
                }
            }
        }
        statistics.payoff.push_back(payoff);
        statistics.ending.push_back(ending);
        std::swap(now, next);
    }
    return statistics;
}

std::vector<Cycle> listCycles(const Analysis& analysis, const std::stop_token& stop) {
    constexpr int loopsEach = 6;
    const Components& components = analysis.components();
    const std::vector<double> entering = enteringMass(analysis);
    std::vector<Cycle> cycles;
    for (int component = 0; component < components.size(); ++component) {
        if (!components.isCyclic(component)) continue;
        throwIfStopped(stop);
        Cycle cycle{.members = {components[component].rbegin(), components[component].rend()}};
        sortByFlow(analysis, cycle.members);
        cycle.savedSplits = splitsSavedBy(analysis, components[component], entering, stop);

        std::set<std::set<SplitId>> seen;
        for (int index = 0; index < std::min(3 * loopsEach, sizeOf(cycle.members)) &&
                            sizeOf(cycle.loops) < loopsEach;
             ++index) {
            Loop loop = shortestLoop(analysis, cycle.members[index]);
            std::set<SplitId> splits;
            for (const Step& step : loop.steps) splits.insert(step.split);
            if (seen.insert(splits).second) cycle.loops.push_back(std::move(loop));
        }
        std::ranges::stable_sort(cycle.loops, std::greater(), &Loop::returning);
        cycle.head = analysis.graph().move(cycle.loops[0].steps[0].split).from;
        cycle.returning =
            returningMass(analysis.graph(), analysis.strategy(), components, cycle.head, stop);
        cycles.push_back(std::move(cycle));
    }
    // A large cycle to which next to nothing returns saves many splits, but its equation shows
    // nothing.
    std::ranges::stable_sort(cycles, std::greater(), [](const Cycle& cycle) {
        return std::pair(cycle.returning.approximate >= 0.01, cycle.savedSplits);
    });
    return cycles;
}

std::vector<double> unrolledValues(const Analysis& analysis, NodeId head, int most) {
    const Returning back = analysis.returning(head);
    const double leak = back.exact ? Rational(1 - *back.exact).get_d() : 1 - back.approximate;
    // What the plays that arrive earn by going on, each counted once.
    const double gain =
        analysis.flow(head) * leak *
        (analysis.approximateRate(head) - toDouble(analysis.graph().stopRateBelow(head)));
    std::vector<double> values;
    for (int times = 0; times <= most; ++times)
        values.push_back(analysis.approximateRate(Graph::start) -
                         std::pow(back.approximate, times) * gain);
    return values;
}

}  // namespace splitgame
