#include "lessons/talk_order.h"

#include <limits>
#include <unordered_set>

#include "protocol/editing.h"
#include "protocol/elimination.h"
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

Rational scoreAfterAll(const Graph& graph, const std::stop_token& stop) {
    // For each ray, v = Σ weight × v(part) where it is split, and v = what stopping wins elsewhere.
    std::vector<Equation> rows(graph.size());
    for (NodeId node = 0; node < graph.size(); ++node) {
        const std::span<const SplitId> splits = graph.splitsAt(node);
        if (splits.empty() || graph.move(splits[0]).leadsNowhere()) {
            rows[node].constant = graph.stopRate(node);
            continue;
        }
        for (int part = 0; part < 2; ++part) {
            if (const NodeId to = graph.move(splits[0]).to[part]; to != none)
                rows[node].add(to, graph.split(splits[0]).weight(part));
        }
    }
    WorkBudget unlimited(std::numeric_limits<double>::infinity(), stop);
    return solveByElimination(std::move(rows), unlimited).value()[Graph::start];
}

}  // namespace splitgame
