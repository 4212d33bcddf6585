#include "layout/visible_part.h"

#include <algorithm>
#include <queue>

#include "protocol/editing.h"

namespace splitgame {

std::vector<SplitId> VisiblePart::splitsShownAt(NodeId node) const {
    constexpr std::size_t most = 8;
    const std::span<const SplitId> all = analysis_.graph().splitsAt(node);
    std::vector<SplitId> ids(all.begin(),
                             all.begin() + static_cast<std::ptrdiff_t>(std::min(most, all.size())));
    if (all.size() > most) ids.back() = std::max(ids.back(), leadingSplit(analysis_, node));
    return ids;
}

void VisiblePart::expandFrom(NodeId root) {
    constexpr double unusedWeight = 1e-3;
    const Graph& graph = analysis_.graph();
    // By the mass that arrives along the edges shown so far, so that the picture stays connected.
    std::unordered_map<NodeId, double> masses{{root, 1}};
    std::priority_queue<std::pair<double, NodeId>> open;
    open.emplace(1, -root);
    while (!open.empty()) {
        const NodeId node = -open.top().second;
        open.pop();
        const Ray ray(graph.position(node));
        if (isExpanded(node) || graph.splitsAt(node).empty() || spec_.folded.contains(ray))
            continue;
        const bool chosen = spec_.unfolded.contains(ray);
        if (!chosen && (budget_ <= 0 || (!spec_.only.empty() && !spec_.only.contains(ray))))
            continue;
        if (budget_ > 0) --budget_;
        expanded_.insert(node);
        for (const SplitId id : splitsShownAt(node)) {
            for (int part = 0; part < 2; ++part) {
                const NodeId child = graph.move(id).to[part];
                if (child == none || isExpanded(child)) continue;
                masses[child] += masses[node] * toDouble(graph.move(id).weight[part]) *
                                 (id == analysis_.strategy()[node] ? 1 : unusedWeight);
                open.emplace(masses[child], -child);
            }
        }
    }
}

}  // namespace splitgame
