// Proves a ceiling of version 2 by Bernstein enclosure. The tests are those of docs/upper-bound.md:
//
// - Symmetry and continuity are equations and signs of the spline's coefficients.
// - At the seam, ρ·((1-z)·(1 + E - z·E_z) - E_x(square) - E_x(triangle)) must be at least 0.
// - Each Hessian H of patch_conditions.cpp must have H₁₁ ≥ 0, H₂₂ ≥ 0 and H₁₁·H₂₂ ≥ H₁₂².
//
// On a cell, a polynomial is a convex combination of its Bernstein coefficients, so the last two
// are tested on those. A coefficient is a weighted sum of the cell's 4 × 4 × 4 spline coefficients,
// taken first in the plane and then along z, in whole numbers.
#include "ceiling/patch_check.h"

#include <fmt/format.h>

#include <algorithm>

#include "ceiling/checking.h"
#include "ceiling/patch_conditions.h"
#include "support/progress.h"
#include "support/size.h"
#include "support/workers.h"

namespace splitgame {
namespace {

constexpr int onSquare = PatchCeiling::Square, onTriangle = PatchCeiling::Triangle;

void checkAxisKnots(const std::vector<Rational>& knots, const std::string& name, bool spansAll) {
    demand(knots.size() >= 8 && std::ranges::is_sorted(knots),
           name + " must rise, and be eight or more");
    const int last = sizeOf(knots) - 1;
    demand(knots[0] == knots[3] && knots[3] < knots[4] && knots[last] == knots[last - 3] &&
               knots[last - 4] < knots[last - 3],
           name + " must have each end exactly four times");
    for (int index = 4; index + 6 <= last; ++index)
        demand(knots[index] < knots[index + 2], name + " may have an inner knot only twice");
    demand(spansAll ? knots[0] == 0 && knots[last] == 1 : knots[0] > 0,
           name + (spansAll ? " must run from 0 to 1" : " must begin above 0"));
}

void checkJoinsAndBorders(const PatchCeiling& ceiling) {
    const auto at = [&](int patch, int i, int j, int k) -> const Rational& {
        return ceiling.coefficients[patch][ceiling.index(patch, i, j, k)];
    };
    const int lastGap = ceiling.count(onSquare, 0) - 1, lastF = ceiling.count(onTriangle, 0) - 1,
              lastZ = ceiling.count(onSquare, 2) - 1;
    for (int k = 0; k <= lastZ; ++k) {
        for (int j = 0; j <= lastGap; ++j) {
            for (int i = 0; i <= lastGap; ++i) {
                demand(at(onSquare, i, j, k) == at(onSquare, j, i, lastZ - k),
                       "the square is not symmetric in the bit");
                demand((k > 0 && j < lastGap) || at(onSquare, i, j, k) <= 0,
                       "E is above 0 on the square's border");
            }
            for (int i = 0; i <= lastF; ++i) {
                demand(at(onTriangle, i, j, k) == at(onTriangle, lastF - i, j, lastZ - k),
                       "the triangle is not symmetric in the bit");
                demand((k > 0 && j < lastGap) || at(onTriangle, i, j, k) <= 0,
                       "E is above 0 on the triangle's border");
                demand(j > 0 || at(onTriangle, i, j, k) == at(onTriangle, 0, j, k),
                       "E depends on f at the triangle's tip");
            }
            demand(at(onTriangle, 0, j, k) == at(onSquare, 0, j, k),
                   "the patches differ at their seam");
        }
    }
}

/// The Bernstein coefficients of a condition's entries.
class ConditionTable {
public:
    using Entries = std::array<Integer, 3>;

