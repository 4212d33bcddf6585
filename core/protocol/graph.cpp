#include "protocol/graph.h"

#include <numeric>

#include "support/size.h"

namespace splitgame {

Graph::Graph(Protocol protocol, const std::stop_token& stop) : protocol_(std::move(protocol)) {
    if (protocol_.start.isZero()) throw InputError("the start has no mass");
    nodes_.reserve(protocol_.splits.size() + 1);
    moves_.reserve(protocol_.splits.size());
    add(protocol_.start);
    for (const Split& split : protocol_.splits) {
        throwIfStopped(stop);
        if (split.whole().players() != protocol_.start.players()) {
            throw InputError("a split and the start differ in their number of players");
        }
        Move move{.from = add(split.whole())};
        for (int part = 0; part < sizeOf(split.parts()); ++part) {
            if (split.parts()[part].isZero()) continue;
            move.to[part] = add(split.parts()[part]);
            move.weight[part] = split.weightBelow(part);
        }
        moves_.push_back(move);
    }

    firstSplit_.assign(size() + 1, 0);
    for (const Move& move : moves_) ++firstSplit_[move.from + 1];
    std::partial_sum(firstSplit_.begin(), firstSplit_.end(), firstSplit_.begin());
    std::vector<int> next = firstSplit_;
    splitsByNode_.resize(moves_.size());
    for (SplitId id = 0; id < sizeOf(moves_); ++id) splitsByNode_[next[moves_[id].from]++] = id;
}

NodeId Graph::add(const Position& position) {
    const auto [place, isNew] = nodes_.try_emplace(Ray(position), size());
    if (isNew) {
        positions_.push_back(&position);
        stopRates_.push_back(
            fixedBelow(position.stopCount(position.bestBit()), position.totalCount()));
    }
    return place->second;
}

NodeId Graph::find(const Position& position) const {
    const auto place = nodes_.find(Ray(position));
    return place == nodes_.end() ? none : place->second;
}

Rational Graph::stopRate(NodeId node) const {
    const Position& at = position(node);
    return fraction(at.stopCount(at.bestBit()), at.totalCount());
}

std::vector<bool> Graph::reachableFrom(NodeId root) const {
    std::vector<bool> reached(size());
    std::vector<NodeId> open{root};
    reached[root] = true;
    while (!open.empty()) {
        const NodeId node = open.back();
        open.pop_back();
        for (const SplitId id : splitsAt(node)) {
            for (const NodeId child : move(id).to) {
                if (child == none || reached[child]) continue;
                reached[child] = true;
                open.push_back(child);
            }
        }
    }
    return reached;
}

}  // namespace splitgame
