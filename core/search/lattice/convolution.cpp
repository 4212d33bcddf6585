#include "search/lattice/convolution.h"

#include <algorithm>
#include <bit>

#include "support/size.h"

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
using Vector = hn::Vec<Words>;

constexpr int lanes = static_cast<int>(hn::MaxLanes(Words()));
constexpr int longestColumn = 256;
/// How many cells keep their sums in registers together.
constexpr int largeBlock = 8, smallBlock = 4;

struct alignas(sizeof(Vector)) StoredVector {
    HWY_INLINE Vector load() const { return hn::Load(Words(), words.data()); }
    HWY_INLINE void store(Vector vector) { hn::Store(vector, Words(), words.data()); }

    std::array<std::uint16_t, lanes> words;
};

HWY_INLINE Vector loadBackwards(const std::uint16_t* last) {
    return hn::Reverse(Words(), hn::LoadU(Words(), last + 1 - lanes));
}

HWY_INLINE Vector broadcast(int word) {
    return hn::Set(Words(), static_cast<std::uint16_t>(word));
}

HWY_INLINE hn::Mask<Words> firstLanes(int count) {
    return hn::FirstN(Words(), std::min(count, lanes));
}

HWY_INLINE std::uint32_t bitsOf(hn::Mask<Words> mask) {
    std::array<std::uint8_t, 8> bytes{};
    hn::StoreMaskBits(Words(), mask, bytes.data());
    return static_cast<std::uint32_t>(std::bit_cast<std::uint64_t>(bytes));
}

/// The last lane stands in if there is none.
HWY_INLINE int lowestLane(std::uint32_t bits) {
    return std::countr_zero(bits | 1U << (lanes - 1));
}

template <class Element>
Element* withRoom(std::vector<Element>& list, int size) {
    if (sizeOf(list) < size) list.resize(size);
    return list.data();
}

/// The splits with one share whose left part has, on bit 1, `b0` plus the number of a lane.
struct Strip {
    Share share;
    int b0;
    /// The places where the parts have (0, 0) and (0, b), in the flipped slices: there bit 0 runs
    /// along a row.
    int left;
    int right;
};

/// The lanes of a strip in which a cell has a sum above its cut.
struct Candidates {
    std::uint32_t bits;
    std::uint16_t a;
    std::uint16_t strip;
};

/// Splits that are worth doing in doubles. Lane i moves i units of bit 0 from right to left.
struct Finalists {
    std::uint32_t bits;
    std::uint32_t packed;
    int left;
    int right;
    BestSplit* best;
};

/// Raises each cell of a block, from cell `a` on, to its highest sums of a row of `left` and one
/// of `rights`.
template <int Cells>
HWY_INLINE void sumBlock(const std::uint16_t* left, std::ptrdiff_t side, const StoredVector* rights,
                         int a, hn::Mask<Words> inside, StoredVector* sums, std::ptrdiff_t strips) {
    static_assert(Cells <= 8);
    Vector highest[Cells];
    const StoredVector* window = rights + a;
    Vector row = hn::LoadU(Words(), left);
#pragma GCC unroll 8
    for (int cell = 0; cell < Cells; ++cell) highest[cell] = hn::Add(row, window[cell].load());
    for (int a0 = 1; a0 <= a; ++a0) {
        row = hn::LoadU(Words(), left += side);
#pragma GCC unroll 8
        for (int cell = 0; cell < Cells; ++cell)
            highest[cell] = hn::Max(highest[cell], hn::Add(row, window[cell - a0].load()));
    }
#pragma GCC unroll 8
    for (int from = 1; from < Cells; ++from) {
        row = hn::LoadU(Words(), left += side);
#pragma GCC unroll 8
        for (int cell = from; cell < Cells; ++cell)
            highest[cell] = hn::Max(highest[cell], hn::Add(row, rights[cell - from].load()));
    }
#pragma GCC unroll 8
    for (int cell = 0; cell < Cells; ++cell)
        sums[(a + cell) * strips].store(hn::IfThenElseZero(inside, highest[cell]));
}

// Which sums survive each stage is as good as random, so the stages pass lists to each other and
// add to them without a branch: they write an entry, and count it only if it is wanted.
class Sieve {
public:
    void sift(const Convolution& tables, std::span<const Column> columns) {
        finalistCount_ = 0;
        for (int index = 0; index < sizeOf(columns); ++index) {
            const Column column = columns[index];
            if (index + 1 < sizeOf(columns)) prefetch(tables, columns[index + 1]);
            BestSplit* best = tables.best + std::ptrdiff_t{column.slice} * tables.table.side();
            std::fill_n(best, column.b + 1, BestSplit());
            if (tables.shares[column.slice].empty() || !findOpenCells(tables, column)) continue;
            sumStrips(tables, column);
            findCandidates(tables, best);
            findFinalists(tables, best);
        }
        // By now most of the doubles have arrived in the cache.
        decide(tables.table);
    }

private:
    static const double* valuesOf(const LatticeTable& table, Column column) {
        return table.data() + table.place(table.slice(column.slice).flipped, column.b, 0);
    }