    ConditionTable(const PatchCeiling& ceiling, const PatchCondition& condition)
        : cells(cellsToTest(ceiling, condition)), ceiling_(ceiling), condition_(condition) {
        unit_ = scaleToWhole(ceiling.coefficients[condition.patch], coefficients_);
        for (int axis = 0; axis < 2; ++axis) {
            for (const SplineCell& cell : cells[axis])
                inPlane_[axis].push_back(rowsInPlane(cell, condition, axis));
        }
        for (const SplineCell& cell : cells[2]) {
            std::vector<Rational> weights;
            for (const PatchCondition::Piece& piece : condition.pieces) {
                for (const auto& row : rowsAlongZ(cell, piece.alongZ, condition.degrees[2]))
                    weights.insert(weights.end(), row.begin(), row.end());
            }
            unitsAlongZ_.push_back(scaleToWhole(weights, alongZ_.emplace_back()));
        }
    }

    /// Calls `visit(cell, row, entries, denominator)` all along z, for one row of a cell on each of
    /// the first two axes.
    template <class Visit>
    void alongZ(std::array<int, 2> cell, std::array<int, 2> row, Visit visit) const {
        std::vector<Integer> weights;
        const Integer unit = unit_ * scaleToWhole(planeWeights(cell, row), weights);
        const int pieces = sizeOf(condition_.pieces), layers = cells[2].back().first + 4,
                  rows = condition_.degrees[2] + 1;
        std::vector<Integer> lines(static_cast<std::size_t>(pieces) * layers);
        for (int place = 0; place < sizeOf(weights); ++place) {
            const int start =
                ceiling_.index(condition_.patch, cells[0][cell[0]].first + place / 4 % 4,
                               cells[1][cell[1]].first + place % 4, 0);
            for (int layer = 0; layer < layers; ++layer)
                addProduct(lines[place / 16 * layers + layer], weights[place],
                           coefficients_[start + layer]);
        }
        Entries entries;
        for (int third = 0; third < sizeOf(cells[2]); ++third) {
            const Integer denominator = unit * unitsAlongZ_[third];
            for (int k = 0; k < rows; ++k) {
                for (Integer& entry : entries) entry = 0;
                for (int place = 0; place < 4 * pieces; ++place) {
                    const int piece = place / 4;
                    addProduct(entries[condition_.pieces[piece].entry],
                               alongZ_[third][4 * (piece * rows + k) + place % 4],
                               lines[piece * layers + cells[2][third].first + place % 4]);
                }
                visit(third, k, entries, denominator);
            }
        }
    }

    std::array<std::vector<SplineCell>, 3> cells;

private:
    /// For each piece, on the 4 × 4 coefficients of the cell.
    std::vector<Rational> planeWeights(std::array<int, 2> cell, std::array<int, 2> row) const {
        std::vector<Rational> weights(16 * condition_.pieces.size());
        for (int piece = 0; piece < sizeOf(condition_.pieces); ++piece) {
            for (const auto& [term, factor] : condition_.pieces[piece].inPlane.terms()) {
                const auto& first = inPlane_[0][cell[0]].at({term[0], term[2]})[row[0]];
                const auto& second = inPlane_[1][cell[1]].at({term[1], term[3]})[row[1]];
                for (int place = 0; place < 16; ++place)
                    weights[16 * piece + place] += factor * first[place / 4] * second[place % 4];
            }
        }
        return weights;
    }

