#include "search/rays/ray_kernels.h"

#include <algorithm>
#include <limits>
#include <vector>

#include "search/rays/ray_grid.h"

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
using Floats = hn::CappedTag<float, RayGrid::block>;
using Ints = hn::RebindToSigned<Floats>;
using FloatVector = hn::Vec<Floats>;
constexpr Floats floats;
constexpr Ints ints;
constexpr std::ptrdiff_t block = RayGrid::block;

HWY_INLINE FloatVector profitOf(FloatVector n, FloatVector v, FloatVector price) {
    return hn::Sub(v, hn::Mul(price, n));
}

HWY_INLINE void keepBetter(FloatVector& n, FloatVector& v, FloatVector otherN, FloatVector otherV,
                           FloatVector price) {
    const auto better = hn::Gt(profitOf(otherN, otherV, price), profitOf(n, v, price));
    n = hn::IfThenElse(better, otherN, n);
    v = hn::IfThenElse(better, otherV, v);
}

/// The other player's splits as this speaker sees them, with an empty point at each end.
struct Turned {
    std::vector<float> n;
    std::vector<float> v;
    std::vector<std::int32_t> rank;
    /// For each price, the last point that is best at a higher price.
    std::vector<std::int32_t> before;
    int lowestRank = 0;
    int highestRank = 0;
};

// A point that is best at price γ with profit g is, for the other speaker, best at price g.
void turn(const KernelGrid& grid, const Points& other, Turned& turned) {
    const int prices = static_cast<int>(grid.prices.size()),
              lanes = static_cast<int>(hn::Lanes(floats));
    turned.n.resize(prices + 2 * block);
    turned.v.resize(turned.n.size());
    turned.rank.resize(turned.n.size());
    turned.before.assign(prices + 1, 0);
    const auto one = hn::Set(floats, 1), zero = hn::Zero(floats);
    const auto ranks = hn::Set(floats, static_cast<float>(grid.priceRanks.size() - 1));
    int count = 1;
    for (int k = 0; other.n != nullptr && k < prices; k += lanes) {
        const auto n = hn::LoadU(floats, other.n + k);
        const auto isSplit = hn::Gt(n, zero);
        if (hn::AllFalse(floats, isSplit)) continue;
        const auto v = hn::LoadU(floats, other.v + k);
        const auto profit =
            hn::Min(one, hn::Max(zero, profitOf(n, v, hn::LoadU(floats, &grid.prices[k]))));
        const auto rank = hn::GatherIndex(ints, grid.priceRanks.data(),
                                          hn::ConvertTo(ints, hn::Mul(profit, ranks)));
        const auto inverse = hn::Div(one, hn::IfThenElse(isSplit, n, one));
        hn::StoreU(hn::Compress(inverse, isSplit), floats, &turned.n[count]);
        hn::StoreU(hn::Compress(hn::Mul(v, inverse), isSplit), floats, &turned.v[count]);
        hn::StoreU(hn::Compress(rank, hn::RebindMask(ints, isSplit)), ints, &turned.rank[count]);
        count += static_cast<int>(hn::CountTrue(floats, isSplit));
    }
    turned.n[count] = turned.v[count] = 0;
    int lowest = prices, highest = 0;
    for (int point = 1; point < count; ++point) {
        turned.before[turned.rank[point]] = point;
        lowest = std::min(lowest, turned.rank[point]);
        highest = std::max(highest, turned.rank[point]);
    }
    for (int rank = highest, last = 0; rank >= 0; --rank) {
        turned.before[rank] = last = std::max(last, turned.before[rank]);
    }
    turned.lowestRank = lowest;
    turned.highestRank = highest;
}

/// The monotone chain of every lane, as links from each odds to the corner before it.
struct Chain {
    std::vector<float> profit;
    std::vector<float> slope;
    std::vector<std::int32_t> previous;
};

