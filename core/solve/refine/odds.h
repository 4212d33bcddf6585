#pragma once

#include <vector>

#include "game/position.h"

namespace splitgame {

/// A list of odds in which index `i` and index `size - 1 - i` are complements.
class OddsList {
public:
    OddsList() = default;
    /// Adds 0, 1/2, 1 and every complement, and sorts.
    explicit OddsList(std::vector<Rational> odds);

    int size() const { return static_cast<int>(exact_.size()); }
    int flipped(int index) const { return size() - 1 - index; }
    double operator[](int index) const { return approximate_[index]; }
    const Rational& exact(int index) const { return exact_[index]; }
    int nearest(double odds) const;

private:
    std::vector<Rational> exact_;
    std::vector<double> approximate_;
};

/// A two-player position by its odds p and q and its ratio n: (1-p, p, n·(1-q), n·q) times Alice's
/// mass.
struct RayPoint {
    double p = 0;
    double q = 0;
    double n = 0;

    static RayPoint of(const Position& position);
};

/// A player's mass on bit 1 over their whole mass; 1/2 if they have none.
Rational oddsOf(const Position& position, int player);

}  // namespace splitgame
