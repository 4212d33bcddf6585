#pragma once

#include <span>

#include "search/lattice/splitter.h"

namespace splitgame {

/// The tables of a FastSplitter, and the pairs of slices to try.
struct Convolution {
    const double* values;
    const std::uint16_t* forward;
    const std::uint16_t* reversed;
    int side;
    int rowLength;
    /// An entry of the 16-bit tables is the whole number just above `scale` times the value.
    double scale;
    std::span<const SlicePair> pairs;
    /// How far a 16-bit sum of each pair can have risen since the last splitting pass.
    std::span<const int> rises;
    static constexpr int unchanged = -1;
};

/// A position of the speaker in a slice, and the best split found for it so far.
struct Cell {
    int a = 0;
    int b = 0;
    /// The cell's highest 16-bit sum for each pair, kept from call to call.
    std::uint16_t* bounds = nullptr;
    double value = 0;
    /// The index of the pair, the left part's bit 0 and its bit 1, as digits to the base 256;
    /// negative while no pair has beaten the value that the cell came with.
    int choice = -1;
};

/// Some cells of the max-plus convolutions of all pairs: raises each value where a split is
/// better. Uses the widest vectors that the processor has.
void improveByConvolution(const Convolution& tables, std::span<Cell> cells);

}  // namespace splitgame
