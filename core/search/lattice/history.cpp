#include "search/lattice/history.h"

#include <algorithm>
#include <span>
#include <unordered_map>

#include "game/known_values.h"

namespace splitgame {
namespace {

using LatticePoint = LatticeTable::Point;

LatticePoint multiplied(LatticePoint point, int factor) {
    for (std::uint8_t& entry : point) entry = static_cast<std::uint8_t>(entry * factor);
    return point;
}

/// The parts of a split that can pay anything.
std::vector<LatticePoint> payingParts(const LatticeTable& table, const Update& update) {
    const LatticePoint whole = table.pointAt(update.place);
    std::array<LatticePoint, 2> parts = silentParts(whole, table.players(), update.share);
    for (int bit = 0; bit < 2; ++bit) {
        parts[0][bit] = update.left[bit];
        parts[1][bit] = static_cast<std::uint8_t>(whole[bit] - update.left[bit]);
    }
    std::vector<LatticePoint> paying;
    for (const LatticePoint& part : parts) {
        if (std::ranges::max(table.stopPayoffs(part)) > 0) paying.push_back(part);
    }
    return paying;
}

}  // namespace

LatticeHistory::LatticeHistory(const LatticeTable& table)
    : table_(table), newest_(table.place(table.sliceCount(), 0, 0)) {}

std::uint32_t LatticeHistory::Shard::add(const Entry& entry) {
    if (size_ % blockSize == 0) blocks_.push_back(std::make_unique<BigArray<Entry>>(blockSize));
    (*this)[size_] = entry;
    return ++size_;
}

void LatticeHistory::record(LatticeTable::Place normalPlace, const Update& update, int step) {
    const auto now = static_cast<std::uint16_t>(step);
    Shard& entries = shards_[shardOf(normalPlace)];
    std::uint32_t& newest = newest_[normalPlace];
    if (newest != 0) {
        Entry& last = entries[newest - 1];
        if (last.update == update || last.firstStep == now) {
            last.update = update;
            last.lastStep = now;
            return;
        }
    }
    newest = entries.add({update, now, now, newest});
}

const LatticeHistory::Entry* LatticeHistory::latest(const LatticePoint& point, int step) const {
    const LatticeTable::Place place = table_.normalPlace(point);
    const Shard& entries = shards_[shardOf(place)];
    for (std::uint32_t link = newest_[place]; link != 0;) {
        const Entry& entry = entries[link - 1];
        if (entry.firstStep <= step) return &entry;
        link = entry.previous;
    }
    return nullptr;
}

std::optional<Update> LatticeHistory::currentSplit(LatticePoint point, int step) const {
    for (const Entry* entry = latest(point, step); entry != nullptr; entry = latest(point, step)) {
        if (!entry->update.isScaling()) return entry->update;
        point = multiplied(table_.pointAt(entry->update.place), entry->update.share.top);
    }
    return std::nullopt;
}

LatticeHistory::Reason LatticeHistory::reasonFor(const Update& update) const {
    const LatticePoint whole = table_.pointAt(update.place);
    // The search reaches a known value by a long way round; one split does it.
    if (const std::optional<Split> finishing = narrowFinishingSplit(table_.positionOf(whole)))
        return {finishing->inWholeNumbers(), {}};
    if (update.isScaling()) return {std::nullopt, {multiplied(whole, update.share.top)}};
    Reason reason{std::nullopt, payingParts(table_, update)};
    std::vector<Position> parts;
    for (const LatticePoint& part : reason.restsOn) parts.push_back(table_.positionOf(part));
    if (!parts.empty()) reason.split.emplace(table_.positionOf(whole), std::move(parts));
    return reason;
}

/// The entries that a proof has met, and their splits in that order.
class LatticeHistory::Collector {
public:
    explicit Collector(const LatticeHistory& history) : history_(history) {}

    /// The positions that an entry rests on; nothing if it was already met at this step.
    std::span<const LatticePoint> visit(const Entry* entry, int step) {
        const auto [known, isNew] = visits_.try_emplace(entry);
        if (isNew) {
            Reason reason = history_.reasonFor(entry->update);
            if (reason.split) splits.push_back(*reason.split);
            known->second.restsOn = std::move(reason.restsOn);
        }
        if (std::exchange(known->second.step, step) == step) return {};
        return known->second.restsOn;
    }

    std::vector<Split> splits;

private:
    struct Visit {
        int step = -1;
        std::vector<LatticePoint> restsOn;
    };
    const LatticeHistory& history_;
    std::unordered_map<const Entry*, Visit> visits_;
};

std::vector<Split> LatticeHistory::proof(const LatticePoint& root, int step,
                                         const std::stop_token& stop) const {
    // One queue for each step, worked from the last step back, meets each pair of an entry and
    // a step once.
    std::vector<std::vector<const Entry*>> queues(step + 1);
    const auto need = [&](const LatticePoint& point, int at) {
        if (const Entry* entry = latest(point, at))
            queues[std::min<int>(at, entry->lastStep)].push_back(entry);
    };
    Collector collector(*this);
    need(root, step);
    for (int at = step; at > 0; --at) {
        // The queue grows meanwhile.
        for (std::size_t next = 0; next < queues[at].size(); ++next) {
            throwIfStopped(stop);
            const Entry* entry = queues[at][next];
            for (const LatticePoint& point : collector.visit(entry, at))
                need(point, entry->update.isScaling() ? at - 1 : at);
        }
        queues[at] = {};
    }
    return std::move(collector.splits);
}

std::vector<Split> LatticeHistory::strategies(const LatticePoint& root, int firstStep, int lastStep,
                                              const std::stop_token& stop) const {
    Collector collector(*this);
    for (int step = lastStep; step >= firstStep; --step) {
        std::vector<LatticePoint> queue{root};
        for (std::size_t next = 0; next < queue.size(); ++next) {
            throwIfStopped(stop);
            const Entry* entry = latest(queue[next], step);
            if (entry == nullptr) continue;
            for (const LatticePoint& point : collector.visit(entry, step)) queue.push_back(point);
        }
    }
    return std::move(collector.splits);
}

}  // namespace splitgame