    static HWY_INLINE void prefetch(const Convolution& tables, Column column) {
        const double* values = valuesOf(tables.table, column);
        for (int a = 0; a < column.b + 8; a += 8) hwy::Prefetch(values + a);
        hwy::Prefetch(tables.shares[column.slice].data());
    }

    /// Sets the cuts, and the range of the cells that are below their upper bound.
    HWY_NOINLINE bool findOpenCells(const Convolution& tables, Column column) {
        constexpr int closed = 0xFFFF;
        const LatticeTable::Slice& slice = tables.table.slice(column.slice);
        std::array<int, 2> most{};
        for (int entry = 2; entry < 2 * tables.table.players(); ++entry)
            most[entry % 2] = std::max<int>(most[entry % 2], slice.silent[entry]);
        const int boundAtZero = slice.mass - most[0] - most[1] + std::min(column.b, most[1]);
        // With equal masses, the flipped slice shows the same position.
        int first = 0, last = slice.flipped < column.slice ? column.b - 1 : column.b;
        const double* values = valuesOf(tables.table, column);
        for (int a = 0; a <= last; ++a) {
            const double needed = values[a] + leastGain;
            const auto isAtBound = static_cast<int>(needed >= boundAtZero + std::min(a, most[0]));
            cuts_[a] = tables.coarse.below(needed) | isAtBound * closed;
        }
        while (first <= last && cuts_[last] == closed) --last;
        while (first <= last && cuts_[first] == closed) ++first;
        first_ = first;
        last_ = last;
        return first <= last;
    }

    HWY_NOINLINE void sumStrips(const Convolution& tables, Column column) {
        const LatticeTable& table = tables.table;
        const std::span<const SlicePair> pairs = tables.shares[column.slice];
        const int b = column.b, first = first_, rows = std::max(last_ + 1, smallBlock);
        const int strips = stripCount_ = sizeOf(pairs) * (b / lanes + 1);
        const std::ptrdiff_t side = table.side(), area = side * side;
        const std::uint16_t* entries = tables.coarse.data();
        Strip* strip = withRoom(strips_, strips);
        StoredVector* sums = withRoom(sums_, strips * rows);
        for (int index = 0; index < sizeOf(pairs); ++index) {
            const SlicePair pair = pairs[index],
                            next = pairs[std::min(index + 1, sizeOf(pairs) - 1)];
            for (int b0 = 0; b0 <= b; b0 += lanes, ++sums) {
                *strip++ = {pair.share, b0, static_cast<int>(table.slice(pair.left).flipped * area),
                            static_cast<int>(table.slice(pair.right).flipped * area + b * side)};
                const std::uint16_t* left = entries + pair.left * area + b0;
                const std::uint16_t* right = entries + pair.right * area + b - b0;
                for (int row = 0; row < rows; ++row) {
                    rights_[row].store(loadBackwards(right + row * side));
                    hwy::Prefetch(entries + next.left * area + b0 + row * side);
                    hwy::Prefetch(entries + next.right * area + b0 + row * side);
                }
                const auto inside = firstLanes(b + 1 - b0);
                int end = rows;
                for (; end >= largeBlock && end - first > smallBlock; end -= largeBlock)
                    sumBlock<largeBlock>(left, side, rights_.data(), end - largeBlock, inside, sums,
                                         strips);
                for (; end > first; end -= smallBlock)
                    sumBlock<smallBlock>(left, side, rights_.data(), std::max(0, end - smallBlock),
                                         inside, sums, strips);
            }
        }
    }

    HWY_NOINLINE void findCandidates(const Convolution& tables, BestSplit* best) {
        const std::ptrdiff_t strips = stripCount_;
        int gaining = 0;
        for (int a = first_, last = last_; a <= last; ++a) {
            const StoredVector* sums = &sums_[a * strips];
            Vector highest = sums[strips - 1].load();
            for (int strip = 0; strip + 1 < strips; strip += 2)
                highest = hn::Max(highest, hn::Max(sums[strip].load(), sums[strip + 1].load()));
            const int top = hn::GetLane(hn::MaxOfLanes(Words(), highest));
            if (tables.coarse.isRound(top) && top > cuts_[a] && settle(tables, a, top, best[a]))
                continue;
            gainingCells_[gaining] = a;
            gaining += static_cast<int>(top > cuts_[a]);
            cuts_[a] = std::max(cuts_[a], top - CoarseTable::excess);
        }
        Candidates* next = withRoom(candidates_, stripCount_ * gaining + 1);
        for (const int a : std::span(gainingCells_).first(gaining)) {
            const StoredVector* sums = &sums_[a * strips];
            const Vector cut = broadcast(cuts_[a]);
            for (int strip = 0; strip < strips; ++strip) {
                const std::uint32_t bits = bitsOf(hn::Gt(sums[strip].load(), cut));
                *next = {bits, static_cast<std::uint16_t>(a), static_cast<std::uint16_t>(strip)};
                next += static_cast<int>(bits != 0);
            }
        }
        candidateCount_ = static_cast<int>(next - candidates_.data());
    }

