#pragma once

#include <optional>
#include <vector>

#include "refine/odds.h"

namespace splitgame {

/// Where in [0, 1] a strategy spends its mass, so that the next grid can be fine there.
class Density {
public:
    /// For lopsided positions: points that lie as Chebyshev's do, at distances of √(x·(1-x)).
    static Density towardsTheEnds();

    void add(double at, double weight);
    /// `count` increasing points in (0, 1); evenly spaced if nothing was added.
    std::vector<double> spread(int count) const;

private:
    /// Several to the width over which `spread` smooths them.
    static constexpr int binCount = 400;
    std::vector<double> bins_ = std::vector<double>(binCount);
};

struct RayGrid {
    /// Prices come in blocks of this many, the widest vector.
    static constexpr int block = 16;

    /// About `size` + 1 odds, among them those of `start`, and about `priceCount` prices.
    RayGrid(int size, int priceCount, const Position& start,
            const std::optional<Density>& oddsDensity = {}, const Density& priceDensity = {});

    OddsList odds;
    std::vector<float> prices;
};

}  // namespace splitgame
