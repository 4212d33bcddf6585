// Simplify takes the best of several greedy eliminations, each of which is proved before it counts.
//
// Pruning stops early at the nodes with the least
//
//     flow · (rate - what stopping pays) / (the nodes that only this one leads to)
//
// where a child with k parents counts as 1/k for each. Rewiring lets nodes stand in for each other:
// rewiring.cpp for two players, and plan/plan_rewiring.cpp for more.
#include "refine/simplifier.h"

#include <algorithm>

#include "plan/plan_rewiring.h"
#include "plan/plan_tuning.h"
#include "protocol/editing.h"
#include "refine/odds_tuning.h"
#include "refine/rewiring.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// The success probability that shorter numbers may cost, for two players and for more.
constexpr double roundingSlack = 2e-9, planSlack = 5e-7;

FloatProtocol polished(FloatProtocol protocol, const Progress& progress) {
    if (protocol.positions() <= mostPositionsToTune) tuneOdds(protocol, quickTuning, progress);
    rewire(protocol, progress.stop());
    return protocol;
}

}  // namespace

Simplifier::Simplifier(const AnalysisPtr& original, bool keepsRounds)
    : original_(original), keepsRounds_(keepsRounds), pruned_(original->reduced()) {
    if (!keepsRounds && original->protocol().start.players() > 2) plan_.emplace(*original);
}

void Simplifier::prune(int positions, const std::stop_token& stop) {
    for (;;) {
        const Graph graph(pruned_, stop);
        const Valuation valuation = evaluate(graph, stop, Precision::Bounds);
        Strategy strategy = valuation.strategy;
        const Components reached(graph, strategy);
        const int size = sizeOf(reached.nodes());
        if (size <= positions) {
            // An exact analysis might take up a split that these bounds saw no gain in.
            pruned_ = restrictedTo(graph, strategy);
            return;
        }

        // Stopping at a node saves the nodes that only it leads to.
        const std::vector<double> flows =
            massFlows(graph, strategy, reached, DroppedMass::Lost, stop);
        std::vector<int> parents(graph.size());
        std::vector<NodeId> speaking;
        for (const NodeId node : reached.nodes()) {
            if (strategy[node] == none) continue;
            speaking.push_back(node);
            for (const NodeId child : graph.move(strategy[node]).to) {
                if (child != none) ++parents[child];
            }
        }
        std::vector<double> saved(graph.size());
        for (const NodeId node : speaking) {
            for (const NodeId child : graph.move(strategy[node]).to) {
                if (child != none)
                    saved[node] += parents[child] == 1 ? 1 + saved[child] : 1.0 / parents[child];
            }
        }
        const int excess = size - positions;
        std::ranges::stable_sort(speaking, {}, [&](NodeId node) {
            const double gain = toDouble(valuation.lowerBounds[node] - graph.stopRateBelow(node));
            return flows[node] * gain / std::min<double>(saved[node], excess);
        });
        // The flows go stale, so near the goal a step removes a smaller part of the nodes.
        constexpr int farFactor = 3, farSteps = 4, nearSteps = 30;
        double budget =
            std::min(excess, size / (size > farFactor * positions ? farSteps : nearSteps));
        for (const NodeId node : speaking) {
            strategy[node] = none;
            budget -= std::max(1.0, saved[node]);
            if (budget <= 0) break;
        }
        pruned_ = restrictedTo(graph, strategy);
    }
}

void Simplifier::retitle() {
    const std::string mark = "Shrunk from ";
    if (!pruned_.title.empty() && !pruned_.title.starts_with(mark))
        pruned_.title = mark + "“" + pruned_.title + "”";
}

Protocol Simplifier::named(Protocol protocol) const {
    protocol.title = pruned_.title;
    protocol.note = pruned_.note;
    return protocol;
}

std::optional<Protocol> Simplifier::rewired(int positions, const Progress& progress) {
    const std::stop_token& stop = progress.stop();
    if (!rewired_ && !keepsRounds_) rewired_ = rewirable(original_, stop);
    if (!rewired_) return std::nullopt;
    // Which positions are best kept depends on the odds. So a second candidate is tuned on the way.
    const int halfway = 2 * positions;
    std::optional<FloatProtocol> second;
    if (halfway <= mostPositionsToTune && !progress.hasHadEnough()) {
        shrink(*rewired_, mostPositionsToTune, progress.part(0, 0.5));
        second = rewired_;
        shrink(*second, halfway, progress.part(0.5, 0.6));
        second = polished(*second, progress.part(0.6, 0.65));
        shrink(*second, positions, progress.part(0.65, 0.7));
        second = polished(*second, progress.part(0.7, 0.75));
    }
    shrink(*rewired_, positions, progress.part(second ? 0.75 : 0, 0.9));
    const FloatProtocol first = polished(*rewired_, progress.part(0.9, 1));
    const bool isSecondBetter =
        second && second->positions() <= positions && second->rate() > first.rate();
    return named((isSecondBetter ? *second : first).roundedWithin(roundingSlack, stop));
}

AnalysisPtr Simplifier::shrinkTo(int positions, const Progress& progress) {
    constexpr int mostToPruneInAHurry = 2'000, tuningSteps = 90;
    const std::stop_token& stop = progress.stop();
    if (positions < 1) throw InputError("a protocol has at least one position");
    if (positions >= original_->summary().positions) return analyse(original_->reduced(), stop);
    const std::optional<Protocol> smaller = rewired(positions, progress.part(0, 0.95));
    if (smaller && progress.hasHadEnough() && sizeOf(pruned_.splits) > mostToPruneInAHurry)
        pruned_ = *smaller;
    prune(positions, stop);
    AnalysisPtr best = analyse(pruned_, stop);
    const auto offer = [&](Protocol protocol) {
        AnalysisPtr offered = analyse(std::move(protocol), stop);
        if (offered->summary().positions <= positions &&
            offered->successProbability().value > best->successProbability().value)
            best = std::move(offered);
    };
    if (smaller) offer(*smaller);
    if (plan_) {
        shrink(*plan_, positions, progress.part(0, 0.9));
        // Among many players few positions can stand in for another, and stopping early may win.
        Plan stopped(*best);
        tunePlan(stopped, tuningSteps, progress.part(0.9, 1));
        if (stopped.value() > plan_->value()) plan_ = std::move(stopped);
        offer(named(plan_->protocol(planSlack)));
    }
    return usesAllItsSplits(*best) ? best : analyse(best->reduced(), stop);
}

}  // namespace splitgame
