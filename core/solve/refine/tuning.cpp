// Tune is a local search on the odds x of a protocol whose shape is fixed: maximise its rate R(x).
//
// 1. Import the protocol as a FloatProtocol, or with more than two players as a Plan.
// 2. Climb, by pattern search (odds_tuning.cpp) or by L-BFGS (plan/plan_tuning.cpp).
// 3. Round to exact numbers and prove them. The original stays unless the result earns as much.
//
// The frames on the way lie on the straight line  x(t) = (1 - t)·x_before + t·x_tuned.
#include "refine/tuning.h"

#include <numeric>

#include "plan/plan_tuning.h"
#include "protocol/editing.h"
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

/// The splits keep their places and notes, and a position that another split touches stays where it
/// is. Returns `analysis` itself if that gains nothing.
AnalysisPtr tuneStrategy(const AnalysisPtr& analysis, const Progress& progress) {
    constexpr double worthwhile = 1e-6;
    // In steps times nodes. It counts work, so the result does not depend on the machine's speed.
    constexpr int work = 600'000, leastSteps = 60, mostSteps = 900;
    Plan plan(*analysis, true);
    const double before = plan.value();
    tunePlan(plan, std::clamp(work / sizeOf(plan.nodes), leastSteps, mostSteps),
             progress.part(0, 0.9));
    if (plan.value() < before + worthwhile) return analysis;
    Protocol tuned = analysis->protocol();
    const std::vector<Split> splits = plan.exactSplits(worthwhile / 2);
    for (int index = 0; const Plan::Node& node : plan.nodes) {
        if (node.speaker != none)
            tuned.splits[node.origin] = splits[index++].withNote(tuned.splits[node.origin].note());
    }
    AnalysisPtr result = analyse(std::move(tuned), progress.stop());
    return result->successProbability().value > analysis->successProbability().value ? result
                                                                                     : analysis;
}

/// A split that was played, and is no longer, goes with all that only it led to. Beside a variation
/// it stays, since those are the user's to compare. `sources` has, for each split of the tuned
/// protocol, its place `before`, or `none`.
Reworked withoutDeadBranches(const Reworked& tuned, const Analysis& before,
                             const std::vector<SplitId>& sources, const std::stop_token& stop) {
    const Analysis& after = *tuned.analysis;
    const Graph& graph = after.graph();
    const auto wasPlayed = [&](SplitId id) {
        return sources[id] != none && before.plays(sources[id]);
    };
    const std::vector<bool> isAttached = graph.reachableFrom(Graph::start);
    Protocol kept = withSplitsWhere(graph, [&](SplitId id) {
        const NodeId node = graph.move(id).from;
        const bool isPassedOver = after.isPlayed(node) && !after.plays(id) &&
                                  std::ranges::all_of(graph.splitsAt(node), wasPlayed);
        return !isPassedOver && (isAttached[node] || !wasPlayed(id));
    });
    if (kept.splits.size() == sources.size()) return tuned;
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
    const std::stop_token& stop = progress.stop();
    if (analysis->protocol().start.players() > 2) {
        const AnalysisPtr tuned = tuneStrategy(analysis, progress);
        if (tuned == analysis) return {analysis, line};
        std::vector<SplitId> sources(analysis->protocol().splits.size());
        std::iota(sources.begin(), sources.end(), 0);
        return withoutDeadBranches({tuned, withSameSteps(line, *tuned)}, *analysis, sources, stop);
    }
    constexpr int frames = 10;
    // A frame is only looked at, so its odds are rounded by up to this much.
    constexpr double frameTolerance = 2e-4;
    constexpr double worthwhile = 1e-9;
    const std::optional<FloatProtocol> tuned = tunedOdds(analysis, line, progress.part(0, 0.9));
    if (!tuned) return {analysis, line};
    FloatProtocol before = *FloatProtocol::of(analysis, line);
    if (tuned->rate() < before.settle(fineTolerance) + worthwhile) return {analysis, line};
    const auto outcomeOf = [&](const FloatProtocol::Rounded& built) {
        return Reworked{analyse(built.protocol, stop),
                        built.lineAlong(before.routeOf(line).value_or(FloatProtocol::Route()))};
    };
    const FloatProtocol::Rounded built = tuned->rounded(stop);
    Reworked result = withoutDeadBranches(outcomeOf(built), *analysis, built.sources, stop);
    // Tuning one variation may move a position that a better one shares.
    if (result.analysis->successProbability().value < analysis->successProbability().value)
        return {analysis, line};
    for (int frame = 1; frame < frames && onTheWay && !progress.hasHadEnough(); ++frame) {
        FloatProtocol between = *tuned;
        for (const int variable : movableVariables(before)) {
            const double from = before.rough({variable}), to = tuned->rough({variable});
            between.set({variable},
                        simplestNear(from + (to - from) * frame / frames, frameTolerance));
        }
        if (!between.isSound()) continue;
        between.settle(fineTolerance);
        onTheWay(outcomeOf(between.rounded(stop)));
    }
    return result;
}

}  // namespace splitgame