void buildChain(const KernelGrid& grid, FloatVector price, const Candidates& points, Chain& chain) {
    const auto lane = hn::Iota(ints, 0);
    auto topProfit = profitOf(hn::LoadU(floats, points.n), hn::LoadU(floats, points.v), price);
    auto topSlope = hn::Set(floats, std::numeric_limits<float>::max());
    auto belowTop = hn::Zero(ints);
    for (int p = 1;; ++p) {
        hn::StoreU(topProfit, floats, &chain.profit[(p - 1) * block]);
        hn::StoreU(topSlope, floats, &chain.slope[(p - 1) * block]);
        hn::StoreU(belowTop, ints, &chain.previous[(p - 1) * block]);
        if (p == static_cast<int>(grid.odds.size())) return;
        const auto odds = hn::Set(floats, grid.odds[p]);
        const auto profit = profitOf(hn::LoadU(floats, points.n + p * block),
                                     hn::LoadU(floats, points.v + p * block), price);
        auto top = hn::Set(ints, p - 1);
        auto slope =
            hn::Div(hn::Sub(profit, topProfit), hn::Set(floats, grid.odds[p] - grid.odds[p - 1]));
        for (auto sags = hn::Ge(slope, topSlope); !hn::AllFalse(floats, sags);
             sags = hn::Ge(slope, topSlope)) {
            top = hn::IfThenElse(hn::RebindMask(ints, sags), belowTop, top);
            const auto at = hn::Add(hn::ShiftLeft<4>(top), lane);
            belowTop = hn::GatherIndex(ints, chain.previous.data(), at);
            topSlope = hn::GatherIndex(floats, chain.slope.data(), at);
            slope = hn::Div(hn::Sub(profit, hn::GatherIndex(floats, chain.profit.data(), at)),
                            hn::Sub(odds, hn::GatherIndex(floats, grid.odds.data(), top)));
        }
        topProfit = profit;
        topSlope = slope;
        belowTop = top;
    }
}

void storeEnvelope(const KernelGrid& grid, FloatVector price, const Candidates& points,
                   const Chain& chain, const Points& slice) {
    constexpr int prefetchRows = 8;
    // Within rounding, a split wins over a point that the other player's slice already has.
    const auto margin = hn::Set(floats, 1e-7F);
    const auto lane = hn::Iota(ints, 0);
    const auto row = static_cast<std::ptrdiff_t>(grid.prices.size());
    const int last = static_cast<int>(grid.odds.size()) - 1;
    auto left = hn::Set(ints, last), right = left;
    auto leftN = hn::Zero(floats), leftV = leftN, leftOdds = leftN;
    auto rightN = leftN, rightV = leftN, perOdds = leftN;
    for (int p = last; p > 0; --p) {
        const auto odds = hn::Set(floats, grid.odds[p]);
        const auto atCorner = hn::Eq(left, hn::Set(ints, p));
        const auto isCorner = hn::RebindMask(floats, atCorner);
        if (!hn::AllFalse(ints, atCorner)) {
            right = hn::IfThenElse(atCorner, left, right);
            rightN = hn::IfThenElse(isCorner, hn::LoadU(floats, points.n + p * block), rightN);
            rightV = hn::IfThenElse(isCorner, hn::LoadU(floats, points.v + p * block), rightV);
            left = hn::IfThenElse(atCorner, hn::LoadU(ints, &chain.previous[p * block]), left);
            const auto at = hn::Add(hn::ShiftLeft<4>(left), lane);
            leftN = hn::GatherIndex(floats, points.n, at);
            leftV = hn::GatherIndex(floats, points.v, at);
            leftOdds = hn::GatherIndex(floats, grid.odds.data(), left);
            perOdds = hn::IfThenElse(isCorner, hn::Sub(odds, leftOdds), perOdds);
        }
        const auto weight = hn::Div(hn::Sub(odds, leftOdds), perOdds);
        const auto n = hn::Add(leftN, hn::Mul(weight, hn::Sub(rightN, leftN)));
        const auto v = hn::Add(leftV, hn::Mul(weight, hn::Sub(rightV, leftV)));

        const std::ptrdiff_t at = p * row, ahead = std::max(0, p - prefetchRows) * row;
        hwy::Prefetch(slice.n + ahead);
        hwy::Prefetch(slice.v + ahead);
        hwy::Prefetch(slice.parts + ahead);
        const auto oldN = hn::LoadU(floats, slice.n + at), oldV = hn::LoadU(floats, slice.v + at);
        const auto gain = hn::Sub(profitOf(n, v, price), profitOf(hn::Abs(oldN), oldV, price));
        const auto better = hn::Gt(gain, hn::IfThenElse(isCorner, margin, hn::Zero(floats)));
        if (hn::AllFalse(floats, better)) continue;
        hn::StoreU(hn::IfThenElse(better, hn::IfThenElse(isCorner, hn::Neg(n), n), oldN), floats,
                   slice.n + at);
        hn::StoreU(hn::IfThenElse(better, v, oldV), floats, slice.v + at);
        hn::StoreU(
            hn::IfThenElse(hn::RebindMask(ints, better), hn::Or(left, hn::ShiftLeft<16>(right)),
                           hn::LoadU(ints, slice.parts + at)),
            ints, slice.parts + at);
    }
}

}  // namespace

