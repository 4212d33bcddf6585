#include "lessons/talk_order.h"

#include <unordered_set>

#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame {

std::vector<Split> splitsInTalkOrder(const Analysis& analysis, int most) {
    const Graph& graph = analysis.graph();
    std::vector<Split> order;
    std::vector<Position> open{analysis.protocol().start};
    std::unordered_set<NodeId> seen{Graph::start};
    while (!open.empty() && sizeOf(order) < most) {
        const auto heaviest = std::ranges::max_element(open, {}, [&](const Position& position) {
            return analysis.flow(graph.find(position));
        });
        const Position position = std::move(*heaviest);
        open.erase(heaviest);
        // A split that does not pay yet is still what its author wants to show.
        const SplitId id = leadingSplit(analysis, graph.find(position));
        if (id == none) continue;
        order.push_back(playedAt(graph.split(id), position));
        for (const Position& part : order.back().parts()) {
            if (!part.isZero() && seen.insert(graph.find(part)).second) open.push_back(part);
        }
    }
    return order;
}

}  // namespace splitgame
