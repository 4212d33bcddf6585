#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace splitgame {

/// The grid as the vector code needs it.
struct KernelGrid {
    std::span<const float> odds;
    std::span<const float> prices;
    /// For x in [0, 1], entry x·(size - 1) is the number of prices below x.
    std::span<const std::int32_t> priceRanks;
};

/// One point for each odds and price of a slice, in blocks of prices: [block][odds][lane].
struct Candidates {
    float* n;
    float* v;
};

/// Points by price, for one line or for all lines of a slice. A point with `n` <= 0 stands for
/// (-n, v) and is no split by the line's speaker: it is a leaf, or the other player speaks.
struct Points {
    float* n;
    float* v;
    /// The odds of a split's two parts, in the low and the high half.
    std::int32_t* parts;
};

/// Step 1, for the line (p, q): at each price, the best of the leaves and of the other player's
/// splits, which are the points of the line (q, p). `other.n` is null if there are none.
void changeSpeaker(const KernelGrid& grid, int p, int q, const Points& other,
                   const Candidates& into);

/// Step 2, for one block of prices: the concave envelope of the candidates over the odds, stored
/// in the slice wherever it is better than what is there.
void splitAlongOdds(const KernelGrid& grid, int block, const Candidates& candidates,
                    const Points& slice);

}  // namespace splitgame
