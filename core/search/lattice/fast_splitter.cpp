#include "search/lattice/fast_splitter.h"

#include <algorithm>
#include <functional>

#include "search/lattice/convolution.h"
#include "support/errors.h"

namespace splitgame {
namespace {

/// A vector may start at the last entry.
constexpr std::size_t overrun = 128;

std::size_t copySize(const LatticeTable& table) {
    return static_cast<std::size_t>(table.sliceCount()) * table.side() *
               FastSplitter::rowLength(table.size()) + overrun;
}

}  // namespace

int FastSplitter::rowLength(int size) {
    constexpr int cacheLine = 32;
    return size < cacheLine / 2 ? size + 1 : (size + cacheLine) / cacheLine * cacheLine;
}

FastSplitter::FastSplitter(const LatticeTable& table, bool relaxed, const Workers& workers,
                           const std::stop_token& stop)
    : table_(table), relaxed_(relaxed), rowLength_(rowLength(table.size())),
      scale_(65'000.0 / (2.0 * (table.players() - 1) * table.size())),  // No value is larger.
      forward_(copySize(table)), reversed_(copySize(table)), shares_(table.sliceCount()),
      lastChange_(table.sliceCount()) {
    workers.forEach(table.sliceCount(), [&](int slice) {
        throwIfStopped(stop);
        for (int bit0 = 0; bit0 < table.side(); ++bit0) {
            for (int bit1 = 0; bit1 < table.side(); ++bit1) store(slice, bit0, bit1);
        }
    });
}

void FastSplitter::store(int slice, int bit0, int bit1) {
    const std::size_t row = (static_cast<std::size_t>(slice) * table_.side() + bit0) * rowLength_;
    const auto above = static_cast<std::uint16_t>(table_[table_.place(slice, bit0, bit1)] * scale_ + 1);
    forward_[row + bit1] = above;
    reversed_[row + table_.size() - bit1] = above;
}

void FastSplitter::changed(int slice, int bit0, int bit1, int step) {
    store(slice, bit0, bit1);
    lastChange_[slice] = step;
}

const std::vector<SlicePair>& FastSplitter::usefulShares(int slice) {
    std::vector<SlicePair>& useful = shares_[slice];
    if (!useful.empty()) return useful;
    // Swapping the parts gives nothing new, and more mass in both parts never gives less.
    std::vector<SlicePair> all = sharesOf(table_, slice, relaxed_);
    std::erase_if(all, [](const SlicePair& pair) { return 2 * pair.share.top > pair.share.bottom; });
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
    return useful;
}

void FastSplitter::offer(const Diagonal& diagonal, int step, std::vector<Offer>& offers) {
    thread_local std::vector<SlicePair> pairs;
    pairs.clear();
    for (const SlicePair& pair : usefulShares(diagonal.slice)) {
        // The last splitting step, two steps ago, saw all changes up to its own.
        const int lastChange = std::max(lastChange_[pair.left], lastChange_[pair.right]);
        if (pair.share.top != 0 && lastChange >= step - 1) pairs.push_back(pair);
    }
    const Convolution convolution{table_.data(), forward_.data(), reversed_.data(), table_.side(),
                                  rowLength_, scale_, pairs};
    LatticeTable::Point point = table_.slice(diagonal.slice).silent;
    for (int a = diagonal.first; a <= diagonal.last; ++a) {
        const int b = diagonal.mass - a;
        point[0] = static_cast<std::uint8_t>(a);
        point[1] = static_cast<std::uint8_t>(b);
        Offer best{{.place = table_.place(diagonal.slice, a, b)}};
        best.value = table_[best.update.place] + leastGain;
        const std::array<int, 2> payoffs = table_.stopPayoffs(point);
        if (best.value >= payoffs[0] + payoffs[1]) continue;

        // With share 0 the left part pays nothing, so dropping a single unit is best.
        for (int bit = 0; bit < 2; ++bit) {
            if (point[bit] == 0) continue;
            const double rest = table_[table_.place(diagonal.slice, a - 1 + bit, b - bit)];
            if (rest <= best.value) continue;
            best.value = rest;
            best.update.share = {0, 1};
            best.update.left = {static_cast<std::uint8_t>(1 - bit), static_cast<std::uint8_t>(bit)};
        }
        improveByConvolution(convolution, a, b, best);
        if (!best.update.isScaling()) offers.push_back(best);
    }
}

}  // namespace splitgame
