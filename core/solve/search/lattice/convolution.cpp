// The max-plus convolution of two slices L and R, which are those that a share leads to:
//
//     best(a, b) = max over the shares, a₀ ≤ a and b₀ ≤ b of  L(a₀, b₀) + R(a - a₀, b - b₀)
//
// The method is filter and refine. Sums from the coarse table are never too low, and too high by
// less than its `excess`. A cell's *cut* is a coarse sum at or below which no split can win.
//
// 1. listBlocks sets the cuts from the cells' present values. It skips cells at their upper bound,
//    and shares whose slices have not yet risen by the *slack* by which they last fell short.
// 2. sumStrips takes the highest coarse sum over a₀, with one b₀ in each lane.
// 3. raiseCuts lifts each cut to the highest sum less the excess.
// 4. findHits and listRuns keep the lanes with a sum above the cut, and findFinalists the a₀.
// 5. decide adds those up again in doubles, and takes the best.
#include "search/lattice/convolution.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "support/per_thread.h"
#include "support/size.h"

// Highway compiles this file once for each instruction set. Blocks and masks are laid out for a
// length of vector that the compiler knows, so an ARM processor uses NEON here, and never SVE.
// Few processors have SSSE3 and no SSE4, and the scalar code spares every build that set.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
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
/// At most 32 lanes, so that the bits of a mask fit into one word.
using Words = hn::CappedTag<std::uint16_t, 32>;
using Vector = hn::Vec<Words>;

constexpr int lanes = static_cast<int>(hn::MaxLanes(Words()));
/// The cut of a cell that no split can raise.
constexpr int closed = 0xFFFF;

struct alignas(sizeof(Vector)) StoredVector {
    HWY_INLINE Vector load() const { return hn::Load(Words(), words.data()); }
    HWY_INLINE void store(Vector vector) { hn::Store(vector, Words(), words.data()); }

    std::array<std::uint16_t, lanes> words;
};

using BlockSums = std::array<StoredVector, cellsInBlock>;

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
    // Reading more than was written would wait for the cache.
    std::uint32_t bits = 0;
    std::memcpy(&bits, bytes.data(), (lanes + 7) / 8);
    return bits;
}

/// The last lane stands in if there is none.
HWY_INLINE int lowestLane(std::uint32_t bits) {
    return std::countr_zero(bits | 1U << (lanes - 1));
}

/// Whether two packed splits have the same share, and the first sends less left on bit 0.
HWY_INLINE bool sendsLessOnBit0(std::uint32_t one, std::uint32_t other) {
    constexpr std::uint32_t share = packSplit({0xFF, 0xFF}, 0, 0), bit0 = packSplit({}, 0xFF, 0);
    return (static_cast<int>((one & share) == (other & share)) &
            static_cast<int>((one & bit0) < (other & bit0))) != 0;
}

template <class Element>
HWY_INLINE void fetch(const Element* first, int count) {
    constexpr int cacheLineBytes = 64, perLine = cacheLineBytes / sizeof(Element);
    for (int index = 0; index < count + perLine - 1; index += perLine) hwy::Prefetch(first + index);
}

/// Which sums survive each stage is as good as random, so the stages add to their lists without a
/// branch: they write an entry, and count it only if it is wanted.
template <class Element>
class List {
public:
    /// Where to write up to `more` entries, and one that is not wanted.
    Element* open(int more) {
        if (sizeOf(elements_) <= size_ + more) elements_.resize(size_ + more + 1);
        return elements_.data() + size_;
    }
    void closeAt(const Element* end) { size_ = static_cast<int>(end - elements_.data()); }
    void clear() { size_ = 0; }
    int size() const { return size_; }
    std::span<Element> all() { return std::span(elements_).first(size_); }

private:
    std::vector<Element> elements_;
    int size_ = 0;
};

struct Block {
    Column column;
    /// The lowest a.
    int first;
    /// For each cell: a coarse sum at or below this cannot win.
    std::array<int, cellsInBlock> cuts;
    int firstStrip;
    int stripCount;
};