    const PatchCeiling& ceiling_;
    const PatchCondition& condition_;
    std::vector<Integer> coefficients_;
    Integer unit_;
    std::array<std::vector<std::map<std::pair<int, int>, BernsteinRows>>, 2> inPlane_;
    std::vector<std::vector<Integer>> alongZ_;
    std::vector<Integer> unitsAlongZ_;
};

void checkConvexity(const PatchCeiling& ceiling, const PatchCondition& condition,
                    const Workers& workers, const Progress& progress) {
    const ConditionTable table(ceiling, condition);
    const int across = sizeOf(table.cells[1]), rows = condition.degrees[1] + 1;
    const int cells = sizeOf(table.cells[0]) * across;
    std::atomic<int> begun = 0;
    workers.forEach(cells, [&](int cell) {
        throwIfStopped(progress.stop());
        progress.reach(1.0 * begun++ / cells);
        for (int row = 0; row < (condition.degrees[0] + 1) * rows; ++row) {
            table.alongZ(
                {cell / across, cell % across}, {row / rows, row % rows},
                [&](int, int, const ConditionTable::Entries& matrix, const Integer&) {
                    if (matrix[0] < 0 || matrix[2] < 0 ||
                        matrix[0] * matrix[2] < matrix[1] * matrix[1])
                        throw NotProved(fmt::format(
                            "the Hessian {} has a coefficient that is not positive semidefinite",
                            condition.name));
                });
        }
    });
}

void checkSeam(const PatchCeiling& ceiling) {
    const std::array tables{ConditionTable(ceiling, seamParts()[0]),
                            ConditionTable(ceiling, seamParts()[1])};
    const int degree = seamParts()[0].degrees[1], rows = seamParts()[0].degrees[2] + 1;
    // The Bernstein coefficients of a linear function are its values at even steps.
    const auto stepIn = [](const SplineCell& cell, int step, int steps) -> Rational {
        return cell.low + (cell.high - cell.low) * step / steps;
    };
    for (int cell = 0; cell < sizeOf(tables[0].cells[1]); ++cell) {
        for (int row = 0; row <= degree; ++row) {
            std::vector<Rational> falls;
            for (const SplineCell& third : tables[0].cells[2]) {
                for (int k = 0; k < rows; ++k)
                    falls.emplace_back(stepIn(tables[0].cells[1][cell], row, degree) *
                                       (1 - stepIn(third, k, rows - 1)));
            }
            for (const ConditionTable& table : tables) {
                table.alongZ({0, cell}, {0, row},
                             [&](int third, int k, const ConditionTable::Entries& entries,
                                 const Integer& denominator) {
                                 falls[third * rows + k] += fraction(entries[0], denominator);
                             });
            }
            demand(std::ranges::min(falls) >= 0, "the ceiling's slope rises across the seam");
        }
    }
}

}  // namespace

void checkPatchKnots(const PatchCeiling& ceiling) {
    checkAxisKnots(ceiling.knotsGap, "knots_gap", true);
    checkAxisKnots(ceiling.knotsF, "knots_f", true);
    checkAxisKnots(ceiling.knotsZ, "knots_z", false);
    for (const std::vector<Rational>* knots : {&ceiling.knotsF, &ceiling.knotsZ}) {
        for (int index = 0; index < sizeOf(*knots); ++index)
            demand((*knots)[index] + knots->rbegin()[index] == 1,
                   "the knots in f and z must be symmetric about 1/2");
    }
}

void checkPatchShape(const PatchCeiling& ceiling) {
    checkPatchKnots(ceiling);
    for (const int patch : {onSquare, onTriangle}) {
        const double wanted =
            1.0 * ceiling.count(patch, 0) * ceiling.count(patch, 1) * ceiling.count(patch, 2);
        demand(sizeOf(ceiling.coefficients[patch]) == wanted,
               fmt::format("the {} needs {:.0f} coefficients, and has {}",
                           patch == onSquare ? "square" : "triangle", wanted,
                           ceiling.coefficients[patch].size()));
    }
}

Rational provePatchCeiling(const PatchCeiling& ceiling, int threads, const std::stop_token& stop,
                           const std::function<void(double)>& report) {
    checkPatchShape(ceiling);
    checkJoinsAndBorders(ceiling);
    checkSeam(ceiling);
    const Workers workers(threads);
    const Progress progress(stop, {}, report);
    const auto& conditions = convexityConditions();
    const double count = sizeOf(conditions);
    for (int index = 0; index < sizeOf(conditions); ++index)
        checkConvexity(ceiling, conditions[index], workers,
                       progress.part(index / count, (index + 1) / count));
    return PatchFunction(ceiling).at({1, 1, 1, 1}) / 4;
}

}  // namespace splitgame
