#include "hints/finishing.h"

#include <algorithm>

#include "game/known_values.h"
#include "line/work.h"
#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// What a protocol of two or three splits may lose, and still be offered before a long one. The
/// plain finish of (5,5,6,8) loses about 0.0025, and TwoBit at the start 0.0045.
constexpr double lossForPlainness = 3e-3;
/// The same where the long one is not offered afterwards.
constexpr double lossWithNoOffer = 5e-4;
/// The same with a limit on the rounds, where all that a further round gains is about 0.001.
constexpr double lossWithinALimit = 2e-5;

/// What the parts earn if each needs at most one more split; negative if one needs more.
double knownValueOfParts(const Split& split) {
    double sum = 0;
    for (const Position& part : split.parts()) {
        const std::optional<Rational> known = knownValue(part);
        if (!known) return -1;
        sum += known->get_d();
    }
    return sum;
}

/// Cutting a long protocol short would lose far more than taking one of fewer rounds does.
Finishes finishWithin(const Position& position, int rounds, const std::stop_token& stop) {
    constexpr int mostReadableSplits = 40;
    const auto fromHere = [&position](const AnalysisPtr& found) {
        return Protocol{.start = position, .splits = found->reduced().splits};
    };
    const AnalysisPtr best = bestWithinRounds(position, rounds, Effort::Best, stop);
    AnalysisPtr readable = best;
    while (readable->summary().splits > mostReadableSplits)
        readable = bestWithinRounds(position, --rounds, Effort::Glance, stop);
    const auto lossOf = [&best](const AnalysisPtr& other) {
        return best->approximateRate(Graph::start) - other->approximateRate(Graph::start);
    };
    // It has at most two rounds.
    if (std::optional<Protocol> plain = rounds >= 2 ? plainFinish(position) : std::nullopt) {
        AnalysisPtr simple = analyse(std::move(*plain), stop);
        if (lossOf(simple) <= lossWithinALimit) readable = std::move(simple);
    }
    if (lossOf(readable) <= 0) return {fromHere(readable)};
    return {fromHere(readable), fromHere(best), lossOf(readable)};
}

}  // namespace

std::optional<std::array<int, 3>> wholeNumberSteps(const Position& position, int speaker,
                                                   int multiple) {
    constexpr int largest = 24;
    if (std::ranges::max(position.counts()) * multiple > largest) return std::nullopt;
    Integer silent = 0;
    for (int entry = 0; entry < position.size(); ++entry) {
        if (entry / 2 != speaker) silent = gcd(silent, position.counts()[entry]);
    }
    const auto steps = [&](const Integer& count) {
        return std::max(1, multiple * static_cast<int>(count.get_si()));
    };
    const int own = 2 * speaker;
    return std::array{steps(position.counts()[own]), steps(position.counts()[own + 1]),
                      steps(silent)};
}

std::optional<Protocol> plainFinish(const Position& position) {
    if (position.players() != 2 || knownValue(position)) return std::nullopt;
    std::optional<Split> best;
    double bestValue = position.stopPayoff().get_d();
    // Finer numbers only where they earn more.
    for (int choice = 0; choice < 4; ++choice) {
        const int speaker = choice % 2, own = 2 * speaker;
        const std::array<int, 3> steps =
            wholeNumberSteps(position, speaker, 1 + choice / 2).value_or(std::array{-1, -1, 1});
        for (int index = 0; index < (steps[0] + 1) * (steps[1] + 1) * (steps[2] / 2); ++index) {
            const int first = index % (steps[0] + 1),
                      second = index / (steps[0] + 1) % (steps[1] + 1),
                      share = 1 + index / (steps[0] + 1) / (steps[1] + 1);
            const Split split =
                allowedSplit(position, speaker, position[own] * first / steps[0],
                             position[own + 1] * second / steps[1], fraction(share, steps[2]));
            const double value = knownValueOfParts(split);
            if (value <= bestValue * (1 + 1e-12)) continue;
            best = split;
            bestValue = value;
        }
    }
    if (!best) return std::nullopt;
    Protocol plain{
        .start = position,
        .splits = {best->parts()[0].unit().get_den() == 1 && best->parts()[1].unit().get_den() == 1
                       ? *best
                       : best->inWholeNumbers()}};
    for (const Position& part : best->parts()) {
        if (const std::optional<Split> finishing =
                isFinished(part) ? std::nullopt : finishingSplit(part))
            plain = withSplits(plain, {finishing->inWholeNumbers()});
    }
    return plain;
}

Finishes finishReadably(const Advisor& advisor, const Position& position,
                        const std::stop_token& stop, RoundLimit rounds) {
    if (rounds) return finishWithin(position, *rounds, stop);
    Protocol strongest = advisor.finish(position, stop);
    const std::optional<Protocol> plain = plainFinish(position);
    if (!plain || plain->splits.size() >= strongest.splits.size()) return {std::move(strongest)};
    const double lost = Analysis(strongest, stop).approximateRate(Graph::start) -
                        Analysis(*plain, stop).approximateRate(Graph::start);
    if (lost > lossForPlainness) return {std::move(strongest)};
    return {*plain, lost > 1e-9 ? std::optional(std::move(strongest)) : std::nullopt, lost};
}

std::vector<Split> finishLeaves(const Advisor& advisor, const Analysis& analysis,
                                const Progress& progress, RoundLimit limit,
                                const std::optional<LineOfPlay>& line) {
    const Graph& graph = analysis.graph();
    const LineOfPlay followed = line.value_or(LineOfPlay(analysis.protocol().start));
    const Work work(analysis, followed);
    const RoundsLeft left(analysis, followed, limit);
    std::vector<NodeId> leaves;
    for (NodeId node = 0; node < graph.size(); ++node) {
        if (work.splits[node] == none && (!limit || work.flows[node] > 0)) leaves.push_back(node);
    }
    std::ranges::stable_sort(leaves, std::greater(), [&](NodeId node) { return work.flows[node]; });
    std::vector<Split> splits;
    for (int done = 0; done < sizeOf(leaves) && !progress.hasHadEnough(); ++done) {
        progress.reach(1.0 * done / sizeOf(leaves));
        const Finishes both = finishReadably(advisor, graph.position(leaves[done]), progress.stop(),
                                             left.at(leaves[done]));
        const Protocol& finished =
            both.stronger && both.lead > lossWithNoOffer ? *both.stronger : both.readable;
        splits.insert(splits.end(), finished.splits.begin(), finished.splits.end());
    }
    return splits;
}

}  // namespace splitgame
