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
        : step(tables.rowLength),
          left(tables.forward + std::ptrdiff_t{pair.left} * tables.side * step + column),
          right(tables.reversed + (std::ptrdiff_t{pair.right} * tables.side + a) * step +
                (tables.side - 1 - b + column)) {}

    HWY_INLINE hn::Vec<Words> sums(int row) const {
        return hn::Add(hn::LoadU(Words(), left + row * step), hn::LoadU(Words(), right - row * step));
    }

    std::ptrdiff_t step;
    const std::uint16_t* left;
    const std::uint16_t* right;
};

/// A block of columns of one pair and one cell, whose highest sum may be the best.
struct Contender {
    int cell;
    int pair;
    int column;
    int highest;
};

/// One sum to be done in doubles.
struct Finalist {
    const double* left;
    const double* right;
    int cell;
    Share share;
    std::array<std::uint8_t, 2> sent;
};

/// A 16-bit sum is above the true one by at most 2, so one at or below its cell's cut cannot win.
/// Pairs go in the outer loop because the cells share their rows.
HWY_INLINE void findContenders(const Convolution& tables, std::span<Cell> cells, int* cuts,
                               std::vector<Contender>& contenders) {
    const Words words;
    const int lanes = static_cast<int>(hn::Lanes(words));
    for (int pair = 0; pair < static_cast<int>(tables.pairs.size()); ++pair) {
        const int rise = tables.rises[pair];
        if (rise == Convolution::unchanged) continue;
        for (int index = 0; index < static_cast<int>(cells.size()); ++index) {
            const int a = cells[index].a, b = cells[index].b;
            std::uint16_t& bound = cells[index].bounds[pair];
            if (bound != 0 && bound + rise <= cuts[index]) {
                bound = static_cast<std::uint16_t>(bound + rise);
                continue;
            }
            bound = 0;
            for (int column = 0; column <= b; column += lanes) {
                const Rows rows(tables, tables.pairs[pair], a, b, column);
                auto highest = rows.sums(a);
                for (int a0 = 0; a0 < a; a0 += 2) {
                    highest = hn::Max(highest, hn::Max(rows.sums(a0), rows.sums(a0 + 1)));
                }
                highest = hn::IfThenElseZero(hn::FirstN(words, std::min(lanes, b + 1 - column)), highest);
                const std::uint16_t top = hn::GetLane(hn::MaxOfLanes(words, highest));
                bound = std::max(bound, top);
                if (top <= cuts[index]) continue;
                contenders.push_back({index, pair, column, top});
                cuts[index] = std::max(cuts[index], top - 3);
            }
        }
    }
}

/// Lists the sums above the cut, and starts to fetch their doubles.
HWY_INLINE void findFinalists(const Convolution& tables, const Cell& cell, const Contender& contender,
                              int cut, std::vector<Finalist>& finalists) {
    const Words words;
    const SlicePair& pair = tables.pairs[contender.pair];
    const Rows rows(tables, pair, cell.a, cell.b, contender.column);
    const auto inside = hn::FirstN(words, std::min<std::size_t>(cell.b + 1 - contender.column, hn::Lanes(words)));
    const auto bar = hn::Set(words, static_cast<std::uint16_t>(cut));
    const std::ptrdiff_t side = tables.side;
    for (int a0 = 0; a0 <= cell.a; ++a0) {
        std::array<std::uint8_t, 8> bytes{};
        hn::StoreMaskBits(words, hn::And(inside, hn::Gt(rows.sums(a0), bar)), bytes.data());
        for (auto lanes = std::bit_cast<std::uint64_t>(bytes); lanes != 0; lanes &= lanes - 1) {
            const int b0 = contender.column + std::countr_zero(lanes);
            const double* left = tables.values + (pair.left * side + a0) * side + b0;
            const double* right = tables.values + (pair.right * side + cell.a - a0) * side + cell.b - b0;
            hwy::Prefetch(left);
            hwy::Prefetch(right);
            finalists.emplace_back() = {left, right, contender.cell, pair.share,
                                        {static_cast<std::uint8_t>(a0), static_cast<std::uint8_t>(b0)}};
        }
    }
}

}  // namespace

void convolveCells(const Convolution& tables, std::span<Cell> cells) {
    struct Scratch {
        std::vector<int> cuts;
        std::vector<Contender> contenders;
        std::vector<Finalist> finalists;
    };
    thread_local Scratch storage;
    auto& [cuts, contenders, finalists] = storage;
    cuts.clear();
    contenders.clear();
    finalists.clear();
    for (const Cell& cell : cells) cuts.push_back(static_cast<int>(cell.best.value * tables.scale));
    findContenders(tables, cells, cuts.data(), contenders);
    for (const Contender& contender : contenders) {
        const int cut = cuts[contender.cell];
        if (contender.highest > cut) findFinalists(tables, cells[contender.cell], contender, cut, finalists);
    }
    for (const Finalist& finalist : finalists) {
        Offer& best = cells[finalist.cell].best;
        const double sum = *finalist.left + *finalist.right;
        if (sum <= best.value) continue;
        best.value = sum;
        best.update.share = finalist.share;
        best.update.left = finalist.sent;
    }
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
