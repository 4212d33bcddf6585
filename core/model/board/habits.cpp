#include "board/habits.h"

#include "board/spot.h"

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

}  // namespace

Habits::Habits(const Orientations& orientations)
    : rounds(orientations.analysis().summary().expectedRounds) {
    const Analysis& analysis = orientations.analysis();
    for (const NodeId node : analysis.components().nodes()) {
        const SplitId id = analysis.strategy()[node];
        if (id == none) continue;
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
}

}  // namespace splitgame
