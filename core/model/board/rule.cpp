#include "board/rule.h"

#include <numeric>
#include <ranges>

#include "board/orientations.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// For each of `allMirrorImages`.
using ByImage = std::array<double, 4>;

Oriented imageOf(NodeId node, int image) {
    return {node, mirror(allMirrorImages[image].swapsPair, allMirrorImages[image].flipsBit)};
}

/// How the mass that arrives at each node divides among its mirror images. The analysis has the
/// totals, so a few laps of a cycle are enough to tell the proportions.
std::vector<ByImage> arrivalsByImage(const Orientations& orientations,
                                     const std::stop_token& stop) {
    constexpr int mostLaps = 100;
    constexpr double negligible = 1e-9;
    const Analysis& analysis = orientations.analysis();
    const Components& components = analysis.components();
    std::vector<ByImage> arrived(analysis.graph().size()), waiting(arrived.size());
    waiting[Graph::start][0] = 1;
    const auto passOn = [&](NodeId node, int image) {
        const double mass = std::exchange(waiting[node][image], 0);
        const SplitId id = analysis.strategy()[node];
        arrived[node][image] += mass;
        if (mass == 0 || id == none) return 0.0;
        const Orientations::Played played = orientations.play(imageOf(node, image), id);
        for (int part = 0; part < 2; ++part) {
            const auto& [child, symmetry] = played.parts[part];
            if (child != none)
                waiting[child][(symmetry.flipsBit ? 1 : 0) + (symmetry.movesPlayers() ? 2 : 0)] +=
                    mass * toDouble(analysis.graph().move(id).weight[part]);
        }
        return mass;
    };
    for (int component = components.size() - 1; component >= 0; --component) {
        throwIfStopped(stop);
        double passed = 0;
        for (int lap = 0; lap < (components.isCyclic(component) ? mostLaps : 1); ++lap) {
            double now = 0;
            for (const NodeId node : std::views::reverse(components[component])) {
                for (int image = 0; image < sizeOf(allMirrorImages); ++image)
                    now += passOn(node, image);
            }
            passed += now;
            if (now <= negligible * passed) break;
        }
    }
    return arrived;
}

}  // namespace

Rule::Endings Rule::endings(bool areTogether) const {
    Endings sum;
    for (int index = 0; index < Stance::count; ++index) {
        if ((Stance::withIndex(index).backer == Stance::both) == areTogether)
            sum = {sum.share + ends[index], sum.wins + wins[index]};
    }
    return sum;
}

Rule ruleOf(const AnalysisPtr& of, const Stances& stances, const std::stop_token& stop) {
    Rule rule;
    if (!stances.fit()) return rule;
    const Analysis& analysis = *of;
    const Orientations orientations(of, stop);
    const auto entriesOf = [&](const Oriented& at) {
        return PairEntries(orientations.portions(at.node), at.symmetry);
    };
    const auto stanceOf = [&](const Oriented& at) {
        const SplitId id = analysis.strategy()[at.node];
        return stances.at(id, orientations.play(at, id).speaker, entriesOf(at).entries).value();
    };
    const auto add = [&](const Oriented& at, const Step& step, double plays) {
        const Stances::Message message = stances.message(step);
        rule.secondsAtOnce = rule.secondsAtOnce || (message.kind == MessageKind::Opens &&
                                                    message.after == Stances::Role::BothBack);
        if (!isJump(message.kind) && message.kind != MessageKind::Names) return;
        const auto [speaker, parts] = orientations.play(at, step.split);
        if (isJump(message.kind)) {
            rule.jumps[stanceOf(at).index()][stanceOf(parts[step.part]).index()] +=
                plays * message.chance;
            return;
        }
        // A file may trim the listener's leaning off the ending, so that is taken from before.
        const int bit = entriesOf(parts[step.part]).entries[2 * speaker + 1] > 0 ? 1 : 0;
        const int end = Stance::ofEnding(speaker, bit, entriesOf(at).spot()).index();
        rule.ends[end] += plays * message.chance;
        rule.wins[end] += plays * toDouble(analysis.graph().move(step.split).weight[step.part]) *
                          analysis.approximateRate(parts[step.part].node);
    };
    const std::vector<ByImage> arrived = arrivalsByImage(orientations, stop);
    for (const NodeId node : analysis.components().nodes()) {
        const double all = std::accumulate(arrived[node].begin(), arrived[node].end(), 0.0);
        for (int image = 0; image < sizeOf(allMirrorImages) && all > 0; ++image) {
            for (int part = 0; part < 2; ++part)
                add(imageOf(node, image), {analysis.strategy()[node], part},
                    analysis.flow(node) * arrived[node][image] / all);
        }
    }
    return rule;
}

}  // namespace splitgame
