#include "search/lattice/convolution.h"

#include <algorithm>
#include <bit>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/lattice/convolution.cpp"
#include <hwy/foreach_target.h>
// Must follow foreach_target.h.

#include <hwy/cache_control.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace splitgame::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Words = hn::CappedTag<std::uint16_t, 32>;

/// The rows of one pair that make up a cell, from column `column` on: `left` goes down the first
/// slice while `right` goes up the second.
struct Rows {
    Rows(const Convolution& tables, const SlicePair& pair, int a, int b, int column)
        : width(b + 1 - column),
          step(tables.rowLength),
          left(tables.forward + std::ptrdiff_t{pair.left} * tables.side * step + column),
          right(tables.reversed + (std::ptrdiff_t{pair.right} * tables.side + a) * step +
                (tables.side - 1 - b + column)) {}

    HWY_INLINE hn::Vec<Words> sums(int row) const {
        return hn::Add(hn::LoadU(Words(), left + row * step),
                       hn::LoadU(Words(), right - row * step));
    }

    HWY_INLINE hn::Mask<Words> inside() const {
        return hn::FirstN(Words(), std::min<std::size_t>(width, hn::Lanes(Words())));
    }

    int width;
    std::ptrdiff_t step;
    const std::uint16_t* left;
    const std::uint16_t* right;
};

/// A block of columns of one pair and one cell.
struct Task {
    int cell;
    int pair;
    int column;
    int highest;
};

/// Sums in one row that came close enough to be done in doubles: bit i is column `column` + i.
struct Finalists {
    std::uint32_t columns;
    int row;
    int task;
};

// Which sums survive each stage is as good as random, so the stages pass lists to each other and
// add to them without a branch: they write an entry, and count it only if it is wanted.
struct Lists {
    std::vector<int> cuts;
    std::vector<Task> tasks;
    std::vector<Finalists> finalists;
    int taskCount = 0;
    int finalistCount = 0;
};

/// Lists the pairs whose old bound, with all that their slices gained since, could beat the cut.
HWY_INLINE void findTasks(const Convolution& tables, std::span<Cell> cells, Lists& lists) {
    const int lanes = static_cast<int>(hn::Lanes(Words()));
    const std::size_t most = tables.pairs.size() * cells.size() * (tables.side / lanes + 1) + 1;
    if (lists.tasks.size() < most) lists.tasks.resize(most);
    Task* next = lists.tasks.data();
    for (int pair = 0; pair < static_cast<int>(tables.pairs.size()); ++pair) {
        const int rise = tables.rises[pair];
        if (rise == Convolution::unchanged) continue;
        for (int cell = 0; cell < static_cast<int>(cells.size()); ++cell) {
            std::uint16_t& bound = cells[cell].bounds[pair];
            const int wanted =
                static_cast<int>(bound == 0) | static_cast<int>(bound + rise > lists.cuts[cell]);
            bound = static_cast<std::uint16_t>((bound + rise) & (wanted - 1));
            for (int column = 0; column <= cells[cell].b; column += lanes) {
                *next = {cell, pair, column, 0};
                next += wanted;
            }
        }
    }
    lists.taskCount = static_cast<int>(next - lists.tasks.data());
}

/// A 16-bit sum is above the true one by at most 2, so one at or below its cell's cut cannot win.
HWY_INLINE void findHighestSums(const Convolution& tables, std::span<Cell> cells, Lists& lists) {
    const Words words;
    int kept = 0;
    for (Task task : std::span(lists.tasks).first(lists.taskCount)) {
        const Cell& cell = cells[task.cell];
        const Rows rows(tables, tables.pairs[task.pair], cell.a, cell.b, task.column);
        auto highest = rows.sums(cell.a);
        for (int a0 = 0; a0 < cell.a; a0 += 2) {
            highest = hn::Max(highest, hn::Max(rows.sums(a0), rows.sums(a0 + 1)));
        }
        const std::uint16_t top =
            hn::GetLane(hn::MaxOfLanes(words, hn::IfThenElseZero(rows.inside(), highest)));
        cell.bounds[task.pair] = std::max(cell.bounds[task.pair], top);
        int& cut = lists.cuts[task.cell];
        task.highest = top;
        lists.tasks[kept] = task;
        kept += static_cast<int>(top > cut);
        cut = std::max(cut, top - 3);
    }
    lists.taskCount = kept;
}

