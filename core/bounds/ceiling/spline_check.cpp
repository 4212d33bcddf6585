// Proves a ceiling of version 1 by Bernstein enclosure. docs/upper-bound.md has the coordinates and
// the three conditions of a ceiling, of which the first holds by construction.
//
// Symmetry. The knots are symmetric about 1/2, and F(u,w,r) = F(1-u,1-w,r) = F(w,u,1-r). So s is
// unchanged by swapping the players or flipping the bit, and concavity in (a, b) is enough. At
// r = 0 the coefficients do not depend on u, so s is continuous where a + c = 0 or b + d = 0.
//
// Anchors. F(1/2,1/2,0) ≥ 1/2, F(0,0,0) ≥ 0 and ε ≥ 0.
//
// The Hessian. Write x = r and y = 1 - r. Along a, ∂u = (1-u)/(m·x) and ∂r = y/m, and along b,
// ∂w = (1-w)/(m·y) and ∂r = -x/m. With H for the Hessian of s in (a, b), m·diag(x,y)·H·diag(x,y)
// is at most M:
//
//     Z = x²y²·F_rr      U = (1-u)·y·(x·F_ur - F_u)      W = (1-w)·x·(y·F_wr + F_w)
//
//     M₁₁ =  Z + 2U    + (1-u)²·F_uu - ε·x·n/4           n = x·(1-u) + y·(1-w)
//     M₁₂ = -Z - U + W + (1-u)(1-w)·F_uw
//     M₂₂ =  Z - 2W    + (1-w)²·F_ww - ε·y·n/4
//
// The ε term's own Hessian is diagonal, with -ε·(√c + √d)/(4·a^(3/2)) for a. At m = 1 it is below
// the one in M, because √c + √d ≥ √n ≥ n, and x²/a^(3/2) ≥ √x ≥ x since a ≤ x.
//
// On a cell, M is a convex combination of its 96 Bernstein coefficients. So it is negative
// semidefinite if each of them has M₁₁ ≤ 0, M₂₂ ≤ 0 and M₁₁·M₂₂ ≥ M₁₂². Flipping the bit maps the
// cells with w > u to those with w < u and swaps the axes of M, so only w ≤ u is tested.
//
// Creases. What stopping pays has creases at u = 1/2 and w = 1/2, and F may have one at a triple
// knot of u or w. There every coefficient of the jump in F_u is at most 0, and F_w follows by
// symmetry. A segment in the (a, b) plane crosses finitely many walls between cells, its slope
// falls inside the cells and does not rise at a wall, so s is concave along it. Segments inside a
// wall or on the boundary follow by continuity.
#include "ceiling/spline_check.h"

#include <fmt/format.h>

#include <algorithm>

#include "ceiling/checking.h"
#include "support/progress.h"
#include "support/size.h"
#include "support/workers.h"

namespace splitgame {
namespace {

using RationalRows = std::vector<std::vector<std::array<Rational, 4>>>;
using Weights = std::array<Integer, 4>;

void checkKnots(const std::vector<Rational>& knots, const char* name, int mostRepeats) {
    const int count = sizeOf(knots);
    demand(count >= 8 && std::ranges::is_sorted(knots) && knots[0] == 0 && knots[3] == 0 &&
               knots[4] != 0,
           fmt::format("{} must rise, from exactly four knots at 0 to four at 1", name));
    for (int index = 0; index < count; ++index) {
        demand(knots[index] == 1 - knots[count - 1 - index],
               fmt::format("{} is not symmetric about 1/2", name));
        demand(index < 4 || index >= count - 4 || knots[index] != knots[index + mostRepeats],
               fmt::format("{} has an inner knot more than {} times", name, mostRepeats));
    }
}

void checkSymmetry(const SplineCeiling& ceiling) {
    const int lastU = ceiling.countU() - 1, lastR = ceiling.countR() - 1;
    const auto at = [&](int u, int w, int r) -> const Rational& {
        return ceiling.coefficients[ceiling.index(u, w, r)];
    };
    for (int u = 0; u <= lastU; ++u) {
        for (int w = 0; w <= lastU; ++w) {
            for (int r = 0; r <= lastR; ++r) {
                if (at(u, w, r) != at(lastU - u, lastU - w, r))
                    throw NotProved("the spline is not symmetric in the players");
                if (at(u, w, r) != at(w, u, lastR - r))
                    throw NotProved("the spline is not symmetric in the bit");
            }
            if (at(u, w, 0) != at(0, w, 0)) throw NotProved("at r = 0 the spline depends on u");
        }
    }
}

/// Across each knot in u, every coefficient of the slope F_u must fall or stay.
void checkCreases(const SplineCeiling& ceiling, const std::vector<SplineCell>& cells) {
    for (int cell = 0; cell + 1 < sizeOf(cells); ++cell) {
        const SplineCell &before = cells[cell], &after = cells[cell + 1];
        if (after.first - before.first < 3)
            continue;  // Below a triple knot the slope is continuous.
        const std::array<Rational, 4> arriving = before.at(1, 1), leaving = after.at(0, 1);
        for (int w = 0; w < ceiling.countU(); ++w) {
            for (int r = 0; r < ceiling.countR(); ++r) {
                Rational rise = 0;
                for (int i = 0; i < 4; ++i) {
                    rise +=
                        leaving[i] * ceiling.coefficients[ceiling.index(after.first + i, w, r)] -
                        arriving[i] * ceiling.coefficients[ceiling.index(before.first + i, w, r)];
                }
                if (rise > 0)
                    throw NotProved("the crease at u = " + shortText(after.low) + " is convex");
            }
        }
    }
}

/// A cell's rows times one positive number that makes them all whole: [term][row][function].
struct WholeRows {
    explicit WholeRows(const RationalRows& terms) {
        for (const auto& term : terms) {
            for (const auto& row : term) {
                for (const Rational& weight : row) scale = lcm(scale, weight.get_den());
            }
        }
        for (const auto& term : terms) {
            rows.emplace_back();
            for (const auto& row : term) {
                rows.back().emplace_back();
                for (int i = 0; i < 4; ++i) rows.back().back()[i] = floorOf(row[i] * scale);
            }
        }
    }
    /// The row applied to the constant 1, whose coefficients are all 1.
    Integer ofOne(int term, int row) const {
        const Weights& weights = rows[term][row];
        return weights[0] + weights[1] + weights[2] + weights[3];
    }

