#pragma once

#include <functional>
#include <span>
#include <vector>

#include "protocol/graph.h"

namespace splitgame {

/// Appends the nodes that a node leads to; `none` among them is passed over. A walk asks once for
/// each node, as it enters it, and follows the last one first.
using Successors = std::function<void(NodeId node, std::vector<NodeId>& list)>;

/// The parts of all splits at a node but `skipped`.
Successors childrenIn(const Graph& graph, SplitId skipped = none);

/// What `root` reaches among `size` nodes, each after its successors unless a cycle closes.
std::vector<NodeId> postOrder(int size, NodeId root, const Successors& successors);

/// The strongly connected parts of a graph. Every part comes after all those that it leads to.
class Components {
public:
    /// Of the whole graph, variations included.
    explicit Components(const Graph& graph);
    /// Of what the strategy reaches from `root`.
    Components(const Graph& graph, const Strategy& strategy, NodeId root = Graph::start);
    /// Of what the nodes from `firstRoot` to `lastRoot` reach in any graph of `nodes` nodes.
    Components(int nodes, NodeId firstRoot, NodeId lastRoot, const Successors& successors);

    int size() const { return static_cast<int>(first_.size()) - 1; }
    /// The members, deepest first; the last one is where the search entered the part.
    std::span<const NodeId> operator[](int component) const {
        return {order_.data() + first_[component], order_.data() + first_[component + 1]};
    }
    /// All nodes, part by part.
    const std::vector<NodeId>& nodes() const { return order_; }
    /// `none` for a node that was not reached.
    int of(NodeId node) const { return componentOf_[node]; }
    /// A node's index among the members of its part.
    int placeOf(NodeId node) const { return place_[node]; }
    bool isCyclic(int component) const { return cyclic_[component]; }

private:
    std::vector<NodeId> order_;
    std::vector<int> first_{0};
    std::vector<int> componentOf_;
    std::vector<int> place_;
    std::vector<bool> cyclic_;
};

}  // namespace splitgame
