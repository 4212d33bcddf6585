#include "protocol/components.h"

#include <algorithm>
#include <ranges>
#include <utility>

#include "support/size.h"

namespace splitgame {
namespace {

/// A depth-first search with its own stack, since a protocol may be a million splits deep.
/// `follow(from, to)` hears of each edge, and says whether `to` is new and is to be entered.
/// `leave(node, parent)` hears of each node whose edges are done. The root's parent is `none`.
template <class Follow, class Leave>
void walkDepthFirst(NodeId root, const Successors& successors, Follow follow, Leave leave) {
    struct Frame {
        NodeId node;
        /// Its successors lie above this height in `waiting`.
        int height;
    };
    std::vector<Frame> path{{none, 0}};
    for (std::vector<NodeId> waiting{root}; !waiting.empty() || path.size() > 1;) {
        const Frame frame = path.back();
        if (sizeOf(waiting) == frame.height) {
            path.pop_back();
            leave(frame.node, path.back().node);
            continue;
        }
        const NodeId next = waiting.back();
        waiting.pop_back();
        if (next == none || !follow(frame.node, next)) continue;
        path.push_back({next, sizeOf(waiting)});
        successors(next, waiting);
    }
}

void appendTargets(const Move& move, std::vector<NodeId>& list) {
    if (!move.leadsNowhere()) list.insert(list.end(), move.to.rbegin(), move.to.rend());
}

}  // namespace

std::vector<NodeId> postOrder(int size, NodeId root, const Successors& successors) {
    std::vector<NodeId> order;
    std::vector<char> isSeen(size);
    walkDepthFirst(
        root, successors,
        [&](NodeId /*from*/, NodeId to) { return std::exchange(isSeen[to], 1) == 0; },
        [&](NodeId node, NodeId /*parent*/) { order.push_back(node); });
    return order;
}

Successors childrenIn(const Graph& graph, SplitId skipped) {
    return [&graph, skipped](NodeId node, std::vector<NodeId>& list) {
        for (const SplitId id : std::views::reverse(graph.splitsAt(node))) {
            if (id != skipped) appendTargets(graph.move(id), list);
        }
    };
}

Components::Components(const Graph& graph)
    : Components(graph.size(), 0, graph.size() - 1, childrenIn(graph)) {}

Components::Components(const Graph& graph, const Strategy& strategy, NodeId root)
    : Components(graph.size(), root, root, [&](NodeId node, std::vector<NodeId>& list) {
          if (strategy[node] != none) appendTargets(graph.move(strategy[node]), list);
      }) {}

// Tarjan's algorithm. `lowest` is the earliest visit that a node leads back to, among the nodes
// that have no part yet. Where that is its own, all that was finished since it was entered is a
// part.
Components::Components(int nodes, NodeId firstRoot, NodeId lastRoot, const Successors& successors)
    : componentOf_(nodes, none), place_(nodes, none) {
    std::vector<int> visit(nodes, none), lowest(nodes), finishedBefore(nodes);
    std::vector<bool> loops(nodes);
    std::vector<NodeId> finished;
    int visits = 0;

    const auto follow = [&](NodeId from, NodeId to) {
        if (visit[to] == none) {
            visit[to] = lowest[to] = visits++;
            finishedBefore[to] = sizeOf(finished);
            return true;
        }
        if (to == from) loops[to] = true;
        if (componentOf_[to] == none) lowest[from] = std::min(lowest[from], visit[to]);
        return false;
    };
    const auto leave = [&](NodeId node, NodeId parent) {
        finished.push_back(node);
        if (parent != none) lowest[parent] = std::min(lowest[parent], lowest[node]);
        if (lowest[node] != visit[node]) return;
        const std::span members = std::span(finished).subspan(finishedBefore[node]);
        for (int place = 0; const NodeId member : members) {
            componentOf_[member] = size();
            place_[member] = place++;
            order_.push_back(member);
        }
        cyclic_.push_back(loops[node] || members.size() > 1);
        finished.resize(finishedBefore[node]);
        first_.push_back(sizeOf(order_));
    };
    for (NodeId root = firstRoot; root <= lastRoot; ++root) {
        if (visit[root] == none) walkDepthFirst(root, successors, follow, leave);
    }
}

}  // namespace splitgame