/// A block's splits with one pair whose left part has, on bit 1, `b0` plus the number of a lane.
struct Strip {
    const SlicePair* pair;
    std::uint16_t* slack;
    int b0;
};

/// The lanes of a strip in which a cell has a sum above its cut.
struct Hits {
    std::uint32_t bits;
    std::uint16_t cell;
    std::uint16_t strip;
};

/// A cell's splits that differ only on bit 0. The parts' places are those in the flipped slices,
/// where each unit that goes from the right part to the left is one step along a row.
struct Run {
    /// The slot of the cell's result.
    int slot;
    std::uint32_t packed;
    int left;
    int right;
    int length;
    int cut;
};

/// The steps along a run that are worth doing in doubles.
struct Finalists {
    std::uint32_t bits;
    int run;
    int firstStep;
};

/// For the cells from `a` on: the highest sums of row a0 of `left` and row a - a0 of `right`, which
/// is read backwards. Each row that is loaded serves all cells.
HWY_INLINE void sumRows(const std::uint16_t* left, const std::uint16_t* right, std::ptrdiff_t side,
                        int a, hn::Mask<Words> inside, BlockSums& sums) {
    Vector highest[cellsInBlock], window[cellsInBlock];
    Vector row = hn::LoadU(Words(), left);
    right += a * side;
#pragma GCC unroll 8
    for (int cell = 0; cell < cellsInBlock; ++cell) {
        window[cell] = loadBackwards(right + cell * side);
        highest[cell] = hn::Add(row, window[cell]);
    }
    for (int a0 = 1; a0 <= a; ++a0) {
        row = hn::LoadU(Words(), left += side);
        right -= side;
#pragma GCC unroll 8
        for (int cell = cellsInBlock - 1; cell >= 0; --cell) {
            window[cell] = cell == 0 ? loadBackwards(right) : window[cell - 1];
            highest[cell] = hn::Max(highest[cell], hn::Add(row, window[cell]));
        }
    }
#pragma GCC unroll 8
    for (int done = 0; done < cellsInBlock; ++done) {
        sums[done].store(hn::IfThenElseZero(inside, highest[done]));
        row = hn::LoadU(Words(), left += side);
#pragma GCC unroll 8
        for (int cell = done + 1; cell < cellsInBlock; ++cell)
            highest[cell] = hn::Max(highest[cell], hn::Add(row, window[cell - done - 1]));
    }
}

struct Lists {
    List<int> rises;
    List<Block> blocks;
    List<Strip> strips;
    List<BlockSums> sums;
    List<Hits> hits;
    List<Run> runs;
    List<Finalists> finalists;
};

/// Narrows the splits of some columns down to the best. The tables are too large for the cache, so
/// what a stage reads is sent for during an earlier one.
class Sieve {
public:
    Sieve(const Convolution& tables, Lists& lists)
        : tables_(tables), table_(tables.table), coarse_(tables.coarse), lists_(lists) {}

    void sift(std::span<const Column> columns) {
        lists_.blocks.clear();
        lists_.strips.clear();
        lists_.runs.clear();
        lists_.finalists.clear();
        for (const Column& column : columns) sendFor(column);
        for (const Column& column : columns) listBlocks(column);
        for (Block& block : lists_.blocks.all()) {
            const std::span<const BlockSums> sums = sumStrips(block);
            raiseCuts(block, sums);
            listRuns(block, findHits(block, sums));
        }
        findFinalists();
        decide();
    }

private:
    const double* valuesOf(Column column) const {
        return table_.data() + table_.place(table_.slice(column.slice).flipped, column.b, 0);
    }

    std::uint16_t* slacksOf(Column column) const {
        const SliceShares& shares = tables_.shares[column.slice];
        return shares.slacks + shares.pairs.size() * blocksBelow(column.b);
    }

