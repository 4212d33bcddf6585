#pragma once

#include <string>
#include <vector>

#include "ceiling/spline_axis.h"
#include "game/position.h"

namespace splitgame {

/// A claim that  mass · F(u, w, r) + ε·(√a + √b)(√c + √d)  bounds the value of every two-player
/// position, where F is a cubic tensor B-spline. `proveCeiling` decides it.
struct SplineCeiling {
    std::vector<Rational> knotsU;
    std::vector<Rational> knotsR;
    /// u slowest, r fastest.
    std::vector<Rational> coefficients;
    Rational epsilon;
    /// How the ceiling was made. No part of the claim.
    std::string note;

    int countU() const { return static_cast<int>(knotsU.size()) - 4; }
    int countR() const { return static_cast<int>(knotsR.size()) - 4; }
    std::size_t index(int u, int w, int r) const {
        return (static_cast<std::size_t>(u) * countU() + w) * countR() + r;
    }
};

/// Evaluates a ceiling of a valid shape.
class CeilingFunction {
public:
    explicit CeilingFunction(SplineCeiling ceiling);

    Rational spline(const Rational& u, const Rational& w, const Rational& r) const;
    /// The ceiling at a position; the square roots are rounded up.
    Rational above(const Position& position) const;
    /// The same in floating point, for pictures.
    double approximate(const std::array<double, 4>& position) const;

private:
    Rational epsilon_;
    TensorSpline<Rational> exact_;
    TensorSpline<double> rough_;
};

}  // namespace splitgame
