#include "ceiling/spline_axis.h"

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

}  // namespace splitgame
