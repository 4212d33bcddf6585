// A plan's values and flows, which are those of an absorbing Markov chain. A node has the entries
// x, of mass 1, and its message leaves the part c∘x on one side, where c are the chances. With y
// for the entries of the node that this side leads to,
//
//     scale = min over the entries e of  c_e·x_e / y_e
//     value = Σ scale · (the part's value),  or at an ending what stopping pays
//     flow  = Σ scale · (the parent's flow),  and 1 more at the start
//
// Both systems are solved by Gauss-Seidel iteration, one strongly connected part at a time.
#include "plan/plan.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <ranges>

#include "board/slice.h"
#include "game/symmetry.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// Repeats a sweep, which returns its largest relative change, until that is rounding noise.
template <class Sweep>
void sweepUntilStill(Sweep sweep) {
    constexpr int mostSweeps = 4000;
    constexpr double noise = 1e-13;
    for (int done = 0; done < mostSweeps && sweep() > noise; ++done) {
    }
}

}  // namespace

double fittingScale(std::span<const double> part, std::span<const double> target,
                    const Symmetry& symmetry) {
    double scale = std::numeric_limits<double>::max();
    for (int entry = 0; entry < sizeOf(part) && scale > 0; ++entry) {
        const double wanted = target[symmetry.sourceEntry(entry)];
        if (wanted > 0 && scale * wanted > part[entry]) scale = part[entry] / wanted;
    }
    return scale;
}

std::vector<double> Plan::Node::part(int side) const {
    std::vector<double> taken = entries;
    for (int entry = 0; entry < sizeOf(taken); ++entry)
        taken[entry] *= side == 0 ? chances[caseOf(entry)] : 1 - chances[caseOf(entry)];
    return taken;
}

Plan::Plan(const Graph& graph, const Strategy& strategy, bool keepsOtherSplits)
    : nodes(graph.size()) {
    const Components reached(graph, strategy);
    const auto pin = [&](NodeId id) {
        if (id != none) nodes[id].pinned = graph.position(id);
    };
    pin(Graph::start);
    for (SplitId id = 0; id < sizeOf(graph.protocol().splits) && keepsOtherSplits; ++id) {
        const Move& move = graph.move(id);
        if (reached.of(move.from) != none && strategy[move.from] == id) continue;
        for (const NodeId touched : {move.from, move.to[0], move.to[1]}) pin(touched);
    }
    for (const NodeId id : reached.nodes()) {
        Node& node = nodes[id];
        node.entries = graph.position(id).portions();
        node.origin = strategy[id];
        if (node.origin == none) continue;
        const Split split = graph.split(node.origin).orientedLike(graph.position(id));
        node.speaker = split.speaker();
        std::ranges::transform(chancesOfLeft(split, node.speaker), node.chances.begin(),
                               &Rational::get_d);
        for (int side = 0; side < sizeOf(split.parts()); ++side) {
            const NodeId to = graph.move(node.origin).to[side];
            if (to != none)
                node.arms[side] = {to, graph.position(to).symmetryTo(split.parts()[side])};
        }
    }
    settle();
}

Plan::Plan(const Position& start) {
    nodes[add(start.portions())].pinned = start;
    settle();
}

int Plan::add(std::vector<double> entries) {
    const double mass = std::accumulate(entries.begin(), entries.end(), 0.0);
    for (double& entry : entries) entry /= mass;
    const double value = approximateStopPayoff(entries);
    nodes.push_back({.entries = std::move(entries), .value = value});
    return sizeOf(nodes) - 1;
}

