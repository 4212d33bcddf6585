// Value iteration on the Legendre transform (the concave conjugate) of the value.
//
// Up to scale, a position is (p, 1-p, n·q, n·(1-q)), with the speaker first. Its value v is concave
// in n, so the line (p, q) is known by its best profit at each price γ:
//
//     g(p, q, γ) = max over n of  v(p, q, n) - γ·n
//
// The table keeps the point (n, v) that has this profit, for prices from 0 to 1. Flipping the bit
// turns (p, q) into (1-p, 1-q), so only the lines with q ≤ 1/2 are stored. A point that comes from
// a split has its n stored as it is, and the indices of its parts' odds in the low and high bits of
// `parts`; any other has -n. An iteration does two steps for each q:
//
// 1. Change the speaker. The candidate at (p, q, γ) is the most profitable of the point (0, 0), the
//    leaves (p/q, p) and ((1-p)/(1-q), 1-p), and (1/n, v/n) for the splits (n, v) of line (q, p).
// 2. Split. g(·, q, γ) rises to the concave envelope over p of the candidates' profits. Between two
//    corners, p = (1-w)·p₀ + w·p₁ gets the point (1-w)·(n₀, v₀) + w·(n₁, v₁). The silent player has
//    the same q in both parts, so that is a legal split.
//
// ray_kernels.cpp has the vector code of both steps. An estimate off the grid is linear in n along
// a line, and bilinear in p and q between four lines.
#include "search/rays/ray_table.h"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "support/errors.h"
#include "support/size.h"