    /// Takes the first split with the highest sum, if nothing in that was rounded: then no other
    /// can be better, however many tie with it.
    HWY_NOINLINE bool settle(const Convolution& tables, int a, int top, BestSplit& best) const {
        const StoredVector* sums = &sums_[std::ptrdiff_t{a} * stripCount_];
        const Strip* strip = strips_.data();
        for (; hn::AllFalse(Words(), hn::Eq(sums->load(), broadcast(top))); ++sums) ++strip;
        const int b0 = strip->b0 + lowestLane(bitsOf(hn::Eq(sums->load(), broadcast(top))));
        const int left = strip->left + b0 * tables.table.side(),
                  right = strip->right - b0 * tables.table.side() + a;
        const std::uint16_t* entries = tables.coarse.data();
        int a0 = 0;
        while (entries[left + a0] + entries[right - a0] != top) ++a0;
        const double sum = tables.table[left + a0] + tables.table[right - a0];
        if (tables.coarse.below(sum) < top) return false;
        best = {sum, packSplit(strip->share, a0, b0)};
        return true;
    }

    HWY_NOINLINE void findFinalists(const Convolution& tables, BestSplit* best) {
        const int side = tables.table.side(), most = candidateCount_ * lanes * (last_ / lanes + 1);
        Finalists* next = withRoom(finalists_, finalistCount_ + most + 1) + finalistCount_;
        const std::uint16_t* entries = tables.coarse.data();
        const double* values = tables.table.data();
        for (const Candidates candidates : std::span(candidates_).first(candidateCount_)) {
            const Strip strip = strips_[candidates.strip];
            const int a = candidates.a;
            const Vector cut = broadcast(cuts_[a]);
            for (std::uint32_t rest = candidates.bits; rest != 0; rest &= rest - 1) {
                const int b0 = strip.b0 + std::countr_zero(rest);
                for (int a0 = 0; a0 <= a; a0 += lanes) {
                    const int left = strip.left + b0 * side + a0,
                              right = strip.right - b0 * side + a - a0;
                    const Vector sums =
                        hn::Add(hn::LoadU(Words(), entries + left), loadBackwards(entries + right));
                    const std::uint32_t bits =
                        bitsOf(hn::And(firstLanes(a + 1 - a0), hn::Gt(sums, cut)));
                    *next = {bits, packSplit(strip.share, a0, b0), left, right, best + a};
                    next += static_cast<int>(bits != 0);
                    hwy::Prefetch(values + left + lowestLane(bits));
                    hwy::Prefetch(values + right - lowestLane(bits));
                }
            }
        }
        finalistCount_ = static_cast<int>(next - finalists_.data());
    }

    HWY_NOINLINE void decide(const LatticeTable& table) const {
        const double* values = table.data();
        for (const Finalists& finalists : std::span(finalists_).first(finalistCount_)) {
            BestSplit& best = *finalists.best;
            std::uint32_t rest = finalists.bits;
            do {
                const int lane = std::countr_zero(rest);
                const double sum = values[finalists.left + lane] + values[finalists.right - lane];
                const std::uint32_t packed = finalists.packed + packSplit({}, lane, 0);
                best.packed ^=
                    (best.packed ^ packed) & -static_cast<std::uint32_t>(sum > best.value);
                best.value = std::max(best.value, sum);
                rest &= rest - 1;
            } while (rest != 0);
        }
    }

    /// The right slice's rows, backwards.
    std::array<StoredVector, longestColumn> rights_{};
    /// For each cell: a coarse sum at or below this cannot win.
    std::array<int, longestColumn> cuts_{};
    std::array<int, longestColumn> gainingCells_{};
    std::vector<Strip> strips_;
    /// For each cell and strip: each lane's highest sum over all divisions of bit 0.
    std::vector<StoredVector> sums_;
    std::vector<Candidates> candidates_;
    std::vector<Finalists> finalists_;
    int first_ = 0;
    int last_ = 0;
    int stripCount_ = 0;
    int candidateCount_ = 0;
    int finalistCount_ = 0;
};

}  // namespace

void convolveColumns(const Convolution& tables, std::span<const Column> columns) {
    thread_local const auto sieve = std::make_unique<Sieve>();
    sieve->sift(tables, columns);
}

}  // namespace splitgame::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace splitgame {

HWY_EXPORT(convolveColumns);

void convolve(const Convolution& tables, std::span<const Column> columns) {
    HWY_DYNAMIC_DISPATCH(convolveColumns)(tables, columns);
}

}  // namespace splitgame
#endif