void Plan::speak(int node, int speaker, std::span<const Answer> answers) {
    nodes[node].speaker = speaker;
    for (int which = 0; which < 3; ++which) {
        double all = 0;
        for (const Answer& answer : answers) all += answer.chances[which];
        nodes[node].chances[which] = all > 0 ? answers[0].chances[which] / all : 1;
    }
    std::array arms{answers[0].arm, answers.size() == 2 ? answers[1].arm : Arm()};
    if (answers.size() > 2) {
        arms[1].to = add(nodes[node].part(1));
        speak(arms[1].to, speaker, answers.subspan(1));
    }
    nodes[node].arms = arms;
    nodes[node].value = 0;
    for (int side = 0; side < 2; ++side) {
        if (arms[side].to == none) continue;
        const Node& to = nodes[arms[side].to];
        nodes[node].value +=
            to.value * fittingScale(nodes[node].part(side), to.entries, arms[side].symmetry);
    }
}

void Plan::replaceStartBy(const Arm& twin) {
    Node start = nodes[twin.to];
    const Symmetry back = inverseOf(twin.symmetry);
    start.entries = nodes[0].entries;
    start.pinned = nodes[0].pinned;
    if (start.speaker != none) start.speaker = back.source[start.speaker];
    if (twin.symmetry.flipsBit) std::swap(start.chances[0], start.chances[1]);
    for (Arm& arm : start.arms) arm.symmetry = composed(arm.symmetry, twin.symmetry);
    nodes[0] = std::move(start);
    for (Node& node : nodes) {
        for (Arm& arm : node.arms) {
            if (arm.to == twin.to) arm = {0, composed(back, arm.symmetry)};
        }
    }
}

void Plan::keepReached() {
    std::vector<int> places(nodes.size(), none);
    std::vector<Node> kept;
    const Components found(sizeOf(nodes), 0, 0, [&](int index, std::vector<int>& successors) {
        places[index] = sizeOf(kept);
        for (const Arm& arm : kept.emplace_back(std::move(nodes[index])).arms)
            successors.push_back(arm.to);
    });
    nodes = std::move(kept);
    for (Node& node : nodes) {
        for (Arm& arm : node.arms) arm.to = arm.to == none ? none : places[arm.to];
    }
    components_.assign(found.size(), {});
    for (const int index : found.nodes()) components_[found.of(index)].push_back(places[index]);
}

void Plan::settle() {
    keepReached();
    for (Node& node : nodes) {
        const double mass = std::accumulate(node.entries.begin(), node.entries.end(), 0.0);
        for (double& entry : node.entries) entry /= mass;
        node.value = node.speaker == none ? approximateStopPayoff(node.entries) : 0;
    }
    for (Node& node : nodes) {
        for (int side = 0; side < 2; ++side) {
            Arm& arm = node.arms[side];
            arm.scale = arm.to == none
                            ? 0
                            : fittingScale(node.part(side), nodes[arm.to].entries, arm.symmetry);
        }
    }
    solveValues();
    solveFlows();
}

void Plan::solveValues() {
    for (const std::vector<int>& component : components_) {
        sweepUntilStill([&] {
            double change = 0;
            for (const int index : component) {
                Node& node = nodes[index];
                if (node.speaker == none) continue;
                double sum = 0;
                for (const Arm& arm : node.arms)
                    sum += arm.to == none ? 0 : arm.scale * nodes[arm.to].value;
                change = std::max(change, std::abs(sum - std::exchange(node.value, sum)));
            }
            return change;
        });
    }
}

void Plan::solveFlows() {
    std::vector<double> waiting(nodes.size());
    waiting[0] = 1;
    for (Node& node : nodes) node.flow = 0;
    for (const std::vector<int>& component : std::views::reverse(components_)) {
        sweepUntilStill([&] {
            double moved = 0, all = std::numeric_limits<double>::min();
            for (const int index : std::views::reverse(component)) {
                const double arriving = std::exchange(waiting[index], 0);
                moved += arriving;
                all += nodes[index].flow += arriving;
                for (const Arm& arm : nodes[index].arms) {
                    if (arm.to != none) waiting[arm.to] += arm.scale * arriving;
                }
            }
            // Flows only steer, and need fewer digits than values.
            constexpr double leniency = 1e-4;
            return leniency * moved / all;
        });
    }
}

}  // namespace splitgame