namespace splitgame {
namespace {

std::size_t pointCount(const RayGrid& grid) {
    return grid.prices.size() * grid.odds.size() * (grid.odds.size() / 2);
}

/// A table of ranks stands in for a search among the prices. It has this many steps for each.
constexpr std::size_t rankStepsPerPrice = 16;
/// The replay shows the rows at one price. At the uniform start a unit of either player's mass is
/// worth about 1/3.
constexpr double watchedPrice = 1.0 / 3;

/// The first index in [0, count) at which `holds`, or the last index.
template <class Predicate>
int firstWhere(int count, Predicate holds) {
    const auto indices = std::views::iota(0, count - 1);
    return static_cast<int>(std::ranges::partition_point(indices, std::not_fn(holds)) -
                            indices.begin());
}

/// For Alice's mass 1.
double stopPayoffAt(const RayPoint& at) {
    return std::max(std::min(at.p, at.n * at.q), std::min(1 - at.p, at.n * (1 - at.q)));
}

}  // namespace

template <class Real>
RayTable::Store<Real>::Store(const RayGrid& grid)
    : prices(grid.prices.begin(), grid.prices.end()),
      priceRanks(rankStepsPerPrice * grid.prices.size()),
      n(pointCount(grid)),
      v(pointCount(grid)),
      parts(pointCount(grid)) {
    for (int index = 0; index < grid.odds.size(); ++index)
        odds.push_back(static_cast<Real>(grid.odds[index]));
    for (int step = 0, rank = 0; step < sizeOf(priceRanks); ++step) {
        // The middle of this step's range of prices.
        const double price = (step + 0.5) / (sizeOf(priceRanks) - 1);
        while (rank < sizeOf(prices) && prices[rank] < price) ++rank;
        priceRanks[step] = rank;
    }
}

RayTable::RayTable(std::shared_ptr<const RayGrid> grid, bool isPrecise)
    : grid_(std::move(grid)),
      store_(isPrecise ? AnyStore(std::in_place_index<1>, *grid_)
                       : AnyStore(std::in_place_index<0>, *grid_)) {}

std::size_t RayTable::offset(int p, int q) const {
    const OddsList& odds = grid_->odds;
    if (q > odds.flipped(q)) {
        p = odds.flipped(p);
        q = odds.flipped(q);
    }
    return (static_cast<std::size_t>(q - 1) * odds.size() + p) * grid_->prices.size();
}

template <class Real>
Points<Real> RayTable::line(const Store<Real>& store, int p, int q) const {
    if (q == 0 || q == grid_->odds.flipped(0)) return {};  // Nobody gains by speaking here.
    const std::size_t at = offset(p, q);
    return {&store.n[at], &store.v[at], &store.parts[at]};
}

void RayTable::improve(const Workers& workers, const std::stop_token& stop) {
    std::visit([&](const auto& store) { update(store, store, workers, stop); }, store_);
}

void RayTable::extend(const RayTable& fewerRounds, const Workers& workers,
                      const std::stop_token& stop) {
    const auto extendStore = [&]<class Real>(const Store<Real>& store) {
        const auto& fewer = std::get<Store<Real>>(fewerRounds.store_);
        const std::size_t count = pointCount(*grid_);
        std::copy_n(fewer.n.data(), count, store.n.data());
        std::copy_n(fewer.v.data(), count, store.v.data());
        std::copy_n(fewer.parts.data(), count, store.parts.data());
        update(fewer, store, workers, stop);
    };
    std::visit(extendStore, store_);
}

template <class Real>
void RayTable::update(const Store<Real>& from, const Store<Real>& into, const Workers& workers,
                      const std::stop_token& stop) {
    const auto steps = std::get<RaySteps<Real>>(raySteps());
    const KernelGrid<Real> grid{into.odds, into.prices, into.priceRanks};
    const std::size_t sliceSize = into.odds.size() * into.prices.size();
    BigArray<Real> n(sliceSize), v(sliceSize);
    const Candidates<Real> candidates{n.data(), v.data()};
    const int watched = priceIndex(watchedPrice);
    RayRows rows{std::vector<float>(into.odds.begin(), into.odds.end()), grid_->prices[watched]};
    // Threads share a slice and not the table, so the order of updates never depends on them.
    for (int q = 1; q <= grid_->odds.flipped(q); ++q) {
        throwIfStopped(stop);
        // 1. Change the speaker.
        workers.forEach(sizeOf(into.odds), [&](int p) {
            steps.changeSpeaker(grid, p, q, line(from, q, p), candidates);
        });
        // 2. Split.
        workers.forEach(sizeOf(into.prices) / RayGrid::block, [&](int block) {
            steps.splitAlongOdds(grid, block, candidates, line(into, 0, q));
        });
        keepRow(q, watched, candidates, rows);
    }
    rows_ = std::make_shared<const RayRows>(std::move(rows));
}

template <class Real>
void RayTable::keepRow(int q, int priceIndex, const Candidates<Real>& candidates,
                       RayRows& rows) const {
    for (int p = 0; p < sizeOf(rows.odds); ++p) {
        // Candidates lie in blocks of prices, and within a block by p.
        const int at = (priceIndex / RayGrid::block * sizeOf(rows.odds) + p) * RayGrid::block +
                       priceIndex % RayGrid::block;
        const auto unsplit = static_cast<float>(candidates.v[at] - rows.price * candidates.n[at]);
        const Point kept = point(p, q, priceIndex);
        RayRows::Cell cell{unsplit, std::max(unsplit, static_cast<float>(kept.profit(rows.price)))};
        if (kept.isSplit) {
            cell.left = static_cast<std::int16_t>(kept.parts[0]);
            cell.right = static_cast<std::int16_t>(kept.parts[1]);
        }
        rows.cells.push_back(cell);
    }
}

RayTable::Point RayTable::point(int p, int q, int priceIndex) const {
    const auto pointIn = [&](const auto& store) -> Point {
        const auto points = line(store, p, q);
        if (points.n == nullptr) return {};
        const auto parts = static_cast<int>(points.parts[priceIndex]);
        return {std::abs(points.n[priceIndex]),
                points.v[priceIndex],
                points.n[priceIndex] > 0,
                {parts & ((1 << bitsOfOdds) - 1), parts >> bitsOfOdds}};
    };
    Point result = std::visit(pointIn, store_);
    if (q > grid_->odds.flipped(q) && q != grid_->odds.flipped(0)) {
        for (int& part : result.parts) part = grid_->odds.flipped(part);
    }
    return result;
}

int RayTable::priceIndex(double price) const {
    return firstWhere(sizeOf(grid_->prices), [&](int k) { return grid_->prices[k] >= price; });
}

int RayTable::priceIndexOfProfit(int p, int q, double profit) const {
    return firstWhere(sizeOf(grid_->prices),
                      [&](int k) { return point(p, q, k).profit(grid_->prices[k]) <= profit; });
}

int RayTable::priceIndexOfMass(int p, int q, double n) const {
    return firstWhere(sizeOf(grid_->prices), [&](int k) { return point(p, q, k).n <= n; });
}

Estimate RayTable::estimateOnLine(int p, int q, double n) const {
    const double stop = stopPayoffAt({grid_->odds[p], grid_->odds[q], n});
    const int k = priceIndexOfMass(p, q, n);
    Point below = point(p, q, k), above = point(p, q, std::max(0, k - 1));
    if (below.n > n) above = std::exchange(below, {});
    const double weight = above.n > n ? (n - below.n) / (above.n - below.n) : 0;
    const double value = below.v + weight * (above.v - below.v);
    constexpr double noise = 1e-6;  // Some roundings in single precision.
    if (value <= stop + noise) return {stop};
    const Point& nearer = weight > 0.5 || below.n == 0 ? above : below;
    // Who speaks: the line's own speaker where it splits, and otherwise the other player.
    return {value, nearer.isSplit ? 0 : 1};
}

Estimate RayTable::estimate(const RayPoint& at) const {
    const OddsList& odds = grid_->odds;
    const auto bracket = [&](double value) {
        const int below =
            firstWhere(odds.size() - 1, [&](int index) { return odds[index + 1] >= value; });
        return std::pair(below, (value - odds[below]) / (odds[below + 1] - odds[below]));
    };
    const auto [p, alongP] = bracket(at.p);
    const auto [q, alongQ] = bracket(at.q);
    // Each player can split along their own odds, so the interpolated value can be earned.
    Estimate result;
    double heaviest = 0;
    for (int corner = 0; corner < 4; ++corner) {
        const double weight =
            (corner % 2 == 1 ? alongP : 1 - alongP) * (corner / 2 == 1 ? alongQ : 1 - alongQ);
        const Estimate there = estimateOnLine(p + corner % 2, q + corner / 2, at.n);
        result.value += weight * there.value;
        if (weight > heaviest && there.speaker != none) {
            heaviest = weight;
            result.speaker = there.speaker;
        }
    }
    const double stop = stopPayoffAt(at);
    return result.value > stop ? result : Estimate{stop};
}

}  // namespace splitgame