    const Strip& stripOf(const Block& block, int index) const {
        return lists_.strips.all()[block.firstStrip + index];
    }

    /// Forwards from one place and backwards from the other.
    HWY_INLINE Vector sumsAt(std::ptrdiff_t left, std::ptrdiff_t right) const {
        return hn::Add(hn::LoadU(Words(), coarse_.data() + left),
                       loadBackwards(coarse_.data() + right));
    }

    HWY_INLINE Run runOf(const Block& block, int cell, const SlicePair& pair, int b0) const {
        const int a = block.first + cell;
        return {block.column.slice * table_.side() + a,
                packSplit(pair.share, 0, b0),
                static_cast<int>(table_.place(table_.slice(pair.left).flipped, b0, 0)),
                static_cast<int>(
                    table_.place(table_.slice(pair.right).flipped, block.column.b - b0, a)),
                a + 1,
                block.cuts[cell]};
    }

    /// Inline, since the compiler drops calls of a function that only prefetches.
    HWY_INLINE void sendFor(Column column) const {
        fetch(valuesOf(column), column.b + 1);
        const std::span<const SlicePair> pairs = tables_.shares[column.slice].pairs;
        fetch(pairs.data(), sizeOf(pairs));
        fetch(slacksOf(column), sizeOf(pairs) * (column.b / cellsInBlock + 1));
    }

    /// Lists the blocks in which a cell is below its upper bound and a pair has used up its slack.
    HWY_NOINLINE void listBlocks(Column column) {
        const LatticeTable::Slice& slice = table_.slice(column.slice);
        const std::span<const SlicePair> pairs = tables_.shares[column.slice].pairs;
        const int b = column.b;
        std::fill_n(tables_.best + std::ptrdiff_t{column.slice} * table_.side(), b + 1,
                    BestSplit());
        int* rise = lists_.rises.open(sizeOf(pairs));
        for (const SlicePair& pair : pairs)
            *rise++ = tables_.rises.upTo(pair.left, b) + tables_.rises.upTo(pair.right, b);
        // No value is above what both bits would pay together.
        std::array<int, 2> most{};
        for (int entry = 2; entry < 2 * table_.players(); ++entry)
            most[entry % 2] = std::max<int>(most[entry % 2], slice.silent[entry]);
        const int boundAtZero = slice.mass - most[0] - most[1] + std::min(b, most[1]);
        // With equal masses, the flipped slice shows the same position.
        const int lastCell = slice.flipped < column.slice ? b - 1 : b;

        const double* values = valuesOf(column);
        std::uint16_t* slacks = slacksOf(column);
        Block* block = lists_.blocks.open(b / cellsInBlock + 1);
        for (int last = b; last >= 0; last -= cellsInBlock, slacks += pairs.size()) {
            const int first = std::max(0, last + 1 - cellsInBlock);
            block->column = column;
            block->first = first;
            block->cuts.fill(closed);
            int lowest = closed;
            for (int a = first; a <= std::min(last, lastCell); ++a) {
                const double needed = values[a] + leastGain;
                const auto isAtBound =
                    static_cast<int>(needed >= boundAtZero + std::min(a, most[0]));
                block->cuts[a - first] = coarse_.below(needed) | isAtBound * closed;
                lowest = std::min(lowest, block->cuts[a - first]);
            }
            if (lowest == closed) continue;
            listStrips(*block, pairs, slacks);
            block += static_cast<int>(block->stripCount > 0);
        }
        lists_.blocks.closeAt(block);
    }

    HWY_NOINLINE void listStrips(Block& block, std::span<const SlicePair> pairs,
                                 std::uint16_t* slacks) {
        const int b = block.column.b;
        const int* rises = lists_.rises.all().data();
        block.firstStrip = lists_.strips.size();
        Strip* next = lists_.strips.open(sizeOf(pairs) * (b / lanes + 1));
        for (int pair = 0; pair < sizeOf(pairs); ++pair) {
            const int slack = slacks[pair] - rises[pair], wanted = static_cast<int>(slack <= 0);
            slacks[pair] = static_cast<std::uint16_t>(slack | wanted * closed);
            for (int b0 = 0; b0 <= b; b0 += lanes) {
                *next = {&pairs[pair], &slacks[pair], b0};
                next += wanted;
            }
        }
        lists_.strips.closeAt(next);
        block.stripCount = lists_.strips.size() - block.firstStrip;
    }

