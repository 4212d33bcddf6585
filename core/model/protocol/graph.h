#pragma once

#include <array>
#include <span>
#include <unordered_map>
#include <vector>

#include "protocol/protocol.h"

namespace splitgame {

/// Indices of a ray in a graph, and of a split in its protocol.
using NodeId = int;
using SplitId = int;
inline constexpr int none = -1;

/// `none` where mass is only given up.
inline int speakerOf(const Split& split) {
    return split.isRound() ? split.speaker() : none;
}

/// A split, as edges between rays.
struct Move {
    NodeId from = none;
    /// `none` for a part that is zero or absent.
    std::array<NodeId, 2> to{none, none};
    std::array<Fixed, 2> weight{};

    /// Whether no part leaves the ray. Such a move gains nothing, and a strategy never takes it.
    /// Every other loop loses mass to the outside, because a message that tells Eve something
    /// raises the mean square of her belief; so every strategy ends with probability 1.
    bool leadsNowhere() const {
        return (to[0] == none || to[0] == from) && (to[1] == none || to[1] == from);
    }
};

/// The rays of a protocol and the moves between them, reached from the start or not.
class Graph {
public:
    static constexpr NodeId start = 0;

    explicit Graph(Protocol protocol, const std::stop_token& stop = {});
    Graph(const Graph&) = delete;
    Graph& operator=(const Graph&) = delete;

    const Protocol& protocol() const { return protocol_; }
    int size() const { return static_cast<int>(positions_.size()); }
    /// The first position of the protocol that lies on the node's ray.
    const Position& position(NodeId node) const { return *positions_[node]; }
    NodeId find(const Position& position) const;

    const Split& split(SplitId id) const { return protocol_.splits[id]; }
    const Move& move(SplitId id) const { return moves_[id]; }
    std::span<const SplitId> splitsAt(NodeId node) const {
        return {splitsByNode_.data() + firstSplit_[node],
                splitsByNode_.data() + firstSplit_[node + 1]};
    }

    /// The zero-bit payoff per unit of mass.
    Rational stopRate(NodeId node) const;
    Fixed stopRateBelow(NodeId node) const { return stopRates_[node]; }

    /// Which nodes some sequence of splits, used or not, leads to from `root`.
    std::vector<bool> reachableFrom(NodeId root) const;

private:
    /// A place in the table of rays. The hash spares most looks at a position that is elsewhere.
    struct Slot {
        std::uint32_t hash = 0;
        NodeId node = none;
    };
    /// Where the position's ray is, or else the free slot where it belongs.
    std::size_t slotFor(const Position& position) const;
    void makeRoomFor(std::size_t nodes);
    NodeId add(const Position& position);

    Protocol protocol_;
    std::vector<Slot> slots_;                 // a power of two, with linear probing
    std::vector<const Position*> positions_;  // into protocol_
    std::vector<Fixed> stopRates_;
    std::vector<Move> moves_;
    std::vector<int> firstSplit_;
    std::vector<SplitId> splitsByNode_;
};

/// The split taken at each node, or `none` to stop.
using Strategy = std::vector<SplitId>;

}  // namespace splitgame
