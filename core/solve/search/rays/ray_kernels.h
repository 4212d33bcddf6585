#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>

namespace splitgame {

/// `Real` is float or double, and an index has the same width, so that both fill the same lanes.
template <class Real>
using IndexFor = std::conditional_t<sizeof(Real) == 4, std::int32_t, std::int64_t>;

/// The indices of two odds share a word, and each has this many bits of it.
inline constexpr int bitsOfOdds = 16;

/// The grid as the vector code needs it.
template <class Real>
struct KernelGrid {
    std::span<const Real> odds;
    std::span<const Real> prices;
    /// For x in [0, 1], entry x·(size - 1) is the number of prices below x.
    std::span<const IndexFor<Real>> priceRanks;
};

/// One point for each odds and price of a slice, in blocks of prices: [block][odds][lane].
template <class Real>
struct Candidates {
    Real* n;
    Real* v;
};

/// Points by price, for one line or for all lines of a slice. A point with `n` <= 0 stands for
/// (-n, v) and is no split by the line's speaker: it is a leaf, or the other player speaks.
template <class Real>
struct Points {
    Real* n;
    Real* v;
    /// The odds of a split's two parts, in the low `bitsOfOdds` and above them.
    IndexFor<Real>* parts;
};

/// The two steps of an iteration, compiled for one instruction set.
template <class Real>
struct RaySteps {
    /// Step 1, for the line (p, q): at each price, the best of the leaves and of the other player's
    /// splits, which are the points of the line (q, p). `other.n` is null if there are none.
    void (*changeSpeaker)(const KernelGrid<Real>& grid, int p, int q, const Points<Real>& other,
                          const Candidates<Real>& into);
    /// Step 2, for one block of prices: the concave envelope of the candidates over the odds,
    /// stored in the slice wherever it is better than what is there.
    void (*splitAlongOdds)(const KernelGrid<Real>& grid, int block,
                           const Candidates<Real>& candidates, const Points<Real>& slice);
};
using RayStepsByPrecision = std::pair<RaySteps<float>, RaySteps<double>>;

/// For the widest vectors that the processor has.
RayStepsByPrecision raySteps();

}  // namespace splitgame
