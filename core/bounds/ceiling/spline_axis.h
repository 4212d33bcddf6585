#pragma once

#include <array>
#include <vector>

#include "game/number.h"

namespace splitgame {

/// A polynomial in one variable by its coefficients, lowest power first.
using Coefficients = std::vector<Rational>;

/// The stretch between two different knots of a cubic B-spline.
struct SplineCell {
    Rational low;
    Rational high;
    /// The index of the first of the four basis functions that are not zero here.
    int first = 0;
    /// Those four, as polynomials in t, where x = low + t·(high - low).
    std::array<Coefficients, 4> basis;

    /// The four functions, or one of their derivatives in x, at t.
    std::array<Rational, 4> at(const Rational& t, int derivative = 0) const;

    /// A factor x^power · (1-x)^complementPower on a derivative of the basis function.
    struct Term {
        int sign;
        int power;
        int complementPower;
        int derivative;
    };
    /// The Bernstein coefficients of a sum of terms: one row for each coefficient, and in it one
    /// weight for each basis function.
    std::vector<std::array<Rational, 4>> bernsteinRows(const std::vector<Term>& terms,
                                                       int degree) const;
};

/// The cells of a full knot vector, by the recursion of Cox and de Boor.
std::vector<SplineCell> splineCells(const std::vector<Rational>& knots);

/// Σ B_i(x)·B_j(y)·B_k(z)·coefficient(i, j, k) for cubic B-splines B, where k runs fastest.
/// `Number` is Rational or double.
template <class Number>
struct TensorSpline {
    Number at(const std::array<Number, 3>& point) const;

    std::array<std::vector<Number>, 3> knots;
    std::vector<Number> coefficients;
};

std::vector<double> toDoubles(const std::vector<Rational>& numbers);
TensorSpline<double> toDoubles(const TensorSpline<Rational>& spline);

}  // namespace splitgame
