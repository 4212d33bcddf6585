#include "protocol/editing.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "game/known_values.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// The speaker's probabilities of `model`, used at another position of the same orientation.
std::optional<Split> imitate(const Split& model, const Position& position) {
    if (!model.isRound() || isFinished(position)) return std::nullopt;
    const int speaker = model.speaker(), own = 2 * speaker;
    const Split split = allowedSplit(position, speaker, model.chanceOfLeft(own) * position[own],
                                     model.chanceOfLeft(own + 1) * position[own + 1],
                                     shareOf(model.parts()[0], model.whole(), speaker));
    if (!split.isRound() || Ray(split.parts()[0]) == Ray(position)) return std::nullopt;
    return split.withNote(model.note());
}

class Carrier {
public:
    Carrier(const Analysis& analysis, SplitId changed)
        : analysis_(analysis), graph_(analysis.graph()) {
        // What lies on a way from the start to the change is not the work below it.
        const Graph rest(withoutSplit(analysis.protocol(), changed));
        const std::vector<bool> reached = rest.reachableFrom(Graph::start);
        std::vector<std::vector<NodeId>> parents(graph_.size());
        for (SplitId id = 0; id < sizeOf(rest.protocol().splits); ++id) {
            if (!reached[rest.move(id).from]) continue;
            const Move& move = graph_.move(id < changed ? id : id + 1);
            for (const NodeId child : move.to) {
                if (child != none) parents[child].push_back(move.from);
            }
        }
        for (std::vector<NodeId> open{graph_.move(changed).from}; !open.empty();) {
            const NodeId node = open.back();
            open.pop_back();
            if (above_.insert(node).second)
                open.insert(open.end(), parents[node].begin(), parents[node].end());
        }
    }

    void carryParts(const Split& before, const Split& after) {
        for (int part = 0; part < std::min(sizeOf(before.parts()), sizeOf(after.parts())); ++part) {
            carry(before.parts()[part], after.parts()[part]);
        }
    }

    std::vector<Split> added;
    std::unordered_set<SplitId> moved;

private:
    void carry(const Position& from, const Position& to) {
        constexpr int mostCarried = 300;
        const NodeId node = graph_.find(from), target = graph_.find(to);
        const bool isTaken =
            (target != none && !graph_.splitsAt(target).empty()) || made_.contains(Ray(to));
        if (node == none || isTaken || above_.contains(node) || sizeOf(added) >= mostCarried)
            return;
        const SplitId id = leadingSplit(analysis_, node);
        if (id == none) return;
        const Split model = graph_.split(id).at(from);
        const std::optional<Split> copy = imitate(model, to);
        above_.insert(node);
        if (copy) {
            added.push_back(*copy);
            made_.emplace(to);
            carryParts(model, *copy);
        } else if (!model.isRound()) {
            // Nobody speaks here, so the talk goes on as it does at the part that has the mass.
            carry(model.parts()[model.parts()[0].isZero() ? model.parts().size() - 1 : 0], to);
        }
        above_.erase(node);
        if (made_.contains(Ray(to)) && !analysis_.isOnCycle(node)) moved.insert(id);
    }

    const Analysis& analysis_;
    const Graph& graph_;
    std::unordered_set<Ray> made_;
    /// The nodes on the way here.
    std::unordered_set<NodeId> above_;
};

}  // namespace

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
    for (const Split& split : protocol.splits) known.emplace(Ray(split.whole()), split);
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

Protocol withReplacedSplit(const Analysis& analysis, SplitId id, const Split& replacement) {
    const Split& old = analysis.graph().split(id);
    Carrier carrier(analysis, id);
    carrier.carryParts(old.at(replacement.whole()), replacement);
    Protocol edited = analysis.protocol();
    edited.splits[id] = replacement.note().empty() ? replacement.withNote(old.note()) : replacement;
    edited.splits.insert(edited.splits.end(), carrier.added.begin(), carrier.added.end());

    // An original goes only if it moved, and nothing that stays leads to it.
    const Graph graph(edited);
    std::vector<bool> needed = graph.reachableFrom(Graph::start);
    for (SplitId other = 0; other < sizeOf(edited.splits); ++other) {
        const NodeId from = graph.move(other).from;
        if (needed[from] || carrier.moved.contains(other)) continue;
        const std::vector<bool> reached = graph.reachableFrom(from);
        for (NodeId node = 0; node < graph.size(); ++node)
            needed[node] = needed[node] || reached[node];
    }
    edited.splits.clear();
    for (SplitId other = 0; other < sizeOf(graph.protocol().splits); ++other) {
        if (needed[graph.move(other).from]) edited.splits.push_back(graph.split(other));
    }
    return edited;
}

Protocol subprotocol(const Graph& graph, const Position& from) {
    Protocol part{.start = from};
    const NodeId root = graph.find(from);
    if (root == none) return part;
    const std::vector<bool> reached = graph.reachableFrom(root);
    for (SplitId id = 0; id < sizeOf(graph.protocol().splits); ++id) {
        if (reached[graph.move(id).from]) part.splits.push_back(graph.split(id));
    }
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
