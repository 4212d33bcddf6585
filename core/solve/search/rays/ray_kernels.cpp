// The two steps of ray_table.cpp, with a price γ in each lane. The profit of a point is v - γ·n.
//
// 1. Change the speaker. (n, v) becomes (1/n, v/n), which exchanges price and profit: if
//    v - γ·n = g, then v/n - g/n = γ. So the turned points are ranked by their old profits, and a
//    price tries only the two points whose ranks lie round it.
// 2. Split. The concave envelope over the odds is an upper convex hull, which Andrew's monotone
//    chain finds in one pass from the left: a corner is dropped while the slope after it is at
//    least the slope before it. A pass from the right then mixes the two corners round each odds.
#include "search/rays/ray_kernels.h"

#include <algorithm>
#include <bit>
#include <limits>
#include <vector>

#include "search/rays/ray_grid.h"
#include "support/per_thread.h"

// Highway compiles this file once for each instruction set. Lanes never interact and nothing is
// fused, so all of them give the same bits.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/rays/ray_kernels.cpp"
#include <hwy/foreach_target.h>
// Must follow foreach_target.h.
#include <hwy/cache_control.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace splitgame::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

template <class Real>
struct Kernels {
    using Index = IndexFor<Real>;
    using Reals = hn::CappedTag<Real, RayGrid::block>;
    using Ints = hn::RebindToSigned<Reals>;
    using RealVector = hn::Vec<Reals>;
    static constexpr Reals reals{};
    static constexpr Ints ints{};
    static constexpr std::ptrdiff_t block = RayGrid::block;
    /// Shifting by this multiplies by `block`.
    static constexpr int blockBits = std::countr_zero(unsigned{RayGrid::block});

    static HWY_INLINE RealVector profitOf(RealVector n, RealVector v, RealVector price) {
        return hn::Sub(v, hn::Mul(price, n));
    }

    static HWY_INLINE void keepBetter(RealVector& n, RealVector& v, RealVector otherN,
                                      RealVector otherV, RealVector price) {
        const auto better = hn::Gt(profitOf(otherN, otherV, price), profitOf(n, v, price));
        n = hn::IfThenElse(better, otherN, n);
        v = hn::IfThenElse(better, otherV, v);
    }

    /// The other player's splits as this speaker sees them, with an empty point at each end.
    struct Turned {
        std::vector<Real> n;
        std::vector<Real> v;
        std::vector<Index> rank;
        /// For each price, the last point that is best at a higher price.
        std::vector<Index> before;
        int lowestRank = 0;
        int highestRank = 0;
    };

    // A point that is best at price γ with profit g is, for the other speaker, best at price g.
    static void turn(const KernelGrid<Real>& grid, const Points<Real>& other, Turned& turned) {
        const int prices = static_cast<int>(grid.prices.size()),
                  lanes = static_cast<int>(hn::Lanes(reals));
        turned.n.resize(prices + 2 * block);
        turned.v.resize(turned.n.size());
        turned.rank.resize(turned.n.size());
        turned.before.assign(prices + 1, 0);
        const auto one = hn::Set(reals, 1), zero = hn::Zero(reals);
        const auto ranks = hn::Set(reals, static_cast<Real>(grid.priceRanks.size() - 1));
        int count = 1;
        for (int k = 0; other.n != nullptr && k < prices; k += lanes) {
            const auto n = hn::LoadU(reals, other.n + k);
            const auto isSplit = hn::Gt(n, zero);
            if (hn::AllFalse(reals, isSplit)) continue;
            const auto v = hn::LoadU(reals, other.v + k);
            const auto profit =
                hn::Min(one, hn::Max(zero, profitOf(n, v, hn::LoadU(reals, &grid.prices[k]))));
            const auto rank = hn::GatherIndex(ints, grid.priceRanks.data(),
                                              hn::ConvertTo(ints, hn::Mul(profit, ranks)));
            const auto inverse = hn::Div(one, hn::IfThenElse(isSplit, n, one));
            hn::StoreU(hn::Compress(inverse, isSplit), reals, &turned.n[count]);
            hn::StoreU(hn::Compress(hn::Mul(v, inverse), isSplit), reals, &turned.v[count]);
            hn::StoreU(hn::Compress(rank, hn::RebindMask(ints, isSplit)), ints,
                       &turned.rank[count]);
            count += static_cast<int>(hn::CountTrue(reals, isSplit));
        }
        turned.n[count] = turned.v[count] = 0;
        int lowest = prices, highest = 0;
        for (int point = 1; point < count; ++point) {
            turned.before[turned.rank[point]] = point;
            lowest = std::min(lowest, static_cast<int>(turned.rank[point]));
            highest = std::max(highest, static_cast<int>(turned.rank[point]));
        }
        for (int rank = highest, last = 0; rank >= 0; --rank) {
            turned.before[rank] = last = std::max(last, static_cast<int>(turned.before[rank]));
        }
        turned.lowestRank = lowest;
        turned.highestRank = highest;
    }

