#include "ceiling/spline_ceiling.h"

#include <algorithm>
#include <cmath>

namespace splitgame {
namespace {

template <class Cell, class Number>
const Cell& cellAt(const std::vector<Cell>& cells, const Number& x) {
    return *std::partition_point(cells.begin(), cells.end() - 1,
                                 [&](const Cell& cell) { return cell.high < x; });
}

template <class Number>
Number tensorSum(const SplineCeiling& shape, const std::vector<Number>& coefficients,
                 const std::array<int, 3>& first,
                 const std::array<std::array<Number, 4>, 3>& weights) {
    Number sum = 0;
    for (int i = 0; i < 4; ++i) {
        for (int j = 0; j < 4; ++j) {
            Number line = 0;
            const std::size_t at = shape.index(first[0] + i, first[1] + j, first[2]);
            for (int k = 0; k < 4; ++k) line += weights[2][k] * coefficients[at + k];
            sum += weights[0][i] * weights[1][j] * line;
        }
    }
    return sum;
}

Rational rootAbove(const Integer& square) {
    constexpr unsigned long bits = 64;
    const Integer scaled = square << (2 * bits);
    Integer root = sqrt(scaled);
    if (root * root != scaled) ++root;
    return fraction(root, Integer(1) << bits);
}

}  // namespace

CeilingFunction::CeilingFunction(SplineCeiling ceiling)
    : ceiling_(std::move(ceiling)),
      cellsU_(splineCells(ceiling_.knotsU)),
      cellsR_(splineCells(ceiling_.knotsR)) {
    for (int axis = 0; axis < 2; ++axis) {
        for (const SplineCell& cell : axis == 0 ? cellsU_ : cellsR_) {
            ApproximateCell copy{cell.low.get_d(), cell.high.get_d(), cell.first, {}};
            for (int entry = 0; entry < 16; ++entry)
                copy.basis[entry / 4][entry % 4] = cell.basis[entry / 4][entry % 4].get_d();
            approximateCells_[axis].push_back(copy);
        }
    }
    for (const Rational& coefficient : ceiling_.coefficients)
        approximateCoefficients_.push_back(coefficient.get_d());
}

Rational CeilingFunction::spline(const Rational& u, const Rational& w, const Rational& r) const {
    const std::array<Rational, 3> point{u, w, r};
    std::array<int, 3> first{};
    std::array<std::array<Rational, 4>, 3> weights;
    for (int axis = 0; axis < 3; ++axis) {
        const SplineCell& cell = cellAt(axis < 2 ? cellsU_ : cellsR_, point[axis]);
        first[axis] = cell.first;
        weights[axis] = cell.at((point[axis] - cell.low) / (cell.high - cell.low));
    }
    return tensorSum(ceiling_, ceiling_.coefficients, first, weights);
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
           position.unit() * ceiling_.epsilon * roots;
}

double CeilingFunction::approximate(const std::array<double, 4>& position) const {
    const auto [a, b, c, d] = position;
    const auto partOf = [](double part, double rest) {
        return part > 0 ? part / (part + rest) : 0;
    };
    const std::array point{partOf(a, c), partOf(b, d), partOf(a + c, b + d)};
    std::array<int, 3> first{};
    std::array<std::array<double, 4>, 3> weights{};
    for (int axis = 0; axis < 3; ++axis) {
        const ApproximateCell& cell = cellAt(approximateCells_[axis / 2], point[axis]);
        const double t = (point[axis] - cell.low) / (cell.high - cell.low);
        first[axis] = cell.first;
        for (int function = 0; function < 4; ++function) {
            const std::array<double, 4>& f = cell.basis[function];
            weights[axis][function] = f[0] + t * (f[1] + t * (f[2] + t * f[3]));
        }
    }
    return (a + b + c + d) * tensorSum(ceiling_, approximateCoefficients_, first, weights) +
           ceiling_.epsilon.get_d() * (std::sqrt(a) + std::sqrt(b)) * (std::sqrt(c) + std::sqrt(d));
}

}  // namespace splitgame
