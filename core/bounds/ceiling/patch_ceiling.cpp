// Evaluates a ceiling of version 2, whose E is a tensor product of cubic B-splines on each patch:
//
//     s = min(a,c) + min(b,d) - N·max(0, E),   N = max(a,c) + max(b,d),   z = max(b,d) / N
//
// With x and y for each bit's smaller entry over its larger one, the square has the coordinates
// (1 - x, 1 - y, z). The triangle, where one player leads both bits, has (f, ρ, z) with
// ρ = 2 - x - y and f = (1 - x)/ρ. Outside the patches E is 0.
#include "ceiling/patch_ceiling.h"

#include <algorithm>

namespace splitgame {
namespace {

template <class Number>
Number patchValue(const std::array<TensorSpline<Number>, 2>& patches,
                  const std::array<Number, 4>& position) {
    const auto& [a, b, c, d] = position;
    Number both = std::min(a, c) + std::min(b, d);
    if (std::min(a, c) <= 0 || std::min(b, d) <= 0) return both;
    const Number leaders = std::max(a, c) + std::max(b, d);
    std::array<Number, 3> point{1 - std::min(a, c) / std::max(a, c),
                                1 - std::min(b, d) / std::max(b, d), std::max(b, d) / leaders};
    const bool isTriangle = (a < c && b < d) || (a > c && b > d);
    if (isTriangle) {
        point[1] += point[0];
        point[0] /= point[1];
    }
    const TensorSpline<Number>& spline =
        patches[isTriangle ? PatchCeiling::Triangle : PatchCeiling::Square];
    if (point[1] >= 1 || point[2] <= spline.knots[2].front() || point[2] >= spline.knots[2].back())
        return both;
    const Number excess = spline.at(point);
    return excess > 0 ? Number(both - leaders * excess) : both;
}

}  // namespace

PatchFunction::PatchFunction(PatchCeiling ceiling) {
    for (int patch = 0; patch < 2; ++patch) {
        exact_[patch] = {{ceiling.knots(patch, 0), ceiling.knots(patch, 1), ceiling.knotsZ},
                         std::move(ceiling.coefficients[patch])};
        rough_[patch] = toDoubles(exact_[patch]);
    }
}

Rational PatchFunction::at(const Position& position) const {
    return patchValue(exact_, {position[0], position[1], position[2], position[3]});
}

double PatchFunction::approximate(const std::array<double, 4>& position) const {
    return patchValue(rough_, position);
}

}  // namespace splitgame