    HWY_NOINLINE std::span<const BlockSums> sumStrips(const Block& block) {
        const std::span<BlockSums> sums(lists_.sums.open(block.stripCount), block.stripCount);
        const int b = block.column.b, side = table_.side();
        const auto rowsOf = [&](int slice) { return coarse_.data() + table_.place(slice, 0, 0); };
        for (int index = 0; index < block.stripCount; ++index) {
            const Strip& strip = stripOf(block, index);
            sumRows(rowsOf(strip.pair->left) + strip.b0, rowsOf(strip.pair->right) + b - strip.b0,
                    side, block.first, firstLanes(b + 1 - strip.b0), sums[index]);
        }
        return sums;
    }

    /// A sum that is lower than the highest by the excess or more cannot win.
    HWY_NOINLINE void raiseCuts(Block& block, std::span<const BlockSums> allSums) const {
        Vector highest[cellsInBlock];
#pragma GCC unroll 8
        for (Vector& vector : highest) vector = hn::Zero(Words());
        for (const BlockSums& sums : allSums) {
#pragma GCC unroll 8
            for (int cell = 0; cell < cellsInBlock; ++cell)
                highest[cell] = hn::Max(highest[cell], sums[cell].load());
        }
        std::array<int, cellsInBlock> tops{};
#pragma GCC unroll 8
        for (int cell = 0; cell < cellsInBlock; ++cell)
            tops[cell] = hn::GetLane(hn::MaxOfLanes(Words(), highest[cell]));
        for (int cell = 0; cell < cellsInBlock; ++cell) {
            const int top = tops[cell];
            int& cut = block.cuts[cell];
            const int mayTie = static_cast<int>(coarse_.isRound(top)) & static_cast<int>(top > cut);
            cut = mayTie != 0 && settle(block, allSums, cell, top)
                      ? top
                      : std::max(cut, top - CoarseTable::excess);
        }
    }

    /// Takes the first split with the highest sum, if nothing in that was rounded: then no other
    /// can be better, however many tie with it.
    HWY_NOINLINE bool settle(const Block& block, std::span<const BlockSums> sums, int cell,
                             int top) const {
        int index = 0;
        while (hn::AllFalse(Words(), hn::Eq(sums[index][cell].load(), broadcast(top)))) ++index;
        const SlicePair& pair = *stripOf(block, index).pair;
        const int a = block.first + cell, b = block.column.b;
        for (int a0 = 0; a0 <= a; ++a0) {
            for (int b0 = 0; b0 <= b; b0 += lanes) {
                const LatticeTable::Place left = table_.place(pair.left, a0, b0),
                                          right = table_.place(pair.right, a - a0, b - b0);
                const std::uint32_t bits = bitsOf(
                    hn::And(firstLanes(b + 1 - b0), hn::Eq(sumsAt(left, right), broadcast(top))));
                if (bits == 0) continue;
                const int lane = std::countr_zero(bits);
                const double sum = table_[left + lane] + table_[right - lane];
                if (coarse_.below(sum) < top) return false;
                tables_.best[block.column.slice * table_.side() + a] = {
                    sum, packSplit(pair.share, a0, b0 + lane)};
                return true;
            }
        }
        return false;
    }

