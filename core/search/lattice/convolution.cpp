#include "search/lattice/convolution.h"

#include <algorithm>
#include <bit>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/lattice/convolution.cpp"
#include <hwy/foreach_target.h>
// Must follow foreach_target.h.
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

/// Does in doubles the sums of one pair and block of columns that are above `cut` in 16 bits.
HWY_INLINE void settle(const Convolution& tables, const SlicePair& pair, int a, int b, int column,
                       int cut, Offer& best) {
    const Words words;
    const Rows rows(tables, pair, a, b, column);
    const auto inside = hn::FirstN(words, std::min<std::size_t>(b + 1 - column, hn::Lanes(words)));
    const auto bar = hn::Set(words, static_cast<std::uint16_t>(cut));
    const std::ptrdiff_t side = tables.side;
    for (int a0 = 0; a0 <= a; ++a0) {
        const auto above = hn::And(inside, hn::Gt(rows.sums(a0), bar));
        if (hn::AllFalse(words, above)) continue;
        std::array<std::uint8_t, 8> bytes{};
        hn::StoreMaskBits(words, above, bytes.data());
        const double* left = tables.values + (pair.left * side + a0) * side;
        const double* right = tables.values + (pair.right * side + a - a0) * side + b;
        for (auto lanes = std::bit_cast<std::uint64_t>(bytes); lanes != 0; lanes &= lanes - 1) {
            const int b0 = column + std::countr_zero(lanes);
            const double sum = left[b0] + right[-b0];
            if (sum <= best.value) continue;
            best.value = sum;
            best.update.share = pair.share;
            best.update.left = {static_cast<std::uint8_t>(a0), static_cast<std::uint8_t>(b0)};
        }
    }
}

}  // namespace

void convolveCell(const Convolution& tables, int a, int b, Offer& best) {
    struct Contender {
        const SlicePair* pair;
        int column;
        int highest;
    };
    thread_local std::vector<Contender> storage;
    std::vector<Contender>& contenders = storage;
    contenders.clear();

    const Words words;
    const int lanes = static_cast<int>(hn::Lanes(words));
    // A 16-bit sum is above the true one by at most 2, so one at or below the cut cannot win.
    int cut = static_cast<int>(best.value * tables.scale);
    for (const SlicePair& pair : tables.pairs) {
        for (int column = 0; column <= b; column += lanes) {
            const Rows rows(tables, pair, a, b, column);
            auto highest = rows.sums(a);
            for (int a0 = 0; a0 < a; a0 += 2) {
                highest = hn::Max(highest, hn::Max(rows.sums(a0), rows.sums(a0 + 1)));
            }
            highest = hn::IfThenElseZero(hn::FirstN(words, std::min(lanes, b + 1 - column)), highest);
            const auto bar = hn::Set(words, static_cast<std::uint16_t>(cut));
            if (hn::AllFalse(words, hn::Gt(highest, bar))) continue;
            const int top = hn::GetLane(hn::MaxOfLanes(words, highest));
            contenders.push_back({&pair, column, top});
            cut = std::max(cut, top - 3);
        }
    }
    for (const Contender& contender : contenders) {
        if (contender.highest > cut) settle(tables, *contender.pair, a, b, contender.column, cut, best);
    }
}

}  // namespace splitgame::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace splitgame {

HWY_EXPORT(convolveCell);

void improveByConvolution(const Convolution& tables, int a, int b, Offer& best) {
    HWY_DYNAMIC_DISPATCH(convolveCell)(tables, a, b, best);
}

}  // namespace splitgame
#endif
