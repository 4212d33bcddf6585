#include "search/lattice/fast_sweeper.h"

#include <algorithm>
#include <limits>

#include "support/errors.h"
#include "support/size.h"

namespace splitgame {
namespace {

std::vector<SliceShares> sharesOfAllSlices(const LatticeTable& table, bool relaxed,
                                           const Workers& workers, const std::stop_token& stop) {
    std::vector<SliceShares> shares(table.sliceCount());
    workers.forEach(table.sliceCount(), [&](int slice) {
        throwIfStopped(stop);
        shares[slice].pairs = usefulSharesOf(table, slice, relaxed);
    });
    return shares;
}

std::size_t pairCount(std::span<const SliceShares> shares) {
    std::size_t count = 0;
    for (const SliceShares& ofSlice : shares) count += ofSlice.pairs.size();
    return count;
}

}  // namespace

FastSweeper::FastSweeper(LatticeTable& table, LatticeHistory& history, bool relaxed,
                         const Workers& workers, const std::stop_token& stop)
    : table_(table),
      history_(history),
      workers_(workers),
      coarse_(table, workers, stop),
      levels_(table, history, stop),
      rises_(table),
      shares_(sharesOfAllSlices(table, relaxed, workers, stop)),
      slacks_(pairCount(shares_) * blocksBelow(table.side())),
      best_(slotOf(table.sliceCount(), 0)) {
    std::uint16_t* next = slacks_.data();
    for (SliceShares& shares : shares_) {
        shares.slacks = next;
        next += shares.pairs.size() * blocksBelow(table.side());
    }
}

inline LatticeTable::Place FastSweeper::write(Cells cells, double value, int step) {
    const std::uint16_t rounded = coarse_.above(value);
    const int rise = rounded - coarse_[flippedPlace(cells[0])];
    LatticeTable::Place lowest = std::numeric_limits<LatticeTable::Place>::max();
    for (const Cell& cell : cells) {
        const LatticeTable::Place plain = table_.place(cell.slice, cell.a, cell.b),
                                  flipped = flippedPlace(cell);
        table_[plain] = table_[flipped] = value;
        coarse_[plain] = coarse_[flipped] = rounded;
        rises_.note(cell, step % 2 == 1, rise);
        lowest = std::min(lowest, std::min(plain, flipped));
    }
    return lowest;
}

template <class Offering>
double FastSweeper::raise(int level, int step, const std::stop_token& stop, Offering offerFor) {
    std::array<double, LatticeHistory::shards> gains{};
    workers_.forEach(LatticeHistory::shards, [&](int shard) {
        const std::size_t players = table_.players();
        std::array<LatticeHistory::Change, 256> changes;
        double largestGain = 0;
        for (Cells rest = levels_.cells(level, shard, stop); !rest.empty();) {
            throwIfStopped(stop);
            history_.reserve(shard, changes.size());
            std::size_t count = 0;
            for (std::size_t tried = 0; tried < changes.size() && !rest.empty();
                 ++tried, rest = rest.subspan(players)) {
                const Cells cells = rest.first(players);
                if (const std::optional<Offer> offer = offerFor(cells)) {
                    largestGain =
                        std::max(largestGain, offer->value - table_[flippedPlace(cells[0])]);
                    changes[count++] = {write(cells, offer->value, step), offer->update};
                }
            }
            history_.record(shard, std::span(changes).first(count), step);
        }
        gains[shard] = largestGain;
    });
    return std::ranges::max(gains);
}

double FastSweeper::split(int step, const std::stop_token& stop) {
    const Convolution tables{table_, coarse_, rises_, shares_, best_.data()};
    // A batch hides the wait for memory, and is short enough for a Stop.
    const std::size_t batchSize = std::max(1, 256 / table_.side());
    double largestGain = 0;
    for (int level = 0; level < levels_.count(); ++level) {
        const std::span<const Column> columns = levels_.columns(level);
        const std::size_t batches = (columns.size() + batchSize - 1) / batchSize;
        workers_.forEach(static_cast<int>(batches), [&](int batch) {
            throwIfStopped(stop);
            const auto rest = columns.subspan(batch * batchSize);
            convolve(tables, rest.first(std::min(batchSize, rest.size())));
        });
        largestGain =
            std::max(largestGain,
                     raise(level, step, stop, [this](Cells cells) { return bestSplit(cells); }));
        rises_.close(columns);
    }
    return largestGain;
}

inline std::optional<Offer> FastSweeper::bestSplit(Cells cells) const {
    double value = table_[flippedPlace(cells[0])] + leastGain;
    // The winner's place and its packed split.
    std::uint64_t winner = 0;
    for (const Cell& cell : cells) {
        const std::uint64_t place = table_.place(cell.slice, cell.a, cell.b);
        const auto consider = [&](double offered, std::uint32_t packed) {
            winner ^=
                (winner ^ (place << 32 | packed)) & -static_cast<std::uint64_t>(offered > value);
            value = std::max(value, offered);
        };
        // With share 0 the left part pays nothing, so dropping a single unit is best.
        const LatticeTable::Place flipped = flippedPlace(cell);
        if (cell.a > 0) consider(table_[flipped - 1], packSplit({0, 1}, 1, 0));
        if (cell.b > 0) consider(table_[flipped - table_.side()], packSplit({0, 1}, 0, 1));
        const BestSplit& split = best_[slotOf(cell.slice, cell.a)];
        consider(split.value, split.packed);
    }
    if (winner == 0) return std::nullopt;
    return Offer{unpackSplit(static_cast<LatticeTable::Place>(winner >> 32),
                             static_cast<std::uint32_t>(winner)),
                 value};
}

double FastSweeper::scale(int step, const std::stop_token& stop) {
    const int half = table_.size() / 2;
    const auto offerFor = [&](Cells cells) -> std::optional<Offer> {
        if (std::ranges::any_of(cells, [half](const Cell& cell) { return cell.b > half; }))
            return std::nullopt;
        const Cell& cell = cells[0];
        LatticeTable::Point point = table_.slice(cell.slice).silent;
        point[0] = cell.a;
        point[1] = cell.b;
        return bestScaling(table_, point, table_.place(cell.slice, cell.a, cell.b));
    };
    double largestGain = 0;
    for (int level = 0; level <= table_.players() * half; ++level)
        largestGain = std::max(largestGain, raise(level, step, stop, offerFor));
    return largestGain;
}

}  // namespace splitgame
