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
    /// Needs the order that the constructor made.
    int nearest(double odds) const;
    /// Moves one pair of complements, which may upset the order.
    void move(int index, const Rational& odds);

private:
    std::vector<Rational> exact_;
    std::vector<double> approximate_;
};

/// A two-player position as the ray search sees it: (p, 1-p, n·q, n·(1-q)) times Alice's mass.
struct RayPoint {
    double p = 0;
    double q = 0;
    double n = 0;

    static RayPoint of(const Position& position);
};

/// A player's mass on bit 0 over their whole mass; 1/2 if they have none.
Rational oddsOf(const Position& position, int player);

}  // namespace splitgame
