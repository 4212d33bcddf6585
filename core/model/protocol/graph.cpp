#include "protocol/graph.h"

#include <bit>
#include <numeric>
#include <utility>

#include "protocol/components.h"
#include "support/size.h"

namespace splitgame {

Graph::Graph(Protocol protocol, const std::stop_token& stop) : protocol_(std::move(protocol)) {
    if (protocol_.start.isZero()) throw InputError("the start has no mass");
    // A search's result has a ray for each split, and a few endings.
    const std::size_t likelyNodes = protocol_.splits.size() + protocol_.splits.size() / 16 + 4;
    makeRoomFor(likelyNodes);
    positions_.reserve(likelyNodes);
    stopRates_.reserve(likelyNodes);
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

std::size_t Graph::slotFor(const Position& position) const {
    const auto hash = static_cast<std::uint32_t>(position.rayHash());
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t place = hash & mask;; place = (place + 1) & mask) {
        const Slot& slot = slots_[place];
        if (slot.node == none ||
            (slot.hash == hash && positions_[slot.node]->sharesRayWith(position)))
            return place;
    }
}

void Graph::makeRoomFor(std::size_t nodes) {
    const std::size_t needed = nodes + nodes / 2 + 1;
    if (needed <= slots_.size()) return;
    const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(std::bit_ceil(needed)));
    for (const Slot& slot : old) {
        if (slot.node != none) slots_[slotFor(position(slot.node))] = slot;
    }
}

NodeId Graph::add(const Position& position) {
    makeRoomFor(positions_.size() + 1);
    Slot& slot = slots_[slotFor(position)];
    if (slot.node == none) {
        slot = {static_cast<std::uint32_t>(position.rayHash()), size()};
        positions_.push_back(&position);
        stopRates_.push_back(position.stopRateBelow());
    }
    return slot.node;
}

NodeId Graph::find(const Position& position) const {
    return slots_[slotFor(position)].node;
}

Rational Graph::stopRate(NodeId node) const {
    const Position& at = position(node);
    return fraction(at.stopCount(at.bestBit()), at.totalCount());
}

std::vector<bool> Graph::reachableFrom(NodeId root) const {
    std::vector<bool> reached(size());
    for (const NodeId node : postOrder(size(), root, childrenIn(*this))) reached[node] = true;
    return reached;
}

}  // namespace splitgame
