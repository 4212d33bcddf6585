// The back-pointers of the dynamic program, and its traceback: Algorithm 2 of Doerr and Künnemann.
//
// Each position has a list of its updates, newest first. Its value after step t rests on its last
// update up to t, made at some step u: for a split on both parts after step u, and for a scaling
// on the multiple after step u - 1, since a scaling pass comes to the multiple later.
#include "search/lattice/history.h"

#include <algorithm>

#include "search/lattice/split_collector.h"
#include "support/errors.h"

namespace splitgame {
LatticeHistory::LatticeHistory(const LatticeTable& table)
    : table_(table), newest_(table.place(table.sliceCount(), 0, 0)) {}

void LatticeHistory::Shard::reserve(std::size_t more) {
    while (blocks_.size() * blockSize < size_ + more)
        blocks_.push_back(std::make_unique<BigArray<Entry>>(blockSize));
}

std::uint32_t LatticeHistory::Shard::add(const Entry& entry) {
    (*this)[size_] = entry;
    return ++size_;
}

int LatticeHistory::shardOf(const LatticeTable::Point& point) const {
    return *std::max_element(point.begin(), point.begin() + 2L * table_.players()) % shards;
}

void LatticeHistory::record(int shard, std::span<const Raise> changes, int step) {
    const auto now = static_cast<std::uint16_t>(step);
    Shard& entries = shards_[shard];
    entries.reserve(changes.size());
    // The entries lie far apart, so all are sent for before the first is needed.
    for (const Raise& change : changes) {
        __builtin_prefetch(linked(shard, newest_[change.normalPlace]));
    }
    for (const auto& [normalPlace, update] : changes) {
        std::uint32_t& newest = newest_[normalPlace];
        Entry* last = linked(shard, newest);
        if (last != nullptr && (last->update == update || last->firstStep == now)) {
            last->update = update;
            last->lastStep = now;
        } else {
            newest = entries.add({update, now, now, newest});
        }
    }
}

const LatticeHistory::Entry* LatticeHistory::latest(const LatticeTable::Point& point,
                                                    int step) const {
    const int shard = shardOf(point);
    return backTo(step, shard, linked(shard, newest_[table_.normalPlace(point)]));
}

const LatticeHistory::Entry* LatticeHistory::backTo(int step, int shard, const Entry* entry) const {
    while (entry != nullptr && entry->firstStep > step) entry = linked(shard, entry->previous);
    return entry;
}

std::optional<Update> LatticeHistory::currentSplit(LatticeTable::Point point, int step) const {
    for (const Entry* entry = latest(point, step); entry != nullptr; entry = latest(point, step)) {
        if (!entry->update.isScaling()) return entry->update;
        point = multipleOf(table_, entry->update);
    }
    return std::nullopt;
}

std::vector<Split> LatticeHistory::proof(const LatticeTable::Point& root, int step,
                                         const std::stop_token& stop) const {
    // One queue for each step, worked from the last step back, meets each pair of a position and
    // a step once.
    std::vector<std::vector<SplitCollector::Node*>> queues(step + 1);
    SplitCollector collector(table_, *this);
    const auto need = [&](SplitCollector::Node* node, int at) {
        if (const Entry* entry = backTo(at, node->shard, node->entry))
            queues[std::min<int>(at, entry->lastStep)].push_back(node);
    };
    need(collector.nodeOf(root), step);
    for (int at = step; at > 0; --at) {
        // The queue grows meanwhile.
        for (std::size_t next = 0; next < queues[at].size(); ++next) {
            throwIfStopped(stop);
            SplitCollector::Node* node = queues[at][next];
            for (SplitCollector::Node* part : collector.visit(*node, at))
                need(part, node->entry->update.isScaling() ? at - 1 : at);
        }
        queues[at] = {};
    }
    return collector.splits(stop);
}

std::vector<Split> LatticeHistory::strategies(const LatticeTable::Point& root, int firstStep,
                                              int lastStep, const std::stop_token& stop) const {
    SplitCollector collector(table_, *this);
    std::vector<SplitCollector::Node*> queue;
    for (int step = lastStep; step >= firstStep; --step) {
        queue.assign(1, collector.nodeOf(root));
        for (std::size_t next = 0; next < queue.size(); ++next) {
            throwIfStopped(stop);
            for (SplitCollector::Node* part : collector.visit(*queue[next], step))
                queue.push_back(part);
        }
    }
    return collector.splits(stop);
}

}  // namespace splitgame
