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
};

/// One cell of the max-plus convolutions of all pairs: replaces `best` if a split of the
/// speaker's (a, b) is better. Uses the widest vectors that the processor has.
void improveByConvolution(const Convolution& tables, int a, int b, Offer& best);

}  // namespace splitgame
