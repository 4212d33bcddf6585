// Cubic B-splines. The basis functions on the knots t[i] follow the recursion of Cox and de Boor:
//
//     B(i, d) = w(i, d)·B(i, d-1) + (1 - w(i+1, d))·B(i+1, d-1)
//     w(i, d) = (x - t[i]) / (t[i+d] - t[i])
//
// It is done on numbers for a value, and on polynomials for a cell. A polynomial Σ aⱼ·tʲ on [0, 1]
// lies between the least and the greatest of its Bernstein coefficients of degree n, which are
//
//     bᵢ = Σ over j ≤ i of  aⱼ · binomial(i, j) / binomial(n, j)
#include "ceiling/spline_axis.h"

#include <algorithm>

#include "support/size.h"

namespace splitgame {
namespace {

/// sum += (constant + slope·t) · polynomial
void addLinearMultiple(Coefficients& sum, const Rational& constant, const Rational& slope,
                       const Coefficients& polynomial) {
    sum.resize(std::max(sum.size(), polynomial.size() + 1));
    for (int power = 0; power < sizeOf(polynomial); ++power) {
        sum[power] += constant * polynomial[power];
        sum[power + 1] += slope * polynomial[power];
    }
}

Coefficients derived(Coefficients polynomial, int times, const Rational& width) {
    for (; times > 0; --times) {
        for (int power = 1; power < sizeOf(polynomial); ++power) {
            polynomial[power - 1] = polynomial[power] * power / width;
        }
        polynomial.pop_back();
    }
    return polynomial;
}

/// The first of the four basis functions that are not zero at a point, and their values.
template <class Number>
std::pair<int, std::array<Number, 4>> basisAt(const std::vector<Number>& knots, const Number& t) {
    const int left =
        static_cast<int>(std::upper_bound(knots.begin() + 4, knots.end() - 4, t) - knots.begin()) -
        1;
    std::array<Number, 4> values{0, 0, 0, 1};
    for (int degree = 1; degree <= 3; ++degree) {
        for (int function = 4 - degree; function < 4; ++function) {
            const int index = left - 3 + function;
            const Number risen =
                values[function] * (t - knots[index]) / (knots[index + degree] - knots[index]);
            values[function - 1] += values[function] - risen;
            values[function] = risen;
        }
    }
    return {left - 3, values};
}

}  // namespace

std::array<Rational, 4> SplineCell::at(const Rational& t, int derivative) const {
    std::array<Rational, 4> values;
    for (int function = 0; function < 4; ++function) {
        const Coefficients polynomial = derived(basis[function], derivative, high - low);
        for (int power = sizeOf(polynomial) - 1; power >= 0; --power) {
            values[function] = values[function] * t + polynomial[power];
        }
    }
    return values;
}

std::vector<std::array<Rational, 4>> SplineCell::bernsteinRows(const std::vector<Term>& terms,
                                                               int degree) const {
    const Rational width = high - low;
    std::vector<std::array<Rational, 4>> rows(degree + 1);
    for (int function = 0; function < 4; ++function) {
        for (const Term& term : terms) {
            Coefficients product = derived(basis[function], term.derivative, width);
            for (int factor = 0; factor < term.power + term.complementPower; ++factor) {
                Coefficients next;
                const bool isX = factor < term.power;
                addLinearMultiple(next, isX ? low : Rational(1 - low),
                                  isX ? width : Rational(-width), product);
                product = std::move(next);
            }
            for (int row = 0; row <= degree; ++row) {
                for (int power = 0; power <= row && power < sizeOf(product); ++power) {
                    rows[row][function] += term.sign * product[power] *
                                           fraction(binomial(row, power), binomial(degree, power));
                }
            }
        }
    }
    return rows;
}

std::vector<SplineCell> splineCells(const std::vector<Rational>& knots) {
    std::vector<SplineCell> cells;
    for (int left = 3; left + 4 < sizeOf(knots); ++left) {
        SplineCell cell{knots[left], knots[left + 1], left - 3};
        if (cell.low == cell.high) continue;
        cell.basis[3] = {1};
        for (int degree = 1; degree <= 3; ++degree) {
            std::array<Coefficients, 4> raised;
            for (int function = 4 - degree; function < 4; ++function) {
                const int index = cell.first + function;
                const Rational span = knots[index + degree] - knots[index];
                const Rational start = (cell.low - knots[index]) / span,
                               rise = (cell.high - cell.low) / span;
                addLinearMultiple(raised[function], start, rise, cell.basis[function]);
                addLinearMultiple(raised[function - 1], 1 - start, -rise, cell.basis[function]);
            }
            cell.basis = std::move(raised);
        }
        cells.push_back(std::move(cell));
    }
    return cells;
}

template <class Number>
Number TensorSpline<Number>::at(const std::array<Number, 3>& point) const {
    const auto x = basisAt(knots[0], point[0]), y = basisAt(knots[1], point[1]),
               z = basisAt(knots[2], point[2]);
    Number total = 0;
    for (std::size_t line = 0; line < 16; ++line) {
        const std::size_t row = (x.first + line / 4) * (knots[1].size() - 4) + y.first + line % 4;
        Number along = 0;
        for (int k = 0; k < 4; ++k)
            along += z.second[k] * coefficients[row * (knots[2].size() - 4) + z.first + k];
        total += x.second[line / 4] * y.second[line % 4] * along;
    }
    return total;
}

template struct TensorSpline<Rational>;
template struct TensorSpline<double>;

std::vector<double> toDoubles(const std::vector<Rational>& numbers) {
    std::vector<double> doubles;
    for (const Rational& number : numbers) doubles.push_back(number.get_d());
    return doubles;
}

TensorSpline<double> toDoubles(const TensorSpline<Rational>& spline) {
    return {{toDoubles(spline.knots[0]), toDoubles(spline.knots[1]), toDoubles(spline.knots[2])},
            toDoubles(spline.coefficients)};
}

}  // namespace splitgame
