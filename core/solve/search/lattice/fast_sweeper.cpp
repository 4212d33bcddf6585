// One pass of value iteration on the lattice, in Gauss-Seidel order, as a wavefront. The passes are
// numbered from 1, in `step`. Odd ones split and even ones scale:
//
//     s(D) ← max(s(D), s(P) + s(Q))   over the splits of D into lattice points P and Q
//     s(D) ← max(s(D), s(λ·D) / λ)    over the whole numbers λ ≥ 2 that keep λ·D inside
//
// A *slice* is all positions with the same silent entries. A *cell* is a position as one speaker
// has it: a slice and that speaker's entries a ≤ b. It has two *places* in the table, the plain one
// and that with the bit flipped. A *column* is the cells of a slice with one b. The *level* of a
// position is the sum of the players' larger entries, and a split's parts lie on lower levels.
// A splitting pass does three things on each level:
//
// 1. For every column, find each cell's best split (convolution.cpp). The columns are independent.
//    Only the shares that splitter.cpp finds useful are tried; with `relaxed`, parts may round
//    down.
// 2. Give each position the best of what its speakers found and of dropping one unit of mass, if
//    that gains more than `leastGain`. Each thread takes a *shard* of the positions. The value goes
//    to all the position's places, and rounded up to the coarse table, whose sums thus never rule
//    out a split that would win.
// 3. Note how far the slices have risen (rises.cpp). Step 1 keeps the *slack* by which a share last
//    fell short, for each block of cells, and skips the share until its slices have risen that far.
//
// A scaling pass leaves out step 1, and takes a position's multiples in place of its splits. Both
// give the same table as reference_sweeper.cpp, which follows the paper line by line.
#include "search/lattice/fast_sweeper.h"

#include <algorithm>
#include <limits>

#include "support/errors.h"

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
      order_(table, history, stop),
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

double FastSweeper::sweep(int step, const std::stop_token& stop) {
    const Convolution tables{table_, coarse_, rises_, shares_, best_.data()};
    // A batch is long enough to hide the wait for memory, and short enough for a Stop.
    constexpr int cellsInBatch = 256;
    const std::size_t batchSize = cellsInBatch / table_.side();
    double largestGain = 0;
    const bool splitting = step % 2 == 1;
    // A position above half the size has no multiple in the table.
    const int levels = splitting ? order_.count() : table_.players() * (table_.size() / 2) + 1;
    for (int level = 0; level < levels; ++level) {
        const std::span<const Column> columns =
            splitting ? order_.columns(level) : std::span<const Column>();
        const std::size_t batches = (columns.size() + batchSize - 1) / batchSize;
        workers_.forEach(static_cast<int>(batches), [&](int batch) {
            throwIfStopped(stop);
            const auto rest = columns.subspan(batch * batchSize);
            convolve(tables, rest.first(std::min(batchSize, rest.size())));
        });
        std::array<double, LatticeHistory::shards> gains{};
        workers_.forEach(LatticeHistory::shards,
                         [&](int shard) { gains[shard] = raiseShard(level, shard, step, stop); });
        largestGain = std::max(largestGain, std::ranges::max(gains));
        rises_.close(columns);
    }
    return largestGain;
}

// Always inline, since the compiler drops calls of a function that only prefetches.
[[gnu::always_inline]] inline void FastSweeper::sendFor(Cells cells) const {
    for (const Cell& cell : cells) {
        for (const LatticeTable::Place place : {plainPlace(cell), flippedPlace(cell)}) {
            __builtin_prefetch(table_.data() + place);
            __builtin_prefetch(coarse_.data() + place);
        }
        __builtin_prefetch(table_.data() + flippedPlace(cell) - table_.side());
        __builtin_prefetch(&best_[slotOf(cell.slice, cell.a)]);
    }
}

double FastSweeper::raiseShard(int level, int shard, int step, const std::stop_token& stop) {
    constexpr std::size_t positionsAtOnce = 256;  // Their changes go to the history together.
    constexpr std::size_t lookAhead = 16;         // So many positions ahead, memory is sent for.
    const bool splitting = step % 2 == 1;
    const std::span<const Cell> all = order_.cells(level, shard, stop);
    const std::size_t players = table_.players(), positions = all.size() / players;
    const auto cellsOf = [&](std::size_t position) {
        return all.subspan(position * players, players);
    };
    std::array<LatticeHistory::Raise, positionsAtOnce> changes;
    double largestGain = 0;
    for (std::size_t first = 0; first < positions; first += positionsAtOnce) {
        throwIfStopped(stop);
        history_.reserve(shard, positionsAtOnce);
        std::size_t count = 0;
        for (std::size_t position = first; position < std::min(positions, first + positionsAtOnce);
             ++position) {
            if (splitting && position + lookAhead < positions)
                sendFor(cellsOf(position + lookAhead));
            const Cells cells = cellsOf(position);
            const std::optional<Offer> offer = splitting ? splitOffer(cells) : scalingOffer(cells);
            if (!offer) continue;
            largestGain = std::max(largestGain, offer->value - table_[flippedPlace(cells[0])]);
            changes[count++] = {write(cells, offer->value, splitting), offer->update};
        }
        history_.record(shard, std::span(changes).first(count), step);
    }
    return largestGain;
}

inline std::optional<Offer> FastSweeper::splitOffer(Cells cells) const {
    BestSplit best{table_[flippedPlace(cells[0])] + leastGain};
    const Cell* speaker = nullptr;
    for (const Cell& cell : cells) {
        const auto consider = [&](const BestSplit& split) {
            if (split.value <= best.value) return;
            best = split;
            speaker = &cell;
        };
        // With the share 0/1 the left part pays nothing, so it is best to send it a single unit,
        // of a or of b.
        const LatticeTable::Place flipped = flippedPlace(cell);
        if (cell.a > 0) consider({table_[flipped - 1], packSplit({0, 1}, 1, 0)});
        if (cell.b > 0) consider({table_[flipped - table_.side()], packSplit({0, 1}, 0, 1)});
        consider(best_[slotOf(cell.slice, cell.a)]);
    }
    if (speaker == nullptr) return std::nullopt;
    return Offer{unpackSplit(plainPlace(*speaker), best.packed), best.value};
}

inline std::optional<Offer> FastSweeper::scalingOffer(Cells cells) const {
    // Even the double would lie outside. Each player's larger entry is a b.
    if (std::ranges::any_of(cells, [this](const Cell& cell) { return 2 * cell.b > table_.size(); }))
        return std::nullopt;
    return bestScaling(table_,
                       withAlice(table_.slice(cells[0].slice).silent, cells[0].a, cells[0].b),
                       plainPlace(cells[0]));
}

inline LatticeTable::Place FastSweeper::write(Cells cells, double value, bool bySplitting) {
    const std::uint16_t rounded = coarse_.above(value);
    const int rise = rounded - coarse_[flippedPlace(cells[0])];
    LatticeTable::Place lowest = std::numeric_limits<LatticeTable::Place>::max();
    for (const Cell& cell : cells) {
        const LatticeTable::Place plain = plainPlace(cell), flipped = flippedPlace(cell);
        table_[plain] = table_[flipped] = value;
        coarse_[plain] = coarse_[flipped] = rounded;
        rises_.note(cell, bySplitting, rise);
        lowest = std::min(lowest, std::min(plain, flipped));
    }
    return lowest;
}

}  // namespace splitgame