    Integer scale = 1;
    std::vector<std::vector<Weights>> rows;
};

void weightedSum(Integer& sum, const Weights& weights, const Integer* values) {
    sum = 0;
    for (int i = 0; i < 4; ++i) addProduct(sum, weights[i], values[i]);
}

/// Tests the 4 × 4 × 6 Bernstein coefficients of the Hessian in one cell after another.
class HessianTest {
public:
    HessianTest(const SplineCeiling& shape, const std::vector<Integer>& coefficients,
                const Integer& quarterEpsilon)
        : shape_(shape), coefficients_(coefficients), quarterEpsilon_(quarterEpsilon) {}

    bool passes(const std::array<int, 3>& first, const WholeRows& u, const WholeRows& w,
                const WholeRows& r) {
        // The six terms of the Hessian: F_rr, F_ur, F_wr, F_uu, F_uw and F_ww with their factors.
        constexpr std::array<std::array<int, 3>, 6> factors{{{ValueU, ValueU, CurveR},
                                                             {SlopeU, ValueU, WithSlopeU},
                                                             {ValueU, SlopeU, WithSlopeW},
                                                             {CurveU, ValueU, ValueR},
                                                             {SlopeU, SlopeU, ValueR},
                                                             {ValueU, CurveU, ValueR}}};
        for (int k = 0; k < 6; ++k) {
            for (int term = ValueR; term <= WithSlopeW; ++term) {
                for (int line = 0; line < 16; ++line) {
                    weightedSum(alongR_[term][line], r.rows[term][k],
                                &coefficients_[shape_.index(first[0] + line / 4,
                                                            first[1] + line % 4, first[2])]);
                }
            }
            for (int j = 0; j < 4; ++j) {
                for (int term = 0; term < 6; ++term) {
                    for (std::size_t line = 0; line < 4; ++line) {
                        weightedSum(alongW_[term][line], w.rows[factors[term][1]][j],
                                    &alongR_[factors[term][2]][4 * line]);
                    }
                }
                // ε·x·n/4 and ε·y·n/4, where n = x·(1-u) + y·(1-w), less their factors along u.
                const Integer timesRestU = quarterEpsilon_ * w.scale,
                              timesOne = quarterEpsilon_ * u.scale * w.ofOne(RestU, j);
                const Integer mixed = r.ofOne(ProductXY, k);
                slack_ = {timesRestU * r.ofOne(SquareX, k), timesOne * mixed, timesRestU * mixed,
                          timesOne * r.ofOne(SquareY, k)};
                for (int i = 0; i < 4; ++i) {
                    for (int term = 0; term < 6; ++term)
                        weightedSum(terms_[term], u.rows[factors[term][0]][i],
                                    alongW_[term].data());
                    if (!isNegativeSemidefinite(u.ofOne(RestU, i))) return false;
                }
            }
        }
        return true;
    }

private:
    bool isNegativeSemidefinite(const Integer& restU) {
        const auto& [z, u, w, uu, uw, ww] = terms_;
        m11_ = z + 2 * u + uu - restU * slack_[0] - slack_[1];
        m12_ = w - z - u + uw;
        m22_ = z - 2 * w + ww - restU * slack_[2] - slack_[3];
        return m11_ <= 0 && m22_ <= 0 && m11_ * m22_ >= m12_ * m12_;
    }

