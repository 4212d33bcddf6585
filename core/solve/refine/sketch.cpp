#include "refine/sketch.h"

#include <algorithm>
#include <cmath>

#include "support/size.h"

namespace splitgame {
namespace {

constexpr int mostSketchSweeps = 400;

}  // namespace

Sketch::Sketch(OddsList oddsList, const Position& startPosition)
    : odds(std::move(oddsList)), start(startPosition), startPoint(RayPoint::of(startPosition)) {}

Sketch::View Sketch::view(const Edge& edge) const {
    const Node& node = nodes[edge.node];
    View seen{node.p, node.q, node.n, node.v};
    if (edge.swapped) seen = {node.q, node.p, 1 / node.n, node.v / node.n};
    if (edge.flipped) seen = {odds.flipped(seen.p), odds.flipped(seen.q), seen.n, seen.v};
    return seen;
}

double Sketch::cover(double part, double held) {
    return part == held ? 1 : std::max(part / held, (1 - part) / (1 - held));
}

std::array<double, 2> Sketch::weights(const Node& node) const {
    const auto oddsOfPart = [this](const Edge& edge) {
        const int index = edge.swapped ? nodes[edge.node].q : nodes[edge.node].p;
        return odds[edge.flipped ? odds.flipped(index) : index];
    };
    const double first = oddsOfPart(node.parts[0]), second = oddsOfPart(node.parts[1]);
    const double weight = (odds[node.p] - first) / (second - first);
    return {1 - weight, weight};
}

Sketch::Edge Sketch::addLeaf(int p, int q, bool pays) {
    nodes.push_back({.p = p, .q = q, .n = pays ? 1.0 : 0.0});
    refresh(nodes.back());
    return {sizeOf(nodes) - 1};
}

void Sketch::refresh(Node& node) const {
    if (node.isLeaf()) {
        if (node.isEmpty()) return;
        node.n = odds[node.p] / odds[node.q];
        node.v = odds[node.p];
        return;
    }
    const std::array<double, 2> weight = weights(node);
    double n = 0, v = 0;
    for (int side = 0; side < 2; ++side) {
        const View part = view(node.parts[side]);
        n += weight[side] * part.n * (part.q == node.q ? 1 : cover(odds[part.q], odds[node.q]));
        v += weight[side] * part.v;
    }
    // A cycle that must drop more than it brings back needs ever more mass, without a limit.
    node.n = n < 1e30 ? std::max(n, 1e-30) : 1e30;
    node.v = v;
}

double Sketch::settle(const std::stop_token& stop) {
    for (int sweep = 0; sweep < mostSketchSweeps; ++sweep) {
        throwIfStopped(stop);
        double change = 0;
        for (Node& node : nodes) {
            const double n = node.n, v = node.v;
            refresh(node);
            change = std::max(change, (std::abs(node.n - n) + std::abs(node.v - v)) / (1 + n));
        }
        if (change < 2e-10) break;
    }
    return value();
}

void Sketch::weigh(const std::stop_token& stop) {
    struct Waiting {
        double flow = 0;
        double cost = 0;
    };
    std::vector<Waiting> waiting(nodes.size());
    const auto send = [&](const Edge& edge, double heldOdds, double flow, double cost) {
        const Node& part = nodes[edge.node];
        cost *= cover(odds[view(edge).q], heldOdds);
        waiting[edge.node].flow += edge.swapped ? flow / part.n : flow;
        waiting[edge.node].cost += edge.swapped ? (flow * part.v - cost) / (part.n * part.n) : cost;
    };
    for (Node& node : nodes) node.flow = node.cost = 0;
    const Opening first = open(opening);
    for (int side = 0; side < 2; ++side) {
        const double flow = first.weights[side] / (1 + startPoint.n);
        if (flow > 0) send(opening[side], startPoint.q, flow, flow * first.price);
    }
    double moved = 1;
    for (int sweep = 0; sweep < mostSketchSweeps && moved > 1e-9; ++sweep) {
        throwIfStopped(stop);
        moved = 0;
        for (int index = sizeOf(nodes) - 1; index >= 0; --index) {
            Node& node = nodes[index];
            const Waiting arriving = std::exchange(waiting[index], {});
            node.flow += arriving.flow;
            node.cost += arriving.cost;
            if (node.isLeaf() || arriving.flow == 0) continue;
            moved += arriving.flow;
            const std::array<double, 2> weight = weights(node);
            for (int side = 0; side < 2; ++side) {
                send(node.parts[side], odds[node.q], weight[side] * arriving.flow,
                     weight[side] * arriving.cost);
            }
        }
    }
}

std::vector<int> Sketch::compact() {
    std::vector<int> renamed(nodes.size(), none);
    std::vector<bool> seen(nodes.size());
    std::vector<Node> kept;
    std::vector<std::pair<int, bool>> stack;
    for (const Edge& edge : opening) {
        if (edge.node != none) stack.emplace_back(edge.node, false);
    }
    while (!stack.empty()) {
        const auto [index, partsDone] = stack.back();
        stack.pop_back();
        if (partsDone) {
            renamed[index] = sizeOf(kept);
            kept.push_back(nodes[index]);
        } else if (!seen[index]) {
            seen[index] = true;
            stack.emplace_back(index, true);
            for (const Edge& part : nodes[index].parts) {
                if (part.node != none) stack.emplace_back(part.node, false);
            }
        }
    }
    const auto rename = [&](std::array<Edge, 2>& edges) {
        for (Edge& edge : edges) {
            if (edge.node != none) edge.node = renamed[edge.node];
        }
    };
    for (Node& node : kept) rename(node.parts);
    rename(opening);
    nodes = std::move(kept);
    return renamed;
}

Sketch::Opening Sketch::open(const std::array<Edge, 2>& edges) const {
    // Each edge uses some of Alice's mass and some of Bob's: a linear program in two unknowns.
    std::array<double, 2> alice{}, bob{}, pays{};
    Opening best;
    for (int side = 0; side < 2; ++side) {
        if (edges[side].node == none) return best;
        const View part = view(edges[side]);
        alice[side] = cover(odds[part.p], startPoint.p);
        bob[side] = part.n * cover(odds[part.q], startPoint.q) / startPoint.n;
        pays[side] = part.v / (1 + startPoint.n);
        const double weight = 1 / std::max(alice[side], bob[side]);
        if (!(weight * pays[side] > best.value)) continue;
        best = {{}, bob[side] > alice[side] ? part.v / part.n : 0, weight * pays[side]};
        best.weights[side] = weight;
    }
    const double determinant = alice[0] * bob[1] - alice[1] * bob[0];
    const std::array<double, 2> both{(bob[1] - alice[1]) / determinant,
                                     (alice[0] - bob[0]) / determinant};
    const double value = both[0] * pays[0] + both[1] * pays[1];
    if (std::abs(determinant) > 1e-9 && both[0] >= 0 && both[1] >= 0 && value > best.value) {
        const double perBob = (alice[0] * pays[1] - alice[1] * pays[0]) / determinant;
        best = {both, perBob * (1 + startPoint.n) / startPoint.n, value};
    }
    return best;
}

void Sketch::chooseOpening() {
    const auto isNear = [this](int index, double target) {
        return std::abs(odds[index] - target) < 1e-5;
    };
    std::vector<Edge> choices;
    for (int index = 0; index < 4 * sizeOf(nodes); ++index) {
        const Edge edge{index / 4, index % 2 == 1, index % 4 >= 2};
        if (nodes[edge.node].isEmpty()) continue;
        const View seen = view(edge);
        if (isNear(seen.p, startPoint.p) && isNear(seen.q, startPoint.q)) choices.push_back(edge);
    }
    // A second position must earn its place.
    constexpr double worthwhile = 1e-11;
    double best = value();
    const auto consider = [&](const Edge& first, const Edge& second) {
        const int deepest = std::max(nodes[first.node].rounds, nodes[second.node].rounds);
        if (rounds != none && deepest + (first == second ? 0 : 1) > rounds) return;
        const double offered = open({first, second}).value;
        if (offered <= best + worthwhile) return;
        best = offered;
        opening = {first, second};
    };
    for (const Edge& edge : choices) consider(edge, edge);
    for (const Edge& edge : choices) {
        for (const bool flip : {false, true}) consider(edge, edge.then(true, flip));
    }
    for (const Edge& first : choices) {
        for (const Edge& second : choices) consider(first, second);
    }
}

int Sketch::positions() const {
    const bool opensInPlace = opening[0].node != none && opening[0] == opening[1] &&
                              std::abs(view(opening[0]).n / startPoint.n - 1) < 1e-12;
    return static_cast<int>(
               std::ranges::count_if(nodes, [](const Node& node) { return !node.isEmpty(); })) +
           (opensInPlace ? 0 : 1);
}

}  // namespace splitgame
