#include "search/lattice/history.h"
#include "game/known_values.h"

#include <algorithm>

#include <unordered_map>

namespace splitgame {
namespace {

using Point = LatticeTable::Point;

Point multiplied(Point point, int factor) {
    for (std::uint8_t& entry : point) entry = static_cast<std::uint8_t>(entry * factor);
    return point;
}

/// The parts of a split that can pay anything.
std::vector<Point> payingParts(const LatticeTable& table, const Update& update) {
    const Point whole = table.pointAt(update.place);
    std::array<Point, 2> parts = silentParts(whole, table.players(), update.share);
    for (int bit = 0; bit < 2; ++bit) {
        parts[0][bit] = update.left[bit];
        parts[1][bit] = static_cast<std::uint8_t>(whole[bit] - update.left[bit]);
    }
    std::vector<Point> paying;
    for (const Point& part : parts) {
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

const LatticeHistory::Entry* LatticeHistory::latest(const Point& point, int step) const {
    const LatticeTable::Place place = table_.normalPlace(point);
    const Shard& entries = shards_[shardOf(place)];
    for (std::uint32_t link = newest_[place]; link != 0;) {
        const Entry& entry = entries[link - 1];
        if (entry.firstStep <= step) return &entry;
        link = entry.previous;
    }
    return nullptr;
}

std::optional<Update> LatticeHistory::currentSplit(Point point, int step) const {
    for (const Entry* entry = latest(point, step); entry != nullptr; entry = latest(point, step)) {
        if (!entry->update.isScaling()) return entry->update;
        point = multiplied(table_.pointAt(entry->update.place), entry->update.share.top);
    }
    return std::nullopt;
}

std::vector<Split> LatticeHistory::proof(const Point& root, int step, bool latestOnly,
                                         const std::stop_token& stop) const {
    // One queue for each step, worked from the last step back, meets each pair of an entry and
    // a step once.
    std::vector<std::vector<const Entry*>> queues(step + 1);
    std::unordered_map<const Entry*, int> lastVisit;
    const auto need = [&](const Point& point, int at) {
        if (const Entry* entry = latest(point, latestOnly ? step : at)) {
            queues[latestOnly ? step : std::min<int>(at, entry->lastStep)].push_back(entry);
        }
    };
    std::vector<Split> splits;
    need(root, step);
    for (int at = step; at > 0; --at) {
        for (std::size_t next = 0; next < queues[at].size();
             ++next) {  // The queue grows meanwhile.
            throwIfStopped(stop);
            const Entry* entry = queues[at][next];
            const auto [visit, isNew] = lastVisit.try_emplace(entry, at);
            if (!isNew && std::exchange(visit->second, at) == at) continue;
            const Point whole = table_.pointAt(entry->update.place);
            // The search reaches a known value by a long way round; one split does it.
            if (const std::optional<Split> finishing = finishingSplit(table_.positionOf(whole))) {
                if (isNew) splits.push_back(finishing->inWholeNumbers());
                continue;
            }
            if (entry->update.isScaling()) {
                need(multiplied(whole, entry->update.share.top), at - 1);
                continue;
            }
            std::vector<Position> parts;
            for (const Point& part : payingParts(table_, entry->update)) {
                need(part, at);
                if (isNew) parts.push_back(table_.positionOf(part));
            }
            if (!parts.empty()) splits.emplace_back(table_.positionOf(whole), std::move(parts));
        }
        queues[at] = {};
    }
    return splits;
}

}  // namespace splitgame