    /// The monotone chain of every lane, as links from each odds to the corner before it.
    struct Chain {
        std::vector<Real> profit;
        std::vector<Real> slope;
        std::vector<Index> previous;
    };

    static void buildChain(const KernelGrid<Real>& grid, RealVector price,
                           const Candidates<Real>& points, Chain& chain) {
        const auto lane = hn::Iota(ints, 0);
        auto topProfit = profitOf(hn::LoadU(reals, points.n), hn::LoadU(reals, points.v), price);
        auto topSlope = hn::Set(reals, std::numeric_limits<Real>::max());
        auto belowTop = hn::Zero(ints);
        for (int p = 1;; ++p) {
            hn::StoreU(topProfit, reals, &chain.profit[(p - 1) * block]);
            hn::StoreU(topSlope, reals, &chain.slope[(p - 1) * block]);
            hn::StoreU(belowTop, ints, &chain.previous[(p - 1) * block]);
            if (p == static_cast<int>(grid.odds.size())) return;
            const auto odds = hn::Set(reals, grid.odds[p]);
            const auto profit = profitOf(hn::LoadU(reals, points.n + p * block),
                                         hn::LoadU(reals, points.v + p * block), price);
            auto top = hn::Set(ints, p - 1);
            auto slope = hn::Div(hn::Sub(profit, topProfit),
                                 hn::Set(reals, grid.odds[p] - grid.odds[p - 1]));
            for (auto sags = hn::Ge(slope, topSlope); !hn::AllFalse(reals, sags);
                 sags = hn::Ge(slope, topSlope)) {
                top = hn::IfThenElse(hn::RebindMask(ints, sags), belowTop, top);
                const auto at = hn::Add(hn::ShiftLeft<blockBits>(top), lane);
                belowTop = hn::GatherIndex(ints, chain.previous.data(), at);
                topSlope = hn::GatherIndex(reals, chain.slope.data(), at);
                slope = hn::Div(hn::Sub(profit, hn::GatherIndex(reals, chain.profit.data(), at)),
                                hn::Sub(odds, hn::GatherIndex(reals, grid.odds.data(), top)));
            }
            topProfit = profit;
            topSlope = slope;
            belowTop = top;
        }
    }

    static void storeEnvelope(const KernelGrid<Real>& grid, RealVector price,
                              const Candidates<Real>& points, const Chain& chain,
                              const Points<Real>& slice) {
        constexpr int prefetchRows = 8;  // The rows of a slice lie far apart in memory.
        // Within rounding, a split wins over a point that the other player's slice already has.
        const auto margin = hn::Set(reals, sizeof(Real) == 4 ? 1e-7F : 1e-13F);
        const auto lane = hn::Iota(ints, 0);
        const auto row = static_cast<std::ptrdiff_t>(grid.prices.size());
        const int last = static_cast<int>(grid.odds.size()) - 1;
        auto left = hn::Set(ints, last), right = left;
        auto leftN = hn::Zero(reals), leftV = leftN, leftOdds = leftN;
        auto rightN = leftN, rightV = leftN, perOdds = leftN;
        for (int p = last; p > 0; --p) {
            const auto odds = hn::Set(reals, grid.odds[p]);
            const auto atCorner = hn::Eq(left, hn::Set(ints, p));
            const auto isCorner = hn::RebindMask(reals, atCorner);
            if (!hn::AllFalse(ints, atCorner)) {
                right = hn::IfThenElse(atCorner, left, right);
                rightN = hn::IfThenElse(isCorner, hn::LoadU(reals, points.n + p * block), rightN);
                rightV = hn::IfThenElse(isCorner, hn::LoadU(reals, points.v + p * block), rightV);
                left = hn::IfThenElse(atCorner, hn::LoadU(ints, &chain.previous[p * block]), left);
                const auto at = hn::Add(hn::ShiftLeft<blockBits>(left), lane);
                leftN = hn::GatherIndex(reals, points.n, at);
                leftV = hn::GatherIndex(reals, points.v, at);
                leftOdds = hn::GatherIndex(reals, grid.odds.data(), left);
                perOdds = hn::IfThenElse(isCorner, hn::Sub(odds, leftOdds), perOdds);
            }
            const auto weight = hn::Div(hn::Sub(odds, leftOdds), perOdds);
            const auto n = hn::Add(leftN, hn::Mul(weight, hn::Sub(rightN, leftN)));
            const auto v = hn::Add(leftV, hn::Mul(weight, hn::Sub(rightV, leftV)));

            const std::ptrdiff_t at = p * row, ahead = std::max(0, p - prefetchRows) * row;
            hwy::Prefetch(slice.n + ahead);
            hwy::Prefetch(slice.v + ahead);
            hwy::Prefetch(slice.parts + ahead);
            const auto oldN = hn::LoadU(reals, slice.n + at), oldV = hn::LoadU(reals, slice.v + at);
            const auto gain = hn::Sub(profitOf(n, v, price), profitOf(hn::Abs(oldN), oldV, price));
            const auto better = hn::Gt(gain, hn::IfThenElse(isCorner, margin, hn::Zero(reals)));
            if (hn::AllFalse(reals, better)) continue;
            hn::StoreU(hn::IfThenElse(better, hn::IfThenElse(isCorner, hn::Neg(n), n), oldN), reals,
                       slice.n + at);
            hn::StoreU(hn::IfThenElse(better, v, oldV), reals, slice.v + at);
            hn::StoreU(hn::IfThenElse(hn::RebindMask(ints, better),
                                      hn::Or(left, hn::ShiftLeft<bitsOfOdds>(right)),
                                      hn::LoadU(ints, slice.parts + at)),
                       ints, slice.parts + at);
        }
    }

