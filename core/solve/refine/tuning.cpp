#include "refine/tuning.h"

#include "protocol/editing.h"
#include "refine/strategy_tuning.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// As far as the line's steps still fit a protocol whose splits have moved.
LineOfPlay withSameSteps(const LineOfPlay& line, const Analysis& moved) {
    LineOfPlay carried(moved.protocol().start);
    for (const Turn& turn : line.played()) {
        const Split& split = moved.graph().split(turn.step.split);
        if (!split.whole().sharesRayWith(carried.position()) ||
            turn.step.part >= sizeOf(split.parts()))
            break;
        carried.advance(split, turn.step);
    }
    return carried.continuedIn(moved);
}

/// Where it has become best to stop, the split that was played goes, with all that only it led to.
/// `played` are the places, in the tuned protocol, of the splits that were played before. A split
/// that has variations stays, since they are the user's to compare.
Reworked withoutDeadBranches(Reworked tuned, std::span<const SplitId> played, const std::stop_token& stop) {
    const Analysis& analysis = *tuned.analysis;
    const Graph& graph = analysis.graph();
    std::vector<bool> isDead(graph.protocol().splits.size());
    for (const SplitId id : played) {
        const NodeId node = graph.move(id).from;
        isDead[id] = analysis.strategy()[node] == none && graph.splitsAt(node).size() == 1;
    }
    if (std::ranges::count(isDead, true) == 0) return tuned;
    Protocol kept = graph.protocol();
    kept.splits.clear();
    for (SplitId id = 0; id < sizeOf(isDead); ++id) {
        if (!isDead[id]) kept.splits.push_back(graph.split(id));
    }
    const AnalysisPtr pruned = analyse(withoutOrphans(std::move(kept), graph), stop);
    return {pruned, tuned.line.movedTo(*pruned)};
}

}  // namespace

std::optional<FloatProtocol> tunedOdds(const AnalysisPtr& analysis, const LineOfPlay& line,
                                       const Progress& progress) {
    if (analysis->protocol().start.players() != 2)
        throw InputError("that needs a game of two players, and this one has " +
                         std::to_string(analysis->protocol().start.players()));
    std::optional<FloatProtocol> protocol = FloatProtocol::of(analysis, line);
    if (!protocol || protocol->nodes[FloatProtocol::start].stops() || !protocol->isSound())
        return std::nullopt;
    for (const int index : protocol->mainNodes())
        protocol->nodes[index].isAsWritten = index == FloatProtocol::start;
    tuneOdds(*protocol, thoroughTuning, progress);
    if (!protocol->isSound()) return std::nullopt;
    return protocol;
}

Reworked tune(const AnalysisPtr& analysis, const LineOfPlay& line, const Progress& progress,
              const std::function<void(const Reworked&)>& onTheWay) {
    if (analysis->protocol().start.players() > 2) {
        const AnalysisPtr tuned = tuneStrategy(analysis, progress);
        return {tuned, tuned == analysis ? line : withSameSteps(line, *tuned)};
    }
    constexpr int frames = 10;
    constexpr double worthwhile = 1e-9;
    const std::stop_token& stop = progress.stop();
    const std::optional<FloatProtocol> tuned = tunedOdds(analysis, line, progress.part(0, 0.9));
    if (!tuned) return {analysis, line};
    FloatProtocol before = *FloatProtocol::of(analysis, line);
    if (tuned->rate() < before.settle(fineTolerance) + worthwhile) return {analysis, line};
    const auto outcomeOf = [&](const FloatProtocol& protocol) {
        const FloatProtocol::Rounded built = protocol.rounded(stop);
        return Reworked{analyse(built.protocol, stop),
                        built.lineAlong(before.routeOf(line).value_or(FloatProtocol::Route()))};
    };
    Reworked result = outcomeOf(*tuned);
    // Tuning one variation may move a position that a better one shares.
    if (result.analysis->successProbability().value < analysis->successProbability().value)
        return {analysis, line};
    for (int frame = 1; frame < frames && onTheWay && !progress.hasHadEnough(); ++frame) {
        FloatProtocol between = *tuned;
        for (const int variable : movableVariables(before)) {
            const double from = before.rough({variable}), to = tuned->rough({variable});
            between.set({variable}, simplestNear(from + (to - from) * frame / frames, 2e-4));
        }
        if (!between.isSound()) continue;
        between.settle(fineTolerance);
        onTheWay(outcomeOf(between));
    }
    return result;
}

}  // namespace splitgame
