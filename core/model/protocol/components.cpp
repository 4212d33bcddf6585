#include "protocol/components.h"

#include <algorithm>

#include "support/size.h"

namespace splitgame {

Components::Components(const Graph& graph) {
    find(graph, nullptr, 0, graph.size() - 1);
}

Components::Components(const Graph& graph, const Strategy& strategy, NodeId root) {
    find(graph, &strategy, root, root);
}

// Tarjan's algorithm with its own stack, since a protocol may be a million splits deep.
void Components::find(const Graph& graph, const Strategy* strategy, NodeId firstRoot,
                      NodeId lastRoot) {
    componentOf_.assign(graph.size(), none);
    place_.assign(graph.size(), none);
    std::vector<int> visit(graph.size(), none), lowest(graph.size());
    std::vector<bool> loops(graph.size());
    std::vector<NodeId> finished;
    struct Frame {
        NodeId node;
        int nextEdge;
        int finishedBefore;
    };
    std::vector<Frame> path;
    int visits = 0;

    const auto enter = [&](NodeId node) {
        visit[node] = lowest[node] = visits++;
        path.push_back({node, 0, sizeOf(finished)});
    };
    const auto splitsOf = [&](NodeId node) -> std::span<const SplitId> {
        if (strategy == nullptr) return graph.splitsAt(node);
        return {&(*strategy)[node], (*strategy)[node] == none ? 0U : 1U};
    };
    const auto leave = [&](const Frame& frame) {
        finished.push_back(frame.node);
        if (!path.empty()) {
            lowest[path.back().node] = std::min(lowest[path.back().node], lowest[frame.node]);
        }
        if (lowest[frame.node] != visit[frame.node]) return;
        for (int index = frame.finishedBefore; index < sizeOf(finished); ++index) {
            componentOf_[finished[index]] = size();
            place_[finished[index]] = index - frame.finishedBefore;
            order_.push_back(finished[index]);
        }
        cyclic_.push_back(loops[frame.node] || sizeOf(finished) - frame.finishedBefore > 1);
        finished.resize(frame.finishedBefore);
        first_.push_back(sizeOf(order_));
    };

    for (NodeId root = firstRoot; root <= lastRoot; ++root) {
        if (visit[root] == none) enter(root);
        while (!path.empty()) {
            const Frame frame = path.back();
            const std::span<const SplitId> splits = splitsOf(frame.node);
            if (frame.nextEdge == 2 * sizeOf(splits)) {
                path.pop_back();
                leave(frame);
                continue;
            }
            ++path.back().nextEdge;
            const Move& move = graph.move(splits[frame.nextEdge / 2]);
            const NodeId child = move.to[frame.nextEdge % 2];
            if (child == none || move.leadsNowhere()) continue;
            if (child == frame.node) loops[child] = true;
            if (visit[child] == none) {
                enter(child);
            } else if (componentOf_[child] == none) {
                lowest[frame.node] = std::min(lowest[frame.node], visit[child]);
            }
        }
    }
}

}  // namespace splitgame