    /// Also measures the slacks anew.
    HWY_NOINLINE std::span<const Hits> findHits(const Block& block,
                                                std::span<const BlockSums> allSums) {
        Hits* const hits = lists_.hits.open(block.stripCount * cellsInBlock);
        Hits* next = hits;
        Vector cuts[cellsInBlock];
#pragma GCC unroll 8
        for (int cell = 0; cell < cellsInBlock; ++cell) cuts[cell] = broadcast(block.cuts[cell]);
        for (int strip = 0; strip < sizeOf(allSums); ++strip) {
            std::uint16_t& slack = *stripOf(block, strip).slack;
            Vector least = broadcast(slack);
#pragma GCC unroll 8
            for (int cell = 0; cell < cellsInBlock; ++cell) {
                const Vector sums = allSums[strip][cell].load();
                least = hn::Min(least, hn::SaturatedSub(cuts[cell], sums));
                const std::uint32_t bits = bitsOf(hn::Gt(sums, cuts[cell]));
                *next = {bits, static_cast<std::uint16_t>(cell), static_cast<std::uint16_t>(strip)};
                next += static_cast<int>(bits != 0);
            }
            slack = hn::GetLane(hn::MinOfLanes(Words(), least));
        }
        return {hits, next};
    }

    HWY_NOINLINE void listRuns(const Block& block, std::span<const Hits> allHits) {
        Run* next = lists_.runs.open(sizeOf(allHits) * lanes);
        for (const Hits hits : allHits) {
            const Strip& strip = stripOf(block, hits.strip);
            for (std::uint32_t rest = hits.bits; rest != 0; rest &= rest - 1) {
                const Run run =
                    runOf(block, hits.cell, *strip.pair, strip.b0 + std::countr_zero(rest));
                hwy::Prefetch(coarse_.data() + run.left);
                hwy::Prefetch(coarse_.data() + run.right);
                *next++ = run;
            }
        }
        lists_.runs.closeAt(next);
    }

    HWY_NOINLINE void findFinalists() {
        const std::span<const Run> runs = lists_.runs.all();
        Finalists* next = lists_.finalists.open(sizeOf(runs) * (table_.size() / lanes + 1));
        const double* values = table_.data();
        for (int index = 0; index < sizeOf(runs); ++index) {
            const Run run = runs[index];
            for (int step = 0; step < run.length; step += lanes) {
                const int left = run.left + step, right = run.right - step;
                const Vector sums = sumsAt(left, right);
                const std::uint32_t bits = bitsOf(
                    hn::And(firstLanes(run.length - step), hn::Gt(sums, broadcast(run.cut))));
                *next = {bits, index, step};
                next += static_cast<int>(bits != 0);
                hwy::Prefetch(values + left + lowestLane(bits));
                hwy::Prefetch(values + right - lowestLane(bits));
            }
        }
        lists_.finalists.closeAt(next);
    }

    HWY_NOINLINE void decide() const {
        const std::span<const Run> runs = lists_.runs.all();
        const double* values = table_.data();
        for (const Finalists finalists : lists_.finalists.all()) {
            const Run& run = runs[finalists.run];
            BestSplit& best = tables_.best[run.slot];
            std::uint32_t rest = finalists.bits;
            do {
                const int step = finalists.firstStep + std::countr_zero(rest);
                const double sum = values[run.left + step] + values[run.right - step];
                const std::uint32_t packed = run.packed + packSplit({}, step, 0);
                // The runs come by share and then by bit 1, which leaves ties on bit 0.
                const int better = static_cast<int>(sum > best.value) |
                                   (static_cast<int>(sum == best.value) &
                                    static_cast<int>(sendsLessOnBit0(packed, best.packed)));
                best.packed ^= (best.packed ^ packed) & -better;
                best.value = std::max(best.value, sum);
                rest &= rest - 1;
            } while (rest != 0);
        }
    }

    const Convolution& tables_;
    const LatticeTable& table_;
    const CoarseTable& coarse_;
    Lists& lists_;
};

}  // namespace

void convolveColumns(const Convolution& tables, std::span<const Column> columns) {
    auto& lists = ofThisThread<Lists>();
    Sieve(tables, lists).sift(columns);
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
