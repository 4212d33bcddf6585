#pragma once

#include <memory_resource>
#include <unordered_map>

#include "search/lattice/history.h"

namespace splitgame {

/// Walks a history from later steps to earlier ones, and gathers the split of each update that it
/// meets, once. The walk itself needs no exact arithmetic.
class SplitCollector {
public:
    SplitCollector(const LatticeTable& table, const LatticeHistory& history)
        : table_(table), history_(history) {}

    /// A position, as it was at its last visit.
    struct Node {
        int shard = 0;
        int step = -1;
        const LatticeHistory::Entry* entry = nullptr;
        /// The positions that the entry's value comes from.
        std::span<Node* const> restsOn;
    };
    Node* nodeOf(const LatticeTable::Point& point);
    /// Takes a node back to `step`. Returns what it then rests on, or nothing if it was there
    /// already.
    std::span<Node* const> visit(Node& node, int step);
    /// In the order in which they were met.
    std::vector<Split> splits(const std::stop_token& stop) const;

private:
    struct Reason {
        std::array<Node*, 2> nodes{};
        std::size_t count = 0;
    };
    std::span<Node* const> restsOn(const Update& update);
    Split splitOf(const Update& update) const;

    const LatticeTable& table_;
    const LatticeHistory& history_;
    std::pmr::monotonic_buffer_resource memory_;
    std::pmr::unordered_map<LatticeTable::Place, Node> nodes_{&memory_};
    std::pmr::unordered_map<std::uint64_t, Reason> reasons_{&memory_};
    std::vector<Update> met_;
};

}  // namespace splitgame
