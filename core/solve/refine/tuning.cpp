// Tune is a local search on the odds x of a protocol whose shape is fixed: maximise its rate R(x).
//
// 1. Import the protocol as a FloatProtocol, or with more than two players as a Plan.
// 2. Climb, by pattern search (odds_tuning.cpp) or by L-BFGS (plan/plan_tuning.cpp).
// 3. Round to exact numbers and prove them. The original stays unless the result earns as much.
//
// The frames on the way lie on the straight line  x(t) = (1 - t)·x_before + t·x_tuned.
#include "refine/tuning.h"

#include <numeric>

#include "line/work.h"
#include "plan/plan_rewiring.h"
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

/// Returns the protocol as it is if tuning gains nothing.
Reworked tuneCrowd(const AnalysisPtr& analysis, const LineOfPlay& line, const Progress& progress) {
    constexpr double worthwhile = 1e-6;
    const Plan plan = tunedPlan(*analysis, line, progress.part(0, 0.9));
    if (plan.value() < planOfWork(*analysis, line).value() + worthwhile) return {analysis, line};
    const Reworked tuned =
        withPlannedSplits(analysis, line, plan, plan.exactSplits(worthwhile / 2), progress.stop());
    // Work that does not pay yet may be improved, but not thrown away for no gain.
    const Rational gain =
        tuned.analysis->successProbability().value - analysis->successProbability().value;
    const bool keepsItsSplits =
        tuned.analysis->protocol().splits.size() == analysis->protocol().splits.size();
    return gain > worthwhile || (gain >= 0 && keepsItsSplits) ? tuned : Reworked{analysis, line};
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

Plan planOfWork(const Analysis& analysis, const LineOfPlay& line) {
    return {analysis.graph(), Work(analysis, line).splits, true};
}

Plan tunedPlan(const Analysis& analysis, const LineOfPlay& line, const Progress& progress) {
    // In steps times nodes. It counts work, so the result does not depend on the machine's speed.
    constexpr int work = 600'000, leastSteps = 60, mostSteps = 900;
    constexpr double allCrumbs = 2e-5;
    Plan plan = planOfWork(analysis, line);
    const int nodes = sizeOf(plan.nodes), steps = std::clamp(work / nodes, leastSteps, mostSteps);
    tunePlan(plan, steps, progress.part(0, 0.8));
    for (int before = 0; sizeOf(plan.nodes) != std::exchange(before, sizeOf(plan.nodes));)
        sweepUpCrumbs(plan, allCrumbs / nodes);
    // What is left may now do better.
    if (sizeOf(plan.nodes) < 0.9 * nodes) tunePlan(plan, steps / 2, progress.part(0.8, 1));
    return plan;
}

Reworked withPlannedSplits(const AnalysisPtr& analysis, const LineOfPlay& line, const Plan& plan,
                           const std::vector<Split>& splits, const std::stop_token& stop) {
    Protocol edited = analysis->protocol();
    for (int index = 0; const Plan::Node& node : plan.nodes) {
        if (node.speaker != none)
            edited.splits[node.origin] =
                splits[index++].withNote(edited.splits[node.origin].note());
    }
    const AnalysisPtr moved = analyse(std::move(edited), stop, Precision::Bounds);
    std::vector<SplitId> sources(moved->protocol().splits.size());
    std::iota(sources.begin(), sources.end(), 0);
    const Reworked pruned =
        withoutDeadBranches({moved, withSameSteps(line, *moved)}, *analysis, sources, stop);
    const AnalysisPtr result =
        analyse(withoutOrphans(pruned.analysis->protocol(), analysis->graph()), stop);
    return {result, pruned.line.movedTo(*result)};
}

std::optional<FloatProtocol> tunedOdds(const AnalysisPtr& analysis, const LineOfPlay& line,
                                       const Progress& progress) {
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
    if (analysis->protocol().start.players() > 2) return tuneCrowd(analysis, line, progress);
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
