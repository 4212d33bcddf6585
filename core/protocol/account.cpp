#include "protocol/account.h"

#include <algorithm>

namespace splitgame {
namespace {

/// What a node's split or its stop earns, if the parts earn their estimates.
double earnedByOwnPlay(const Analysis& analysis, NodeId node,
                       const std::vector<double>& estimates) {
    const SplitId id = analysis.strategy()[node];
    if (id == none) return toDouble(analysis.graph().stopRateBelow(node));
    const Move& move = analysis.graph().move(id);
    double sum = 0;
    for (int part = 0; part < 2; ++part) {
        if (move.to[part] != none) sum += toDouble(move.weight[part]) * estimates[move.to[part]];
    }
    return sum;
}

/// Adds sums, which `takeMeans` ends.
void addEnding(Account::Item& item, const Analysis& analysis, NodeId node) {
    const double flow = analysis.flow(node);
    item.share += flow;
    item.winRate += flow * toDouble(analysis.graph().stopRateBelow(node));
    const Position& position = analysis.graph().position(node);
    for (int named = 0; named < 4 && position.players() == 2; ++named) {
        if (position.counts()[named] == 0 || position.counts()[named ^ 1] > 0) continue;
        const double same = position.portion(named ^ 2), other = position.portion(named ^ 3);
        item.named += flow;
        item.agreement += flow * (same + other > 0 ? same / (same + other) : 0.5);
        return;
    }
}

void takeMeans(Account::Item& item) {
    if (item.named > 0) item.agreement /= item.named;
    if (item.share == 0) return;
    item.named /= item.share;
    item.winRate /= item.share;
}

}  // namespace

Baseline::Baseline(const Position& start)
    : isTwoBit_(start.reduced() == Position::uniform(2)),
      rate_(isTwoBit_ ? Rational(1, 3) : start.stopPayoff() / start.mass()),
      rateBelow_(fixedBelow(rate_.get_num(), rate_.get_den())) {}

Verdict Baseline::judge(const Graph& graph, NodeId node) const {
    const Fixed rough = graph.stopRateBelow(node);
    if (rough != rateBelow_) return rough > rateBelow_ ? Verdict::Better : Verdict::Worse;
    const int order = cmp(graph.stopRate(node), rate_);
    if (order == 0) return Verdict::Same;
    return order > 0 ? Verdict::Better : Verdict::Worse;
}

Account::Account(const Analysis& analysis) : baseline(analysis.protocol().start) {
    const double level = baseline.rate().get_d();
    for (const NodeId node : analysis.components().nodes()) {
        if (analysis.strategy()[node] != none) continue;
        const Verdict verdict = baseline.judge(analysis.graph(), node);
        Item& item =
            verdict == Verdict::Better ? better : (verdict == Verdict::Same ? same : worse);
        addEnding(item, analysis, node);
        if (verdict != Verdict::Same) {
            item.amount += analysis.flow(node) *
                           std::abs(toDouble(analysis.graph().stopRateBelow(node)) - level);
        }
    }
    for (Item* item : {&better, &same, &worse}) takeMeans(*item);
    // What does not end is given up. Summing over the splits would multiply a rounding error by
    // the countless arrivals on a tight cycle.
    if (std::ranges::max(massGivenUp(analysis)) > 0)
        givenUp.share = std::max(0.0, 1 - better.share - same.share - worse.share);
    givenUp.amount = givenUp.share * level;
}

std::vector<double> massEnding(const Analysis& analysis, Verdict verdict) {
    const Baseline baseline(analysis.protocol().start);
    std::vector<double> masses(analysis.graph().size());
    for (const NodeId node : analysis.components().nodes()) {
        if (analysis.strategy()[node] == none && baseline.judge(analysis.graph(), node) == verdict)
            masses[node] = analysis.flow(node);
    }
    return masses;
}

std::vector<double> massGivenUp(const Analysis& analysis) {
    // Each of the two weights is rounded down by less than one step.
    constexpr Fixed rounding = 2;
    std::vector<double> masses(analysis.graph().size());
    for (const NodeId node : analysis.components().nodes()) {
        const SplitId id = analysis.strategy()[node];
        if (id == none) continue;
        const Move& move = analysis.graph().move(id);
        const Fixed missing = fixedOne - move.weight[0] - move.weight[1];
        if (missing > rounding) {
            masses[node] = analysis.flow(node) * toDouble(missing);
        } else if (analysis.flow(node) > 1e3) {
            // So many arrivals make even a trace count.
            const Split& split = analysis.graph().split(id);
            masses[node] =
                Rational(analysis.flow(node) * split.droppedMass() / split.whole().mass()).get_d();
        }
    }
    return masses;
}

Shortfall::Shortfall(const Analysis& analysis, std::vector<double> estimates,
                     const std::stop_token& stop)
    : byNode(analysis.graph().size()) {
    constexpr int mostSweeps = 300;
    constexpr double noise = 1e-13;
    const std::vector<NodeId>& nodes = analysis.components().nodes();
    for (const NodeId node : nodes)
        estimates[node] = std::max(estimates[node], analysis.approximateRate(node));
    double rise = 1;
    for (int sweep = 0; sweep < mostSweeps && rise > noise; ++sweep) {
        throwIfStopped(stop);
        rise = 0;
        for (const NodeId node : nodes) {
            const double more = earnedByOwnPlay(analysis, node, estimates) - estimates[node];
            estimates[node] += std::max(0.0, more);
            rise = std::max(rise, more);
        }
    }
    estimate = estimates[Graph::start];
    for (const NodeId node : nodes) {
        const double lost = estimates[node] - earnedByOwnPlay(analysis, node, estimates);
        if (lost <= noise) continue;
        byNode[node] = analysis.flow(node) * lost;
        const auto ends = [&](NodeId at) { return at != none && analysis.strategy()[at] == none; };
        if (ends(node)) {
            inEndings += byNode[node];
        } else {
            const bool isLast =
                std::ranges::any_of(analysis.graph().move(analysis.strategy()[node]).to, ends);
            (isLast ? inLastSplits : onTheWay) += byNode[node];
        }
    }
}

}  // namespace splitgame