HWY_INLINE void findFinalists(const Convolution& tables, std::span<Cell> cells, Lists& lists) {
    const Words words;
    const std::size_t most = static_cast<std::size_t>(lists.taskCount) * tables.side + 1;
    if (lists.finalists.size() < most) lists.finalists.resize(most);
    Finalists* next = lists.finalists.data();
    for (int index = 0; index < lists.taskCount; ++index) {
        const Task& task = lists.tasks[index];
        const Cell& cell = cells[task.cell];
        if (task.highest <= lists.cuts[task.cell]) continue;
        const Rows rows(tables, tables.pairs[task.pair], cell.a, cell.b, task.column);
        const auto bar = hn::Set(words, static_cast<std::uint16_t>(lists.cuts[task.cell]));
        const auto inside = rows.inside();
        for (int a0 = 0, last = cell.a; a0 <= last; ++a0) {
            std::array<std::uint8_t, 8> bytes{};
            hn::StoreMaskBits(words, hn::And(inside, hn::Gt(rows.sums(a0), bar)), bytes.data());
            const auto columns = static_cast<std::uint32_t>(std::bit_cast<std::uint64_t>(bytes));
            *next = {columns, a0, index};
            next += static_cast<int>(columns != 0);
        }
    }
    lists.finalistCount = static_cast<int>(next - lists.finalists.data());
}

HWY_INLINE void decide(const Convolution& tables, std::span<Cell> cells, const Lists& lists) {
    const hn::CappedTag<double, 8> doubles;
    const int lanes = static_cast<int>(hn::Lanes(doubles));
    const std::ptrdiff_t side = tables.side;
    const auto rowsOf = [&](const Finalists& row) {
        const Task& task = lists.tasks[row.task];
        const SlicePair& pair = tables.pairs[task.pair];
        const Cell& cell = cells[task.cell];
        return std::pair(tables.values + (pair.left * side + row.row) * side,
                         tables.values + (pair.right * side + cell.a - row.row) * side + cell.b);
    };
    for (int index = 0; index < lists.finalistCount; ++index) {
        constexpr int lookAhead = 8;
        const Finalists& later =
            lists.finalists[std::min(index + lookAhead, lists.finalistCount - 1)];
        const int laterColumn = lists.tasks[later.task].column + std::countr_zero(later.columns);
        hwy::Prefetch(rowsOf(later).first + laterColumn);
        hwy::Prefetch(rowsOf(later).second - laterColumn);

        const Finalists& row = lists.finalists[index];
        const Task& task = lists.tasks[row.task];
        Cell& cell = cells[task.cell];
        const auto [left, right] = rowsOf(row);
        const int end = task.column + static_cast<int>(std::bit_width(row.columns));
        int first = task.column + std::countr_zero(row.columns);
        do {
            // A vector may reach into the next or the last row; those lanes are masked.
            const auto sums =
                hn::Add(hn::LoadU(doubles, left + first),
                        hn::Reverse(doubles, hn::LoadU(doubles, right - first - (lanes - 1))));
            const auto valid =
                hn::IfThenElseZero(hn::FirstN(doubles, std::min(lanes, end - first)), sums);
            const auto top = hn::MaxOfLanes(doubles, valid);
            const auto b0 =
                static_cast<int>(first + hn::FindFirstTrue(doubles, hn::Eq(valid, top)));
            // The order of the sums depends on the width of the vectors, so it must break no tie.
            const int choice = task.pair << 16 | row.row << 8 | b0;
            const int better = static_cast<int>(hn::GetLane(top) > cell.value) |
                               (static_cast<int>(hn::GetLane(top) == cell.value) &
                                static_cast<int>(choice < cell.choice));
            cell.choice ^= (cell.choice ^ choice) & -better;
            cell.value = std::max(cell.value, hn::GetLane(top));
            first += lanes;
        } while (first < end);
    }
}

}  // namespace

void convolveCells(const Convolution& tables, std::span<Cell> cells) {
    thread_local Lists storage;
    Lists& lists = storage;
    lists.cuts.clear();
    for (const Cell& cell : cells)
        lists.cuts.push_back(static_cast<int>(cell.value * tables.scale));
    findTasks(tables, cells, lists);
    findHighestSums(tables, cells, lists);
    findFinalists(tables, cells, lists);
    decide(tables, cells, lists);
}

}  // namespace splitgame::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace splitgame {

HWY_EXPORT(convolveCells);

void improveByConvolution(const Convolution& tables, std::span<Cell> cells) {
    HWY_DYNAMIC_DISPATCH(convolveCells)(tables, cells);
}

}  // namespace splitgame
#endif
