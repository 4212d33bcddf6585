#include "search/lattice/split_collector.h"

#include <algorithm>
#include <utility>

#include "game/known_values.h"
#include "support/errors.h"

namespace splitgame {
namespace {

/// Whether `narrowFinishingSplit` applies to a position that is not finished.
bool finishesInOneSplit(const LatticeTable& table, const LatticeTable::Point& point) {
    return table.players() == 2 && (point[0] + point[1] <= std::min(point[2], point[3]) ||
                                    point[2] + point[3] <= std::min(point[0], point[1]));
}

/// Calls `take` with each part of a split that can pay anything.
template <class Take>
void forPayingParts(const LatticeTable& table, const Update& update, Take take) {
    for (const LatticeTable::Point& part : partsOf(table, update)) {
        if (std::ranges::max(table.stopPayoffs(part)) > 0) take(part);
    }
}

}  // namespace

SplitCollector::Node* SplitCollector::nodeOf(const LatticeTable::Point& point) {
    const auto [known, isNew] = nodes_.try_emplace(table_.normalPlace(point));
    if (isNew) {
        known->second.shard = history_.shardOf(point);
        known->second.entry = history_.latest(point, LatticeHistory::mostSteps);
    }
    return &known->second;
}

std::span<SplitCollector::Node* const> SplitCollector::visit(Node& node, int step) {
    const int lastVisit = std::exchange(node.step, step);
    if (lastVisit == step) return {};
    const LatticeHistory::Entry* before =
        std::exchange(node.entry, history_.backTo(step, node.shard, node.entry));
    if (node.entry == nullptr) return {};
    if (lastVisit < 0 || node.entry != before) node.restsOn = restsOn(node.entry->update);
    return node.restsOn;
}

std::span<SplitCollector::Node* const> SplitCollector::restsOn(const Update& update) {
    // The search reaches a known value by a long way round; one split does it.
    const bool finishes = finishesInOneSplit(table_, table_.pointAt(update.place));
    const Update key = finishes ? Update{.place = update.place} : update;
    const auto [known, isNew] = reasons_.try_emplace(std::bit_cast<std::uint64_t>(key));
    Reason& reason = known->second;
    if (isNew) {
        const auto add = [&](const LatticeTable::Point& point) {
            reason.nodes[reason.count++] = nodeOf(point);
        };
        if (finishes) {
            met_.push_back(update);
        } else if (update.isScaling()) {
            add(multipleOf(table_, update));
        } else {
            forPayingParts(table_, update, add);
            met_.push_back(update);
        }
    }
    return std::span(reason.nodes).first(reason.count);
}

Split SplitCollector::splitOf(const Update& update) const {
    const LatticeTable::Point point = table_.pointAt(update.place);
    Position whole = table_.positionOf(point);
    if (finishesInOneSplit(table_, point)) return narrowFinishingSplit(whole)->inWholeNumbers();
    std::vector<Position> parts;
    parts.reserve(2);
    forPayingParts(table_, update, [&](const LatticeTable::Point& part) {
        parts.push_back(table_.positionOf(part));
    });
    return {std::move(whole), std::move(parts)};
}

std::vector<Split> SplitCollector::splits(const std::stop_token& stop) const {
    std::vector<Split> all;
    all.reserve(met_.size());
    for (const Update& update : met_) {
        throwIfStopped(stop);
        all.push_back(splitOf(update));
    }
    return all;
}

}  // namespace splitgame