    static void changeSpeaker(const KernelGrid<Real>& grid, int p, int q, const Points<Real>& other,
                              const Candidates<Real>& into) {
        auto& storage = ofThisThread<Turned>();
        Turned& turned = storage;
        turn(grid, other, turned);
        const int lanes = static_cast<int>(hn::Lanes(reals));
        const auto odds = static_cast<std::ptrdiff_t>(grid.odds.size());
        const Real p0 = grid.odds[p], p1 = grid.odds[odds - 1 - p];
        const Real q0 = grid.odds[q], q1 = grid.odds[odds - 1 - q];
        for (int k = 0; k < static_cast<int>(grid.prices.size()); k += lanes) {
            const auto price = hn::LoadU(reals, &grid.prices[k]);
            auto n = hn::Zero(reals), v = hn::Zero(reals);
            keepBetter(n, v, hn::Set(reals, p0 / q0), hn::Set(reals, p0), price);
            keepBetter(n, v, hn::Set(reals, p1 / q1), hn::Set(reals, p1), price);
            for (int neighbour = 0; neighbour < 2; ++neighbour) {
                const Real* allN = turned.n.data() + neighbour;
                const Real* allV = turned.v.data() + neighbour;
                if (k >= turned.highestRank || k + lanes <= turned.lowestRank) {
                    const Index point = turned.before[k + 1];
                    keepBetter(n, v, hn::Set(reals, allN[point]), hn::Set(reals, allV[point]),
                               price);
                } else {
                    const auto point = hn::LoadU(ints, &turned.before[k + 1]);
                    keepBetter(n, v, hn::GatherIndex(reals, allN, point),
                               hn::GatherIndex(reals, allV, point), price);
                }
            }
            const std::ptrdiff_t at = (k / block * odds + p) * block + k % block;
            hn::StoreU(n, reals, into.n + at);
            hn::StoreU(v, reals, into.v + at);
        }
    }

    static void splitAlongOdds(const KernelGrid<Real>& grid, int index,
                               const Candidates<Real>& candidates, const Points<Real>& slice) {
        auto& chain = ofThisThread<Chain>();
        const auto size = static_cast<std::ptrdiff_t>(grid.odds.size()) * block;
        chain.profit.resize(size);
        chain.slope.resize(size);
        chain.previous.resize(size);
        for (std::ptrdiff_t lane = 0; lane < block; lane += static_cast<int>(hn::Lanes(reals))) {
            const std::ptrdiff_t k = index * block + lane;
            const auto price = hn::LoadU(reals, &grid.prices[k]);
            const Candidates<Real> points{candidates.n + index * size + lane,
                                          candidates.v + index * size + lane};
            buildChain(grid, price, points, chain);
            storeEnvelope(grid, price, points, chain, {slice.n + k, slice.v + k, slice.parts + k});
        }
    }
};

}  // namespace

RayStepsByPrecision rayStepsOfTarget() {
    return {{Kernels<float>::changeSpeaker, Kernels<float>::splitAlongOdds},
            {Kernels<double>::changeSpeaker, Kernels<double>::splitAlongOdds}};
}

}  // namespace splitgame::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace splitgame {

HWY_EXPORT(rayStepsOfTarget);

RayStepsByPrecision raySteps() {
    return HWY_DYNAMIC_DISPATCH(rayStepsOfTarget)();
}

}  // namespace splitgame
#endif
