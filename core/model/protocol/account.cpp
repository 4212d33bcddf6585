#include "protocol/account.h"

#include <algorithm>

#include "support/size.h"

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

/// Plays that end in the same way.
struct Ending {
    NodeId node = none;
    /// Whose message leads there; `none` if they end as the node is written.
    NodeId parent = none;
    /// The part as it is written, and Eve's belief at the end.
    Position written;
    Position belief;
    /// Parts of the start's mass: what ends here, what of that the written part leaves out, and
    /// what wins.
    double share = 0;
    double trimmed = 0;
    double wins = 0;
    Verdict verdict = Verdict::Same;
    /// Of the parent's split.
    int part = 0;
};

/// What Eve believes after each answer, with the chances of a real conversation: the first part
/// fixes them, and the second answer gets all the rest.
Position beliefAfter(const Split& split, int part) {
    if (!split.isRound()) return split.whole();
    std::vector<Rational> entries = split.whole().entries();
    for (int entry = 0; entry < sizeOf(entries); ++entry) {
        const Rational left = split.chanceOfLeft(entry);
        entries[entry] *= part == 0 ? left : Rational(1 - left);
    }
    return Position(entries);
}

/// A split may trim an ending down to a position that others share. The plays that it leaves out
/// still end there, and lose, so they count towards that ending and are not given up.
std::vector<Ending> endingsOf(const Analysis& analysis, const Baseline& baseline) {
    // Less than this part of an ending is the rounding of a search.
    constexpr double leastTrimmed = 1e-4;
    const Graph& graph = analysis.graph();
    const auto ends = [&](NodeId node) {
        return node != none && analysis.strategy()[node] == none;
    };
    std::vector<Ending> endings;
    std::vector<double> asWritten(graph.size());
    if (ends(Graph::start)) asWritten[Graph::start] = 1;
    for (const NodeId node : analysis.components().nodes()) {
        if (ends(node)) continue;
        const Move& move = graph.move(analysis.strategy()[node]);
        const Split& split = graph.split(analysis.strategy()[node]);
        const double missing = toDouble(fixedOne - move.weight[0] - move.weight[1]);
        for (int part = 0; part < 2; ++part) {
            const NodeId to = move.to[part];
            if (!ends(to)) continue;
            // A weight in fixed point would be 0 on a cycle that hardly leaks.
            const double weight = split.weight(part).get_d(), flow = analysis.flow(node) * weight;
            const Position belief =
                missing > leastTrimmed * weight ? beliefAfter(split, part) : split.parts()[part];
            const Rational kept = split.parts()[part].mass() / belief.mass();
            if (kept > 1 - leastTrimmed) {
                asWritten[to] += flow;
                continue;
            }
            const double share =
                analysis.flow(node) * Rational(belief.mass() / split.whole().mass()).get_d();
            endings.push_back({to, node, split.parts()[part], belief, share, share - flow,
                               flow * toDouble(graph.stopRateBelow(to)),
                               baseline.judge(graph.stopRate(to) * kept), part});
        }
    }
    for (const NodeId node : analysis.components().nodes()) {
        if (asWritten[node] > 0)
            endings.push_back({node, none, graph.position(node), graph.position(node),
                               asWritten[node], 0,
                               asWritten[node] * toDouble(graph.stopRateBelow(node)),
                               baseline.judge(graph, node)});
    }
    return endings;
}

/// Adds sums, which `takeMeans` ends.
void addEnding(Account::Item& item, const Ending& ending) {
    item.share += ending.share;
    item.winRate += ending.wins;
    // Rounding leaves a trace of the other bit in the belief, so the written part says who named
    // one.
    const Position &position = ending.written, &belief = ending.belief;
    for (int named = 0; named < 4 && position.players() == 2; ++named) {
        if (position.counts()[named] == 0 || position.counts()[named ^ 1] > 0) continue;
        const double same = belief.portion(named ^ 2), other = belief.portion(named ^ 3);
        item.named += ending.share;
        item.agreement += ending.share * (same + other > 0 ? same / (same + other) : 0.5);
        return;
    }
}

