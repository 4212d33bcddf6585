#include "search/lattice/fast_splitter.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "search/lattice/convolution.h"
#include "support/errors.h"

namespace splitgame {
namespace {

/// A vector may start at the last entry.
constexpr std::size_t overrun = 128;

/// A Cell's choice to drop a unit of bit 0; one less for bit 1.
constexpr int dropsBit0 = -2;

std::size_t triangle(const LatticeTable& table) {
    return static_cast<std::size_t>(table.side()) * (table.side() + 1) / 2;
}

/// Over all slices: each entry x gives at most x / 2 shares up to one half.
std::size_t mostShares(const LatticeTable& table) {
    std::size_t shares = 0;
    for (int slice = 0; slice < table.sliceCount(); ++slice) shares += table.slice(slice).mass / 2;
    return shares;
}

std::size_t copySize(const LatticeTable& table) {
    return static_cast<std::size_t>(table.sliceCount()) * table.side() *
               FastSplitter::rowLength(table.size()) +
           overrun;
}

}  // namespace

int FastSplitter::rowLength(int size) {
    constexpr int cacheLine = 32;
    return size < cacheLine / 2 ? size + 1 : (size + cacheLine) / cacheLine * cacheLine;
}

FastSplitter::FastSplitter(const LatticeTable& table, bool relaxed, const Workers& workers,
                           const std::stop_token& stop)
    : table_(table),
      relaxed_(relaxed),
      rowLength_(rowLength(table.size())),
      scale_(65'000.0 / (2.0 * (table.players() - 1) * table.size())),  // No value is larger.
      forward_(copySize(table)),
      reversed_(copySize(table)),
      bounds_(mostShares(table) * triangle(table)),
      work_(table.sliceCount()),
      riseInPass_(table.sliceCount()),
      riseInScaling_(table.sliceCount(), 1) {
    workers.forEach(table.sliceCount(), [&](int slice) {
        throwIfStopped(stop);
        for (int bit0 = 0; bit0 < table.side(); ++bit0) {
            for (int bit1 = 0; bit1 < table.side(); ++bit1) {
                store(slice, bit0, bit1, above(table_[table_.place(slice, bit0, bit1)]));
            }
        }
    });
}

void FastSplitter::store(int slice, int bit0, int bit1, std::uint16_t entry) {
    const std::size_t row = (static_cast<std::size_t>(slice) * table_.side() + bit0) * rowLength_;
    forward_[row + bit1] = reversed_[row + table_.size() - bit1] = entry;
}

void FastSplitter::changed(int slice, int bit0, int bit1, double from, double to) {
    const int rise = 1 + above(to) - above(from);
    if (rise > 1) store(slice, bit0, bit1, above(to));
    int known = riseInPass_[slice].load(std::memory_order_relaxed);
    while (known < rise && !riseInPass_[slice].compare_exchange_weak(known, rise)) {
    }
}

void FastSplitter::endPass(bool wasSplitting) {
    // A splitting pass has seen its own changes, since parts are lighter than their whole.
    for (int slice = 0; slice < table_.sliceCount(); ++slice) {
        const int rise = riseInPass_[slice].exchange(0);
        riseInScaling_[slice] = wasSplitting ? 0 : rise;
    }
}

int FastSplitter::riseSinceLastSplitting(int slice) const {
    const int now = riseInPass_[slice].load(std::memory_order_relaxed),
              before = riseInScaling_[slice];
    return now + before - (now > 0 && before > 0 ? 1 : 0);
}

FastSplitter::SliceWork& FastSplitter::workFor(int slice) {
    SliceWork& work = work_[slice];
    if (std::exchange(work.prepared, true)) return work;
    std::vector<SlicePair>& useful = work.shares;
    // Swapping the parts gives nothing new, and more mass in both parts never gives less.
    std::vector<SlicePair> all = sharesOf(table_, slice, relaxed_);
    std::erase_if(all,
                  [](const SlicePair& pair) { return 2 * pair.share.top > pair.share.bottom; });
    std::ranges::stable_sort(all, std::greater(), [this](const SlicePair& pair) {
        return table_.slice(pair.left).mass + table_.slice(pair.right).mass;
    });
    const auto covers = [this](int larger, int smaller) {
        return std::ranges::equal(table_.slice(larger).silent, table_.slice(smaller).silent,
                                  std::greater_equal());
    };
    for (const SlicePair& pair : all) {
        if (std::ranges::none_of(useful, [&](const SlicePair& kept) {
                return (covers(kept.left, pair.left) && covers(kept.right, pair.right)) ||
                       (covers(kept.left, pair.right) && covers(kept.right, pair.left));
            })) {
            useful.push_back(pair);
        }
    }
    std::erase_if(useful, [](const SlicePair& pair) { return pair.share.top == 0; });
    work.bounds = &bounds_[boundsUsed_.fetch_add(useful.size() * triangle(table_))];
    return work;
}

void FastSplitter::offer(const Diagonal& diagonal, std::vector<Offer>& offers) {
    SliceWork& work = workFor(diagonal.slice);
    thread_local std::vector<int> rises;
    thread_local std::vector<Cell> cells;
    rises.clear();
    cells.clear();
    for (const SlicePair& pair : work.shares) {
        const int left = riseSinceLastSplitting(pair.left),
                  right = riseSinceLastSplitting(pair.right);
        rises.push_back(left + right == 0 ? Convolution::unchanged
                                          : std::max(0, left - 1) + std::max(0, right - 1));
    }
    const Convolution convolution{table_.data(), forward_.data(), reversed_.data(), table_.side(),
                                  rowLength_,    scale_,          work.shares,      rises};
    // The bounds lie in the order of the diagonals, each of which ends at a = mass / 2.
    std::size_t cell = 0;
    for (int mass = 0; mass < diagonal.mass; ++mass)
        cell += mass / 2 + 1 - std::max(0, mass - table_.size());
    LatticeTable::Point point = table_.slice(diagonal.slice).silent;
    for (int a = diagonal.first; a <= diagonal.last; ++a, ++cell) {
        const int b = diagonal.mass - a;
        point[0] = static_cast<std::uint8_t>(a);
        point[1] = static_cast<std::uint8_t>(b);
        Cell next{a, b, work.bounds + cell * work.shares.size(),
                  table_[table_.place(diagonal.slice, a, b)] + leastGain};
        const std::array<int, 2> payoffs = table_.stopPayoffs(point);
        if (next.value >= payoffs[0] + payoffs[1]) continue;

        // With share 0 the left part pays nothing, so dropping a single unit is best.
        for (int bit = 0; bit < 2; ++bit) {
            if (point[bit] == 0) continue;
            const double rest = table_[table_.place(diagonal.slice, a - 1 + bit, b - bit)];
            if (rest <= next.value) continue;
            next.value = rest;
            next.choice = dropsBit0 - bit;
        }
        cells.push_back(next);
    }
    improveByConvolution(convolution, cells);
    for (const Cell& done : cells) {
        if (done.choice == -1) continue;
        Update update{table_.place(diagonal.slice, done.a, done.b), {0, 1}};
        if (done.choice < 0) {
            update.left[dropsBit0 - done.choice] = 1;
        } else {
            update.share = work.shares[done.choice >> 16].share;
            update.left = {static_cast<std::uint8_t>(done.choice >> 8),
                           static_cast<std::uint8_t>(done.choice)};
        }
        offers.push_back({update, done.value});
    }
}

}  // namespace splitgame
