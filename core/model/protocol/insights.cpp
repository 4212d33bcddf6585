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

Loop shortestLoop(const Analysis& analysis, NodeId head) {
    const Graph& graph = analysis.graph();
    std::unordered_map<NodeId, Step> arrivals;
    for (std::queue<NodeId> open({head}); !arrivals.contains(head); open.pop()) {
        const SplitId id = analysis.strategy()[open.front()];
        for (int part = 0; part < 2; ++part) {
            const NodeId child = graph.move(id).to[part];
            if (child == none || analysis.components().of(child) != analysis.components().of(head))
                continue;
            if (arrivals.try_emplace(child, Step{id, part}).second) open.push(child);
        }
    }
    Loop loop{{}, 1};
    for (NodeId node = head; loop.steps.empty() || node != head;
         node = graph.move(loop.steps.back().split).from) {
        loop.steps.push_back(arrivals[node]);
        loop.returning *= graph.split(loop.steps.back().split).weight(loop.steps.back().part);
        // The product over a huge loop would grow without need.
        if (mpz_size(loop.returning.get_den_mpz_t()) > 8) loop.returning = loop.returning.get_d();
    }
    std::ranges::reverse(loop.steps);
    return loop;
}

double leakOf(const Returning& back) {
    return back.exact ? Rational(1 - *back.exact).get_d() : 1 - back.approximate;
}

/// What the plays that arrive at a node earn by going on, each counted once.
double gainOfGoingOn(const Analysis& analysis, NodeId node, const Returning& back) {
    return analysis.flow(node) * leakOf(back) *
           (analysis.approximateRate(node) - toDouble(analysis.graph().stopRateBelow(node)));
}

}  // namespace

RoundStatistics roundStatistics(const Analysis& analysis, const std::stop_token& stop) {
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
                if (id == none) {
                    payoff += mass * toDouble(graph.stopRateBelow(node));
                    ending += chance;
                    continue;
                }
                const Move& move = graph.move(id);
                const bool isRound = move.to[0] != none && move.to[1] != none;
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
    std::vector<Cycle> cycles;
    for (int component = 0; component < components.size(); ++component) {
        if (!components.isCyclic(component)) continue;
        throwIfStopped(stop);
        Cycle cycle{.members = {components[component].rbegin(), components[component].rend()}};
        sortByFlow(analysis, cycle.members);
        cycle.head = cycle.members.front();
        cycle.returning =
            returningMass(analysis.graph(), analysis.strategy(), components, cycle.head, stop);
        cycle.adds =
            gainOfGoingOn(analysis, cycle.head, cycle.returning) * cycle.returning.approximate;
        std::set<std::set<SplitId>> seen;
        for (int index = 0; index < std::min(3 * loopsEach, sizeOf(cycle.members)) &&
                            sizeOf(cycle.loops) < loopsEach;
             ++index) {
            const NodeId first = cycle.members[index];
            Loop loop = shortestLoop(analysis, first);
            std::set<SplitId> splits;
            for (const Step& step : loop.steps) splits.insert(step.split);
            if (!seen.insert(splits).second) continue;
            // Plays that come back another way may take this loop on their next lap.
            const Returning back =
                first == cycle.head
                    ? cycle.returning
                    : returningMass(analysis.graph(), analysis.strategy(), components, first, stop);
            const double along = loop.returning.get_d();
            if (along > 0)
                loop.adds = gainOfGoingOn(analysis, first, back) * along / (leakOf(back) + along);
            cycle.loops.push_back(std::move(loop));
        }
        std::ranges::stable_sort(cycle.loops, std::greater(), &Loop::adds);
        cycles.push_back(std::move(cycle));
    }
    std::ranges::stable_sort(cycles, std::greater(), &Cycle::adds);
    return cycles;
}

std::vector<double> unrolledValues(const Analysis& analysis, NodeId head, int most) {
    const Returning back = analysis.returning(head);
    const double gain = gainOfGoingOn(analysis, head, back);
    std::vector<double> values;
    for (int times = 0; times <= most; ++times)
        values.push_back(analysis.approximateRate(Graph::start) -
                         std::pow(back.approximate, times) * gain);
    return values;
}

}  // namespace splitgame