    const SplineCeiling& shape_;
    const std::vector<Integer>& coefficients_;
    const Integer& quarterEpsilon_;
    std::array<std::array<Integer, 16>, 4> alongR_;
    std::array<std::array<Integer, 4>, 6> alongW_;
    std::array<Integer, 6> terms_;
    std::array<Integer, 4> slack_;
    Integer m11_, m12_, m22_;
};

void checkHessian(const SplineCeiling& ceiling, const std::vector<SplineCell>& cellsU,
                  const std::vector<SplineCell>& cellsR, int threads, const Progress& progress) {
    // Positive factors change no sign, so everything can be made whole.
    std::vector<Rational> numbers = ceiling.coefficients;
    numbers.emplace_back(ceiling.epsilon / 4);
    std::vector<Integer> coefficients;
    scaleToWhole(
        numbers, coefficients,
        "the coefficients' common denominator has more than 12,000 digits, which is the limit");
    const Integer& quarterEpsilon = coefficients.back();
    std::vector<WholeRows> rowsU, rowsR;
    rowsU.reserve(cellsU.size());
    rowsR.reserve(cellsR.size());
    for (const SplineCell& cell : cellsU) rowsU.emplace_back(hessianRowsU(cell));
    for (const SplineCell& cell : cellsR) rowsR.emplace_back(hessianRowsR(cell));

    std::atomic<int> columnsDone = 0;
    const double columns = sizeOf(cellsU) * (sizeOf(cellsU) + 1.0) / 2;
    Workers(threads).forEach(sizeOf(cellsU), [&](int u) {
        HessianTest test(ceiling, coefficients, quarterEpsilon);
        // Flipping the bit swaps u with w and a with b, so the cells with w > u follow from these.
        for (int w = 0; w <= u; ++w) {
            throwIfStopped(progress.stop());
            progress.reach(columnsDone++ / columns);
            for (int r = 0; r < sizeOf(cellsR); ++r) {
                if (test.passes({cellsU[u].first, cellsU[w].first, cellsR[r].first}, rowsU[u],
                                rowsU[w], rowsR[r]))
                    continue;
                throw NotProved(fmt::format(
                    "concavity fails in the cell that starts at u = {}, w = {}, r = {}: a "
                    "Bernstein coefficient of the Hessian is not negative semidefinite",
                    shortText(cellsU[u].low), shortText(cellsU[w].low), shortText(cellsR[r].low)));
            }
        }
    });
}

}  // namespace

RationalRows hessianRowsU(const SplineCell& cell) {
    // The last is only ever applied to a constant, for which the cut to degree 3 loses nothing.
    return {cell.bernsteinRows({{1, 0, 0, 0}}, 3), cell.bernsteinRows({{1, 0, 1, 1}}, 3),
            cell.bernsteinRows({{1, 0, 2, 2}}, 3), cell.bernsteinRows({{1, 0, 1, 0}}, 3)};
}

RationalRows hessianRowsR(const SplineCell& cell) {
    return {cell.bernsteinRows({{1, 0, 0, 0}}, 5),                 // f
            cell.bernsteinRows({{1, 2, 2, 2}}, 5),                 // x²y²·f''
            cell.bernsteinRows({{1, 1, 1, 1}, {-1, 0, 1, 0}}, 5),  // y·(x·f' - f)
            cell.bernsteinRows({{1, 1, 1, 1}, {1, 1, 0, 0}}, 5),   // x·(y·f' + f)
            cell.bernsteinRows({{1, 2, 0, 0}}, 5),                 // x²·f
            cell.bernsteinRows({{1, 1, 1, 0}}, 5),                 // xy·f
            cell.bernsteinRows({{1, 0, 2, 0}}, 5)};                // y²·f
}

void checkCeilingShape(const SplineCeiling& ceiling) {
    checkKnots(ceiling.knotsU, "knots_u", 3);
    checkKnots(ceiling.knotsR, "knots_r", 2);
    const std::size_t expected = ceiling.index(ceiling.countU(), 0, 0);
    if (ceiling.coefficients.size() != expected) {
        throw NotProved(fmt::format("these knots need {} coefficients, but there are {}", expected,
                                    ceiling.coefficients.size()));
    }
    if (ceiling.epsilon < 0) throw NotProved("epsilon is negative");
}

Rational proveCeiling(const SplineCeiling& ceiling, int threads, const std::stop_token& stop,
                      const std::function<void(double)>& report) {
    checkCeilingShape(ceiling);
    checkSymmetry(ceiling);
    const CeilingFunction function(ceiling);
    const Rational half(1, 2);
    if (function.spline(half, half, 0) < half)
        throw NotProved("the anchor (0,1,0,1) is below 1, which stopping pays there");
    if (function.spline(0, 0, 0) < 0) throw NotProved("the anchor (0,0,0,1) is below 0");
    const std::vector<SplineCell> cellsU = splineCells(ceiling.knotsU);
    checkCreases(ceiling, cellsU);
    checkHessian(ceiling, cellsU, splineCells(ceiling.knotsR), threads, {stop, {}, report});
    return function.spline(half, half, half) + ceiling.epsilon;
}

}  // namespace splitgame
