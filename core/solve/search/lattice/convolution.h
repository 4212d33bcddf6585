#pragma once

#include <span>

#include "search/lattice/coarse_table.h"
#include "search/lattice/rises.h"

namespace splitgame {

/// A share and the left part's two entries, packed so that choosing one needs no branch.
constexpr std::uint32_t packSplit(Share share, int bit0, int bit1) {
    return static_cast<std::uint32_t>(share.top | share.bottom << 8 | bit0 << 16) |
           static_cast<std::uint32_t>(bit1) << 24;
}

constexpr Update unpackSplit(LatticeTable::Place place, std::uint32_t packed) {
    const auto byte = [packed](int index) {
        return static_cast<std::uint8_t>(packed >> 8 * index);
    };
    return {place, {byte(0), byte(1)}, {byte(2), byte(3)}};
}

struct BestSplit {
    double value = 0;
    std::uint32_t packed = 0;
};

/// A column is done in blocks of this many cells, counted from a = b down.
inline constexpr int cellsInBlock = 8;

/// The blocks of a slice's columns below `b`.
constexpr int blocksBelow(int b) {
    const int full = b / cellsInBlock;
    return (full + 1) * (cellsInBlock * full / 2 + b % cellsInBlock);
}

/// The shares that a slice tries.
struct SliceShares {
    std::vector<SlicePair> pairs;
    /// For each block and pair: how far its coarse sums may rise before one can win. 0 if unknown.
    std::uint16_t* slacks = nullptr;
};

struct Convolution {
    const LatticeTable& table;
    const CoarseTable& coarse;
    const Rises& rises;
    /// For each slice.
    std::span<const SliceShares> shares;
    /// A cell's result is at slice * side + a.
    BestSplit* best;
};

/// Some columns of the max-plus convolutions of all shares' slices: finds the best split of every
/// cell at which one gains. Of equal splits it takes the first share, then the least on bit 0 and
/// on bit 1. Uses the widest vectors that the processor has.
void convolve(const Convolution& tables, std::span<const Column> columns);

}  // namespace splitgame