void takeMeans(Account::Item& item) {
    if (item.named > 0) item.agreement /= item.named;
    if (item.share == 0) return;
    item.named /= item.share;
    item.winRate /= item.share;
}

std::vector<double> massGivenUpBefore(const std::vector<Ending>& endings,
                                      const Analysis& analysis) {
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
    for (const Ending& ending : endings) {
        if (ending.parent == none) continue;
        double& mass = masses[ending.parent];
        // A difference this small is rounding.
        mass = mass - ending.trimmed > 1e-14 * analysis.flow(ending.parent) ? mass - ending.trimmed
                                                                            : 0;
    }
    return masses;
}

}  // namespace

Baseline::Baseline(const Position& start)
    : isTwoBit_(start.reduced() == Position::uniform(2)),
      rate_(isTwoBit_ ? Rational(1, 3) : start.stopPayoff() / start.mass()),
      rateBelow_(fixedBelow(rate_.get_num(), rate_.get_den())) {}

Verdict Baseline::judge(const Graph& graph, NodeId node) const {
    const Fixed rough = graph.stopRateBelow(node);
    if (rough != rateBelow_) return rough > rateBelow_ ? Verdict::Better : Verdict::Worse;
    return judge(graph.stopRate(node));
}

Verdict Baseline::judge(const Rational& winRate) const {
    const int order = cmp(winRate, rate_);
    if (order == 0) return Verdict::Same;
    return order > 0 ? Verdict::Better : Verdict::Worse;
}

Account::Account(const Analysis& analysis) : baseline(analysis.protocol().start) {
    const double level = baseline.rate().get_d();
    const std::vector<Ending> endings = endingsOf(analysis, baseline);
    for (const Ending& ending : endings) {
        const Verdict verdict = ending.verdict;
        Item& item =
            verdict == Verdict::Better ? better : (verdict == Verdict::Same ? same : worse);
        addEnding(item, ending);
        trimmed += ending.trimmed;
        if (verdict != Verdict::Same) item.amount += std::abs(ending.wins - ending.share * level);
    }
    for (Item* item : {&better, &same, &worse}) takeMeans(*item);
    // What does not end is given up. Summing over the splits would multiply a rounding error by
    // the countless arrivals on a tight cycle.
    if (std::ranges::max(massGivenUpBefore(endings, analysis)) > 0)
        givenUp.share = std::max(0.0, 1 - better.share - same.share - worse.share);
    givenUp.amount = givenUp.share * level;
}

std::vector<double> massEnding(const Analysis& analysis, Verdict verdict) {
    const Baseline baseline(analysis.protocol().start);
    std::vector<double> masses(analysis.graph().size());
    for (const Ending& ending : endingsOf(analysis, baseline)) {
        if (ending.verdict == verdict)
            masses[ending.parent == none ? ending.node : ending.parent] += ending.share;
    }
    return masses;
}

std::vector<TrimmedEnding> trimmedEndings(const Analysis& analysis) {
    std::vector<TrimmedEnding> trimmed;
    for (const Ending& ending : endingsOf(analysis, Baseline(analysis.protocol().start))) {
        if (ending.parent != none) trimmed.push_back({ending.parent, ending.part, ending.verdict});
    }
    return trimmed;
}

std::vector<double> massGivenUp(const Analysis& analysis) {
    return massGivenUpBefore(endingsOf(analysis, Baseline(analysis.protocol().start)), analysis);
}

Shortfall::Shortfall(const Analysis& analysis, const std::stop_token& stop,
                     const std::function<double(const Position&)>& estimateAt)
    : byNode(analysis.graph().size()) {
    constexpr int mostSweeps = 300;
    constexpr double noise = 1e-13;
    const std::vector<NodeId>& nodes = analysis.components().nodes();
    std::vector<double> estimates(byNode.size());
    for (const NodeId node : nodes) {
        throwIfStopped(stop);
        estimates[node] =
            std::max(estimateAt(analysis.graph().position(node)), analysis.approximateRate(node));
    }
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
