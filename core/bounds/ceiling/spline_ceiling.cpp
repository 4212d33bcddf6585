// Evaluates a ceiling of version 1, whose F is a tensor product of cubic B-splines:
//
//     s = m·F(u, w, r) + ε·(√a + √b)(√c + √d)
//     m = a + b + c + d,   u = a/(a+c),   w = b/(b+d),   r = (a+c)/m
#include "ceiling/spline_ceiling.h"

#include <algorithm>
#include <cmath>

namespace splitgame {
namespace {

Rational rootAbove(const Integer& square) {
    constexpr unsigned long bits = 64;  // Binary places, far more than any bound is shown with.
    const Integer scaled = square << (2 * bits);
    Integer root = sqrt(scaled);
    if (root * root != scaled) ++root;
    return fraction(root, Integer(1) << bits);
}

}  // namespace

CeilingFunction::CeilingFunction(SplineCeiling ceiling)
    : epsilon_(ceiling.epsilon),
      exact_{{ceiling.knotsU, ceiling.knotsU, ceiling.knotsR}, std::move(ceiling.coefficients)},
      rough_(toDoubles(exact_)) {}

Rational CeilingFunction::spline(const Rational& u, const Rational& w, const Rational& r) const {
    return exact_.at({u, w, r});
}

Rational CeilingFunction::above(const Position& position) const {
    if (position.isZero()) return 0;
    const std::vector<Integer>& x = position.counts();
    // Where a bit has no mass, the spline does not depend on how that mass is divided.
    const auto partOf = [](const Integer& part, const Integer& rest) {
        return part == 0 ? Rational(0) : fraction(part, part + rest);
    };
    const Rational roots =
        (rootAbove(x[0]) + rootAbove(x[1])) * (rootAbove(x[2]) + rootAbove(x[3]));
    return position.mass() *
               spline(partOf(x[0], x[2]), partOf(x[1], x[3]), partOf(x[0] + x[2], x[1] + x[3])) +
           position.unit() * epsilon_ * roots;
}

double CeilingFunction::approximate(const std::array<double, 4>& position) const {
    const auto [a, b, c, d] = position;
    const auto partOf = [](double part, double rest) {
        return part > 0 ? part / (part + rest) : 0;
    };
    return (a + b + c + d) * rough_.at({partOf(a, c), partOf(b, d), partOf(a + c, b + d)}) +
           epsilon_.get_d() * (std::sqrt(a) + std::sqrt(b)) * (std::sqrt(c) + std::sqrt(d));
}

}  // namespace splitgame
