#pragma once

#include "family/formula.h"
#include "family/moving_start.h"

// A family's formula, for programs, for the screen and for a paper.
namespace splitgame {

/// "3*x^2 - 1", "3x² − 1" and "3x^{2} - 1".
enum class MathStyle : std::uint8_t { Plain, Screen, Latex };

/// In whole numbers.
std::string formulaText(const Formula& formula, MathStyle style);
/// "1/2 < x < 1 and 0 < y < 1/2"
std::string domainText(const Formula& formula, MathStyle style);

/// "Bob's odds at (4/9, 3/4)", which is the point on the board.
std::string coordinateText(const Coordinate& coordinate);
/// "chance that the secret is 1"
std::string axisText(StartAxis axis);

/// What the variables are, where the formula holds, and the formula: as plain text, or as a
/// paragraph to input into a paper, which needs no package.
std::string formulaStatement(const Formula& formula, MathStyle style);

}  // namespace splitgame
