#include "protocol/editing.h"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>
#include <unordered_set>

#include "support/size.h"

namespace splitgame {

bool isSameMove(const Split& first, const Split& second) {
    if (Ray(first.whole()) != Ray(second.whole()) || first.parts().size() != second.parts().size())
        return false;
    const auto samePart = [&](int left, int right) {
        return Ray(first.parts()[left]) == Ray(second.parts()[right]) &&
               first.weight(left) == second.weight(right);
    };
    const int last = sizeOf(first.parts()) - 1;
    return (samePart(0, 0) && samePart(last, last)) || (samePart(0, last) && samePart(last, 0));
}

SplitId findSplit(const Protocol& protocol, const Split& split) {
    const auto found = std::ranges::find_if(
        protocol.splits, [&](const Split& held) { return isSameMove(held, split); });
    return found == protocol.splits.end() ? none
                                          : static_cast<SplitId>(found - protocol.splits.begin());
}

Protocol withSplits(Protocol protocol, const std::vector<Split>& splits) {
    std::unordered_multimap<Ray, Split> known;
    std::unordered_set<std::size_t> wanted;
    for (const Split& split : splits) wanted.insert(split.whole().rayHash());
    for (const Split& split : protocol.splits) {
        if (wanted.contains(split.whole().rayHash())) known.emplace(Ray(split.whole()), split);
    }
    for (const Split& split : splits) {
        if (split.whole().players() != protocol.start.players()) {
            throw InputError(fmt::format("this is for {} players, but the game has {}",
                                         split.whole().players(), protocol.start.players()));
        }
        const auto [first, last] = known.equal_range(Ray(split.whole()));
        if (std::any_of(first, last,
                        [&](const auto& held) { return isSameMove(held.second, split); }))
            continue;
        known.emplace(Ray(split.whole()), split);
        protocol.splits.push_back(split);
    }
    return protocol;
}

Protocol withoutSplit(Protocol protocol, SplitId id) {
    protocol.splits.erase(protocol.splits.begin() + id);
    return protocol;
}

Protocol withSplitsWhere(const Graph& graph, const std::function<bool(SplitId)>& keeps) {
    const Protocol& all = graph.protocol();
    Protocol kept{all.title, all.note, all.start, {}};
    for (SplitId id = 0; id < sizeOf(all.splits); ++id) {
        if (keeps(id)) kept.splits.push_back(all.splits[id]);
    }
    return kept;
}

Protocol withoutOrphans(Protocol edited, const Graph& before) {
    const std::vector<bool> wasReached = before.reachableFrom(Graph::start);
    const Graph graph(std::move(edited));
    std::vector<bool> needed = graph.reachableFrom(Graph::start);
    const auto wasAttached = [&](NodeId node) {
        const NodeId old = before.find(graph.position(node));
        return old != none && wasReached[old];
    };
    for (NodeId node = 0; node < graph.size(); ++node) {
        if (needed[node] || wasAttached(node)) continue;
        // What was unattached before is the user's to keep, with all that it leads to.
        for (const NodeId below : postOrder(graph.size(), node, childrenIn(graph)))
            needed[below] = true;
    }
    return withSplitsWhere(graph, [&](SplitId id) { return needed[graph.move(id).from]; });
}

Protocol withPromotedSplit(const Graph& graph, SplitId id) {
    Protocol edited = graph.protocol();
    const auto first = edited.splits.begin() + graph.splitsAt(graph.move(id).from).front();
    std::rotate(first, edited.splits.begin() + id, edited.splits.begin() + id + 1);
    return edited;
}

Protocol playFrom(const Graph& graph, SplitId id) {
    Protocol part = graph.protocol();
    part.start = graph.split(id).whole();
    std::erase_if(part.splits, [&](const Split& split) {
        return Ray(split.whole()) == Ray(part.start) && !(split == graph.split(id));
    });
    return subprotocol(Graph(part), part.start);
}

Protocol withPlayFrom(const Graph& graph, SplitId id, const Protocol& part) {
    Protocol edited = graph.protocol();
    const auto first = std::ranges::find(part.splits, Ray(part.start),
                                         [](const Split& split) { return Ray(split.whole()); });
    if (first == part.splits.end()) return edited;
    edited.splits[id] = *first;
    return withoutOrphans(withSplits(std::move(edited), part.splits), graph);
}

Protocol subprotocol(const Graph& graph, const Position& from) {
    Protocol part{.start = from};
    const NodeId root = graph.find(from);
    if (root == none) return part;
    const std::vector<bool> reached = graph.reachableFrom(root);
    part.splits =
        withSplitsWhere(graph, [&](SplitId id) { return reached[graph.move(id).from]; }).splits;
    return part;
}

std::vector<SplitId> unattachedSplits(const Graph& graph) {
    const std::vector<bool> reached = graph.reachableFrom(Graph::start);
    std::vector<SplitId> ids;
    for (SplitId id = 0; id < sizeOf(graph.protocol().splits); ++id) {
        if (!reached[graph.move(id).from]) ids.push_back(id);
    }
    return ids;
}

bool mayHaveUnattachedSplits(const Analysis& analysis) {
    return std::ranges::any_of(
        std::views::iota(0, sizeOf(analysis.protocol().splits)),
        [&](SplitId id) { return !analysis.isPlayed(analysis.graph().move(id).from); });
}

std::vector<NodeId> unattachedRoots(const Graph& graph) {
    const std::vector<SplitId> loose = unattachedSplits(graph);
    std::vector<bool> isBelow(graph.size()), isOpen(graph.size());
    for (const SplitId id : loose) {
        isOpen[graph.move(id).from] = true;
        for (const NodeId child : graph.move(id).to) {
            if (child != none) isBelow[child] = true;
        }
    }
    std::vector<NodeId> roots;
    for (const bool topsOnly : {true, false}) {
        for (const SplitId id : loose) {
            const NodeId root = graph.move(id).from;
            if (!isOpen[root] || (topsOnly && isBelow[root])) continue;
            roots.push_back(root);
            for (std::vector<NodeId> waiting{root}; !waiting.empty();) {
                const NodeId node = waiting.back();
                waiting.pop_back();
                if (node == none || !isOpen[node]) continue;
                isOpen[node] = false;
                for (const SplitId below : graph.splitsAt(node))
                    waiting.insert(waiting.end(), graph.move(below).to.begin(),
                                   graph.move(below).to.end());
            }
        }
    }
    return roots;
}

SplitId leadingSplit(const Analysis& analysis, NodeId node) {
    if (analysis.strategy()[node] != none) return analysis.strategy()[node];
    SplitId best = none;
    double bestRate = -2;
    for (const SplitId id : analysis.graph().splitsAt(node)) {
        const Move& move = analysis.graph().move(id);
        double rate = move.leadsNowhere() ? -1 : 0;
        for (int part = 0; part < 2; ++part) {
            if (move.to[part] != none)
                rate += toDouble(move.weight[part]) * analysis.approximateRate(move.to[part]);
        }
        if (rate <= bestRate) continue;
        best = id;
        bestRate = rate;
    }
    return best;
}

}  // namespace splitgame
