#pragma once

#include <array>
#include <cstdint>
#include <stop_token>
#include <vector>

#include "protocol/graph.h"
#include "refine/odds.h"

namespace splitgame {

/// A two-player protocol in floating point, in a form that stays legal when it is rewired.
///
/// A node is the position (p, 1-p, n·q, n·(1-q)), where the first player speaks. Its odds are
/// fixed, but `n` is not: it is whatever the two parts need. So any node can stand in for any
/// other, cycles included, and the positions follow as a fixed point.
class Sketch {
public:
    /// A node, seen with the players swapped or the bit flipped.
    struct Edge {
        int node = none;
        bool swapped = false;
        bool flipped = false;

        Edge then(bool swap, bool flip) const { return {node, swapped != swap, flipped != flip}; }
        bool operator==(const Edge&) const = default;
    };

    struct Node {
        /// Indices of odds.
        int p = 0;
        int q = 0;
        /// A leaf has none. It pays `v` = p on bit 0, or nothing if `n` = 0.
        std::array<Edge, 2> parts{};
        double n = 0;
        double v = 0;
        /// The start's value rises by `flow` for each unit of v, and falls by `cost` for one of n.
        double flow = 0;
        double cost = 0;
        /// With a limit on the rounds, those that remain here; the parts must have fewer.
        int rounds = 0;
        /// What removing this node lost when that was last tried.
        double measuredLoss = 0;

        bool isLeaf() const { return parts[0].node == none; }
        bool isEmpty() const { return n == 0; }
        double price() const { return flow > 0 ? cost / flow : 0; }
    };

    /// What lies at the end of an edge, for a speaker's mass of 1.
    struct View {
        int p = 0;
        int q = 0;
        double n = 0;
        double v = 0;
    };

    Sketch(OddsList oddsList, const Position& startPosition);

    View view(const Edge& edge) const;
    /// How many times its own mass a player with odds `held` needs to cover one with odds `part`.
    static double cover(double part, double held);
    /// The profit of a view for a speaker who faces the odds `q`.
    double profit(const View& view, int q, double price) const {
        return view.v - price * view.n * (view.q == q ? 1 : cover(odds[view.q], odds[q]));
    }
    /// The speaker's mass that goes to each part.
    std::array<double, 2> weights(const Node& node) const;

    /// Adds a leaf on the line (p, q) that pays on bit 0, or an empty one.
    Edge addLeaf(int p, int q, bool pays);

    /// Finds every `n` and `v`, and returns the success probability.
    double settle(const std::stop_token& stop);
    /// Finds every `flow` and `cost`, after `settle`.
    void weigh(const std::stop_token& stop);
    /// Drops what the start does not reach, and puts parts before wholes. Returns the new indices.
    std::vector<int> compact();
    /// Opens with the best two nodes on the start's line.
    void chooseOpening();

    double value() const { return open(opening).value; }
    /// Counts the start, but not a node that is empty or is the start.
    int positions() const;

    /// The start's mass that goes to the two opening edges, in units of Alice's mass there.
    struct Opening {
        std::array<double, 2> weights{};
        double price = 0;
        double value = 0;
    };
    Opening open(const std::array<Edge, 2>& edges) const;

    OddsList odds;
    Position start;
    RayPoint startPoint;
    std::vector<Node> nodes;
    /// Alice first splits the start into these, which have its odds and lie on either side of it.
    std::array<Edge, 2> opening{};
    /// The limit on the rounds, or `none`.
    int rounds = none;

private:
    void refresh(Node& node) const;
};

}  // namespace splitgame
