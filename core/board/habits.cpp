#include "board/habits.h"

#include "board/spot.h"
#include "protocol/account.h"

namespace splitgame {
namespace {

double ratioOrZero(double part, double whole) {
    return whole > 0 ? part / whole : 0;
}

double oddsOfPlayer(const Orientations& orientations, const Oriented& at, int player,
                    double before) {
    const std::span<const double> portions = orientations.portions(at.node);
    return PairEntries::partOf(portions[at.symmetry.sourceEntry(2 * player)],
                               portions[at.symmetry.sourceEntry(2 * player + 1)],
                               static_cast<float>(before));
}

/// Adds sums, which become means once all endings are in.
void addEnding(Habits::Endings& endings, const Orientations& orientations, NodeId node) {
    const double flow = orientations.analysis().flow(node);
    endings.share += flow;
    endings.winRate += flow * toDouble(orientations.analysis().graph().stopRateBelow(node));
    if (orientations.players() > 2) return;
    const std::span<const double> entries = orientations.portions(node);
    for (int named = 0; named < 4; ++named) {
        if (entries[named] == 0 || entries[named ^ 1] > 0) continue;
        endings.named += flow;
        endings.agreement +=
            flow * PairEntries::partOf(entries[named ^ 3], entries[named ^ 2], 0.5F);
        return;
    }
}

}  // namespace

Habits::Habits(const Orientations& orientations) {
    const Analysis& analysis = orientations.analysis();
    const Baseline baseline(analysis.protocol().start);
    for (const NodeId node : analysis.components().nodes()) {
        const SplitId id = analysis.strategy()[node];
        if (id == none) {
            const Verdict verdict = baseline.judge(analysis.graph(), node);
            addEnding(
                verdict == Verdict::Better ? better : (verdict == Verdict::Same ? same : worse),
                orientations, node);
            continue;
        }
        const Orientations::Played played = orientations.play({node}, id);
        if (played.speaker == none) continue;
        const double before = oddsOfPlayer(orientations, {node}, played.speaker, 0.5);
        for (int part = 0; part < 2; ++part) {
            const Oriented& child = played.parts[part];
            const double flow =
                analysis.flow(node) * toDouble(analysis.graph().move(id).weight[part]);
            const SplitId next = analysis.strategy()[child.node];
            if (next == none) {
                last += flow;
                continue;
            }
            const double after = oddsOfPlayer(orientations, child, played.speaker, before);
            const bool isFaint = std::abs(after - before) < faintStep;
            (isFaint ? faint : loud) += flow;
            if (isFaint && std::abs(after - 0.5) > std::abs(before - 0.5)) outwards += flow;
            if (orientations.play(child, next).speaker != played.speaker) takingTurns += flow;
        }
    }
    outwards = ratioOrZero(outwards, faint);
    takingTurns = ratioOrZero(takingTurns, faint + loud);
    for (Endings* endings : {&better, &same, &worse}) {
        endings->agreement = ratioOrZero(endings->agreement, endings->named);
        endings->named = ratioOrZero(endings->named, endings->share);
        endings->winRate = ratioOrZero(endings->winRate, endings->share);
    }
}

}  // namespace splitgame
