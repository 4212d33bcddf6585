// The Hessians of N·E for a ceiling of version 2, by symbolic differentiation. With w = z(1-z),
//
//     D₀φ = (1-z)·φ - w·φ_z - x·φ_x        D₁φ = z·φ + w·φ_z - y·φ_y
//
//                           entry 11       entry 12    entry 22
//     square                E_xx           D₁E_x       (D₁² - D₁)E
//     triangle, follower    E_xx           E_xy        E_yy
//     triangle, leader      (D₀² - D₀)E    D₀D₁E       (D₁² - D₁)E
//
// Each entry is multiplied out into pieces, which are a form along z times an operator in the
// plane. The chain rule turns ∂x and ∂y into -∂p and -∂q on the square, and on the triangle into
// -∂ρ - (1-f)/ρ·∂f and -∂ρ + f/ρ·∂f. docs/upper-bound.md says why these are the Hessians.
#include "ceiling/patch_conditions.h"

#include <stdexcept>

namespace splitgame {
namespace {

PlaneOperator monomial(int factor, int first = 0, int second = 0) {
    return PlaneOperator(factor, {first, second, 0, 0});
}

/// The product rule: the factor is differentiated, and then E.
PlaneOperator derivativeOf(const PlaneOperator& applied, int axis) {
    return applied.derivative(axis) + applied * PlaneOperator::variable(2 + axis);
}

/// x and y, and the derivatives in them, in a patch's own coordinates.
struct Chart {
    PatchCeiling::Patch patch;

    /// On the square x = 1 - p and y = 1 - q. On the triangle x = 1 - ρf and y = 1 - ρ + ρf.
    PlaneOperator ratio(int bit) const {
        if (patch == PatchCeiling::Square) return monomial(1) - monomial(1, 1 - bit, bit);
        return monomial(1) - (bit == 0 ? monomial(1, 1, 1) : monomial(1, 0, 1) - monomial(1, 1, 1));
    }

    PlaneOperator along(int bit, const PlaneOperator& applied) const {
        if (patch == PatchCeiling::Square) return monomial(-1) * derivativeOf(applied, bit);
        const PlaneOperator turning = monomial(1, 1, -1) - monomial(1 - bit, 0, -1);
        return turning * derivativeOf(applied, 0) - derivativeOf(applied, 1);
    }

    /// factor · (the ratios of `ratios`) · (the derivatives along `bits`) E. On the triangle it is
    /// multiplied by ρ², which leaves no negative power.
    PlaneOperator term(int factor, std::initializer_list<int> ratios,
                       std::initializer_list<int> bits) const {
        PlaneOperator result = monomial(1);
        for (const int bit : bits) result = along(bit, result);
        for (const int bit : ratios) result = ratio(bit) * result;
        return monomial(factor, 0, patch == PatchCeiling::Triangle ? 2 : 0) * result;
    }
};

constexpr Chart squareChart{PatchCeiling::Square}, triangleChart{PatchCeiling::Triangle};

}  // namespace

const std::array<PatchCondition, 3>& convexityConditions() {
    constexpr int x = 0, y = 1;
    constexpr const Chart &square = squareChart, &triangle = triangleChart;
    static const std::array<PatchCondition, 3> conditions{{
        {"on the square",
         PatchCeiling::Square,
         {3, 3, 5},
         false,
         {{0, Plain, square.term(1, {}, {x, x})},
          {1, WithBitOne, square.term(1, {}, {x})},
          {1, Plain, square.term(-1, {y}, {x, y})},
          {2, Curved, square.term(1, {}, {})},
          {2, WithBitZero, square.term(2, {y}, {y})},
          {2, Plain, square.term(1, {y, y}, {y, y})}}},
        {"for the follower on the triangle",
         PatchCeiling::Triangle,
         {3, 3, 3},
         true,
         {{0, Plain, triangle.term(1, {}, {x, x})},
          {1, Plain, triangle.term(1, {}, {x, y})},
          {2, Plain, triangle.term(1, {}, {y, y})}}},
        {"for the leader on the triangle",
         PatchCeiling::Triangle,
         {5, 5, 5},
         true,
         {{0, Curved, triangle.term(1, {}, {})},
          {0, WithBitOne, triangle.term(2, {x}, {x})},
          {0, Plain, triangle.term(1, {x, x}, {x, x})},
          {1, Curved, triangle.term(-1, {}, {})},
          {1, WithBitOne, triangle.term(-1, {x}, {x})},
          {1, WithBitZero, triangle.term(-1, {y}, {y})},
          {1, Plain, triangle.term(1, {x, y}, {x, y})},
          {2, Curved, triangle.term(1, {}, {})},
          {2, WithBitZero, triangle.term(2, {y}, {y})},
          {2, Plain, triangle.term(1, {y, y}, {y, y})}}},
    }};
    return conditions;
}

const std::array<PatchCondition, 2>& seamParts() {
    const auto againstX = [](const Chart& chart) {
        return monomial(-1, 0, 1) * chart.along(0, monomial(1));
    };
    static const std::array<PatchCondition, 2> parts{{
        {"seam",
         PatchCeiling::Square,
         {3, 4, 4},
         false,
         {{0, WithBitZero, monomial(1, 0, 1)}, {0, Plain, againstX(squareChart)}}},
        {"seam", PatchCeiling::Triangle, {3, 4, 4}, false, {{0, Plain, againstX(triangleChart)}}},
    }};
    return parts;
}

std::array<std::vector<SplineCell>, 3> cellsToTest(const PatchCeiling& ceiling,
                                                   const PatchCondition& condition) {
    std::array<std::vector<SplineCell>, 3> cells;
    for (int axis = 0; axis < 3; ++axis)
        cells[axis] = splineCells(ceiling.knots(condition.patch, axis));
    if (condition.isSymmetric)
        std::erase_if(cells[2], [](const SplineCell& cell) { return 2 * cell.low >= 1; });
    return cells;
}

BernsteinRows rowsAlongZ(const SplineCell& cell, FormAlongZ form, int degree) {
    static const std::array<std::vector<SplineCell::Term>, 4> terms{
        {{{1, 0, 0, 0}},
         {{1, 2, 2, 2}},
         {{1, 1, 0, 0}, {1, 1, 1, 1}},
         {{1, 0, 1, 0}, {-1, 1, 1, 1}}}};
    return cell.bernsteinRows(terms[form], degree);
}

std::map<std::pair<int, int>, BernsteinRows> rowsInPlane(const SplineCell& cell,
                                                         const PatchCondition& condition,
                                                         int axis) {
    std::map<std::pair<int, int>, BernsteinRows> rows;
    for (const PatchCondition::Piece& piece : condition.pieces) {
        for (const auto& [term, factor] : piece.inPlane.terms()) {
            const int power = term[axis], derivative = term[2 + axis];
            // Bernstein coefficients of too low a degree would prove nothing.
            if (power < 0 || 3 + power - derivative > condition.degrees[axis])
                throw std::logic_error("a term is out of its degree");
            if (!rows.contains({power, derivative}))
                rows[{power, derivative}] =
                    cell.bernsteinRows({{1, power, 0, derivative}}, condition.degrees[axis]);
        }
    }
    return rows;
}

}  // namespace splitgame
