#pragma once

#include <memory>
#include <stop_token>
#include <variant>

#include "search/engine.h"
#include "search/rays/ray_grid.h"
#include "search/rays/ray_kernels.h"
#include "search/rays/ray_rows.h"
#include "support/memory.h"
#include "support/workers.h"

namespace splitgame {

/// For every line (p, q) and price, the most profitable point that some protocol is known to
/// reach. Only q <= 1/2 is stored: flipping the bit gives the rest. docs/methods.md explains it.
class RayTable {
public:
    /// `isPrecise` takes doubles, and so twice the bytes and the time.
    explicit RayTable(std::shared_ptr<const RayGrid> grid, bool isPrecise = false);
    /// For n, v and the parts, in single precision.
    static constexpr int bytesPerPoint = 12;

    const RayGrid& grid() const { return *grid_; }
    /// A smaller gain may be rounding.
    double noise() const { return store_.index() == 0 ? 1e-7 : 1e-9; }

    /// One iteration in place, which converges about twice as fast as one that reads only old
    /// points.
    void improve(const Workers& workers, const std::stop_token& stop);
    /// Fills this table with the best of one round more than `fewerRounds` has.
    void extend(const RayTable& fewerRounds, const Workers& workers, const std::stop_token& stop);

    /// Of the last iteration, at about the price that the uniform start has. Null before the first.
    const std::shared_ptr<const RayRows>& rows() const { return rows_; }

    /// A point of a line, with the speaker's mass 1.
    struct Point {
        double n = 0;
        double v = 0;
        /// Whether the line's own speaker splits here, into parts with these odds.
        bool isSplit = false;
        std::array<int, 2> parts{};

        double profit(double price) const { return v - price * n; }
    };
    Point point(int p, int q, int priceIndex) const;

    /// The first price at or above `price`, and the first at which the profit is at most `profit`.
    int priceIndex(double price) const;
    int priceIndexOfProfit(int p, int q, double profit) const;
    /// The first price at which the point's `n` is at most the given one.
    int priceIndexOfMass(int p, int q, double n) const;

    /// The value for Alice's mass 1, interpolated between the lines around the position.
    Estimate estimate(const RayPoint& at) const;

private:
    template <class Real>
    struct Store {
        explicit Store(const RayGrid& grid);

        std::vector<Real> odds;
        std::vector<Real> prices;
        std::vector<IndexFor<Real>> priceRanks;
        // The kernels take one kind of pointer for the lines that they read and those that they
        // write.
        mutable BigArray<Real> n;
        mutable BigArray<Real> v;
        mutable BigArray<IndexFor<Real>> parts;
    };
    using AnyStore = std::variant<Store<float>, Store<double>>;

    template <class Real>
    void update(const Store<Real>& from, const Store<Real>& into, const Workers& workers,
                const std::stop_token& stop);
    template <class Real>
    void keepRow(int q, int priceIndex, const Candidates<Real>& candidates, RayRows& rows) const;
    std::size_t offset(int p, int q) const;
    template <class Real>
    Points<Real> line(const Store<Real>& store, int p, int q) const;
    Estimate estimateOnLine(int p, int q, double n) const;

    std::shared_ptr<const RayGrid> grid_;
    std::shared_ptr<const RayRows> rows_;
    AnyStore store_;
};

}  // namespace splitgame
