#pragma once

#include <string>
#include <vector>

#include "ceiling/spline_axis.h"
#include "game/position.h"

namespace splitgame {

/// A claim that  min(a,c) + min(b,d) - N·max(0, E)  bounds the value of every two-player position,
/// where E is a cubic tensor B-spline on each of two patches. `provePatchCeiling` decides it, and
/// docs/upper-bound.md explains the coordinates.
struct PatchCeiling {
    enum Patch : std::uint8_t { Square, Triangle };

    /// For p and q on the square, and for ρ on the triangle.
    std::vector<Rational> knotsGap;
    std::vector<Rational> knotsF;
    std::vector<Rational> knotsZ;
    /// The square's by p, q and z, and the triangle's by f, ρ and z. The last runs fastest.
    std::array<std::vector<Rational>, 2> coefficients;
    /// How the ceiling was made. No part of the claim.
    std::string note;

    const std::vector<Rational>& knots(int patch, int axis) const {
        return axis == 2 ? knotsZ : (axis == 0 && patch == Triangle ? knotsF : knotsGap);
    }
    int count(int patch, int axis) const { return static_cast<int>(knots(patch, axis).size()) - 4; }
    int index(int patch, int first, int second, int third) const {
        return (first * count(patch, 1) + second) * count(patch, 2) + third;
    }
};

/// Evaluates a ceiling of a valid shape.
class PatchFunction {
public:
    explicit PatchFunction(PatchCeiling ceiling);

    Rational at(const Position& position) const;
    /// The same in floating point, for pictures.
    double approximate(const std::array<double, 4>& position) const;

private:
    std::array<TensorSpline<Rational>, 2> exact_;
    std::array<TensorSpline<double>, 2> rough_;
};

}  // namespace splitgame
