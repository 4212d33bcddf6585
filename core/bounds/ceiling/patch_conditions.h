#pragma once

#include "algebra/polynomial.h"
#include "ceiling/patch_ceiling.h"

namespace splitgame {

/// A sum of terms  factor · s^i · t^j · ∂s^k ∂t^l E  in a patch's first two coordinates, by i, j, k
/// and l. A product applies the second operator first, and holds only if the other has no
/// derivatives.
using PlaneOperator = Polynomial;

/// What is done along z, with w = z(1-z): E, w²E'', zE + wE' and (1-z)E - wE'.
enum FormAlongZ : std::uint8_t { Plain, Curved, WithBitOne, WithBitZero };

/// A polynomial matrix in a patch's coordinates that must be positive semidefinite.
struct PatchCondition {
    struct Piece {
        /// 0, 1 and 2 for the entries 11, 12 and 22.
        int entry = 0;
        FormAlongZ alongZ = Plain;
        PlaneOperator inPlane;
    };
    const char* name = "";
    PatchCeiling::Patch patch = PatchCeiling::Square;
    std::array<int, 3> degrees{};
    /// Whether flipping the bit maps it to itself, so that z <= 1/2 is enough.
    bool isSymmetric = false;
    std::vector<Piece> pieces;
};

/// The Hessians of N·E for each kind of speaker.
const std::array<PatchCondition, 3>& convexityConditions();

/// Each patch's part of the fall in slope at the seam, where its first coordinate is 0, as entry 0.
/// With ρ(1-z) they must sum to at least 0.
const std::array<PatchCondition, 2>& seamParts();

/// For each axis, the cells on which the condition must be tested.
std::array<std::vector<SplineCell>, 3> cellsToTest(const PatchCeiling& ceiling,
                                                   const PatchCondition& condition);

/// Bernstein coefficients, as weights on the four spline coefficients of a cell.
using BernsteinRows = std::vector<std::array<Rational, 4>>;
BernsteinRows rowsAlongZ(const SplineCell& cell, FormAlongZ form, int degree);
/// For one cell of one of the first two axes: by the power and the derivative that the pieces use.
std::map<std::pair<int, int>, BernsteinRows> rowsInPlane(const SplineCell& cell,
                                                         const PatchCondition& condition, int axis);

}  // namespace splitgame