void changeSpeakerKernel(const KernelGrid& grid, int p, int q, const Points& other,
                         const Candidates& into) {
    thread_local Turned storage;
    Turned& turned = storage;
    turn(grid, other, turned);
    const int lanes = static_cast<int>(hn::Lanes(floats));
    const auto odds = static_cast<std::ptrdiff_t>(grid.odds.size());
    const float p0 = grid.odds[p], p1 = grid.odds[odds - 1 - p];
    const float q0 = grid.odds[q], q1 = grid.odds[odds - 1 - q];
    for (int k = 0; k < static_cast<int>(grid.prices.size()); k += lanes) {
        const auto price = hn::LoadU(floats, &grid.prices[k]);
        auto n = hn::Zero(floats), v = hn::Zero(floats);
        keepBetter(n, v, hn::Set(floats, p0 / q0), hn::Set(floats, p0), price);
        keepBetter(n, v, hn::Set(floats, p1 / q1), hn::Set(floats, p1), price);
        for (int neighbour = 0; neighbour < 2; ++neighbour) {
            const float* allN = turned.n.data() + neighbour;
            const float* allV = turned.v.data() + neighbour;
            if (k >= turned.highestRank || k + lanes <= turned.lowestRank) {
                const int point = turned.before[k + 1];
                keepBetter(n, v, hn::Set(floats, allN[point]), hn::Set(floats, allV[point]), price);
            } else {
                const auto point = hn::LoadU(ints, &turned.before[k + 1]);
                keepBetter(n, v, hn::GatherIndex(floats, allN, point),
                           hn::GatherIndex(floats, allV, point), price);
            }
        }
        const std::ptrdiff_t at = (k / block * odds + p) * block + k % block;
        hn::StoreU(n, floats, into.n + at);
        hn::StoreU(v, floats, into.v + at);
    }
}

void splitAlongOddsKernel(const KernelGrid& grid, int index, const Candidates& candidates,
                          const Points& slice) {
    static_assert(block == 1 << 4);
    thread_local Chain chain;
    const auto size = static_cast<std::ptrdiff_t>(grid.odds.size()) * block;
    chain.profit.resize(size);
    chain.slope.resize(size);
    chain.previous.resize(size);
    for (std::ptrdiff_t lane = 0; lane < block; lane += static_cast<int>(hn::Lanes(floats))) {
        const std::ptrdiff_t k = index * block + lane;
        const auto price = hn::LoadU(floats, &grid.prices[k]);
        const Candidates points{candidates.n + index * size + lane,
                                candidates.v + index * size + lane};
        buildChain(grid, price, points, chain);
        storeEnvelope(grid, price, points, chain, {slice.n + k, slice.v + k, slice.parts + k});
    }
}

}  // namespace splitgame::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace splitgame {

HWY_EXPORT(changeSpeakerKernel);
HWY_EXPORT(splitAlongOddsKernel);

void changeSpeaker(const KernelGrid& grid, int p, int q, const Points& other,
                   const Candidates& into) {
    HWY_DYNAMIC_DISPATCH(changeSpeakerKernel)(grid, p, q, other, into);
}

void splitAlongOdds(const KernelGrid& grid, int block, const Candidates& candidates,
                    const Points& slice) {
    HWY_DYNAMIC_DISPATCH(splitAlongOddsKernel)(grid, block, candidates, slice);
}

}  // namespace splitgame
#endif
