// A topological order of the positions, in wavefronts:
//
//     level = Σ over the players of max(bit0, bit1)
//
// A column (slice, b) holds the cells with a ≤ b, so all of it lies on one level, which is that of
// the slice's silent players plus b.
#include "search/lattice/sweep_order.h"

#include <algorithm>
#include <tuple>

#include "support/errors.h"

namespace splitgame {
namespace {

int levelOf(const LatticeTable::Point& point, int players) {
    int level = 0;
    for (int entry = 0; entry < 2 * players; entry += 2)
        level += std::max(point[entry], point[entry + 1]);
    return level;
}

bool isNormalPlace(const LatticeTable& table, const LatticeTable::Point& point,
                   LatticeTable::Place place) {
    for (int view = 1; view < 2 * table.players(); ++view) {
        if (table.place(point, view / 2, view % 2) < place) return false;
    }
    return true;
}

void addCells(const LatticeTable& table, const LatticeTable::Point& point,
              std::vector<Cell>& cells) {
    for (int entry = 0; entry < 2 * table.players(); entry += 2) {
        const int slice = table.sliceOf(point, entry / 2);
        const Cell plain{slice, point[entry], point[entry + 1]};
        const Cell flipped{table.slice(slice).flipped, plain.b, plain.a};
        cells.push_back(
            std::tie(plain.a, plain.slice) < std::tie(flipped.a, flipped.slice) ? plain : flipped);
    }
    std::ranges::sort(cells.end() - table.players(), cells.end(), {}, [&](const Cell& cell) {
        return std::tuple(table.slice(cell.slice).mass, cell.slice, cell.a);
    });
}

}  // namespace

SweepOrder::SweepOrder(const LatticeTable& table, const LatticeHistory& history,
                       const std::stop_token& stop)
    : table_(table), history_(history), levels_(table.players() * table.size() + 1) {
    for (int slice = 0; slice < table.sliceCount(); ++slice) {
        throwIfStopped(stop);
        silentLevels_.push_back(levelOf(table.slice(slice).silent, table.players()));
    }
    for (int b = 0; b <= table.size(); ++b) {
        // In slice 0 the speaker is alone, and wins nothing.
        for (int slice = 1; slice < table.sliceCount(); ++slice) {
            throwIfStopped(stop);
            std::vector<Column>& columns = levels_[silentLevels_[slice] + b].columns;
            const int flipped = table.slice(slice).flipped;
            if (slice <= flipped) columns.push_back({slice, b});
            if (slice < flipped) columns.push_back({flipped, b});
        }
    }
}

std::span<const Cell> SweepOrder::cells(int level, int shard, const std::stop_token& stop) {
    std::optional<std::vector<Cell>>& known = levels_[level].cells[shard];
    if (known) return *known;
    std::vector<Cell> found;
    // Dropping mass lowers every place of a position, so they can go by their normal places.
    for (int slice = 1; slice < table_.sliceCount(); ++slice) {
        const int larger = level - silentLevels_[slice];
        if (larger < 0 || larger > table_.size() || table_.slice(slice).flipped < slice) continue;
        throwIfStopped(stop);
        const LatticeTable::Point& silent = table_.slice(slice).silent;
        if (history_.shardOf(withAlice(silent, 0, larger)) != shard) continue;
        const auto add = [&](int bit0, int bit1) {
            const LatticeTable::Point point = withAlice(silent, bit0, bit1);
            if (isNormalPlace(table_, point, table_.place(slice, bit0, bit1)) &&
                std::ranges::min(table_.stopPayoffs(point)) > 0)
                addCells(table_, point, found);
        };
        for (int bit0 = 0; bit0 < larger; ++bit0) add(bit0, larger);
        for (int bit1 = 0; bit1 <= larger; ++bit1) add(larger, bit1);
    }
    return known.emplace(found.begin(), found.end());
}

}  // namespace splitgame
