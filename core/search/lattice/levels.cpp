#include "search/lattice/levels.h"

#include <algorithm>
#include <tuple>

#include "support/errors.h"
#include "support/size.h"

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

std::vector<Level> levelsOf(const LatticeTable& table, const LatticeHistory& history,
                            const Workers& workers, const std::stop_token& stop) {
    std::vector<Level> levels(table.players() * table.size() + 1);
    for (int slice = 1; slice < table.sliceCount(); ++slice) {
        throwIfStopped(stop);
        const int silent = levelOf(table.slice(slice).silent, table.players());
        for (int b = 0; b <= table.size(); ++b) levels[silent + b].columns.push_back({slice, b});
    }
    workers.forEach(sizeOf(levels), [&](int index) {
        Level& level = levels[index];
        // Dropping mass lowers every place of a position, so rising normal places are in order.
        for (const Column& column : level.columns) {
            throwIfStopped(stop);
            LatticeTable::Point point = table.slice(column.slice).silent;
            const auto add = [&](int bit0, int bit1) {
                point[0] = static_cast<std::uint8_t>(bit0);
                point[1] = static_cast<std::uint8_t>(bit1);
                if (std::ranges::min(table.stopPayoffs(point)) > 0 &&
                    isNormalPlace(table, point, table.place(column.slice, bit0, bit1)))
                    addCells(table, point, level.cells[history.shardOf(point)]);
            };
            for (int bit0 = 0; bit0 < column.b; ++bit0) add(bit0, column.b);
            for (int bit1 = 0; bit1 <= column.b; ++bit1) add(column.b, bit1);
        }
        for (std::vector<Cell>& cells : level.cells) cells.shrink_to_fit();
        std::ranges::sort(level.columns, {}, [&](const Column& column) {
            return std::tuple(column.b, std::min(column.slice, table.slice(column.slice).flipped),
                              column.slice);
        });
    });
    return levels;
}

}  // namespace splitgame
