#pragma once

#include "algebra/polynomial.h"

// Where a polynomial in its first two variables keeps its sign. All of it is exact.
namespace splitgame {

struct Interval {
    Rational from = 0;
    Rational to = 1;

    bool operator==(const Interval&) const = default;
};

/// The sign just beside a point: a little way in the first variable's direction, which is 1 or -1,
/// and a far smaller way in the second's. It is 0 only for the zero polynomial.
int signBeside(const Polynomial& polynomial, const Polynomial::Point& point,
               const std::array<int, 2>& directions);

/// How far a polynomial in one variable has no root, on the way from a point to a limit.
struct Reach {
    Rational end;
    /// False where the root is no fraction, and `end` is a simple one just before it.
    bool isExact = true;
};
/// A root at `from` itself does not count.
Reach reachOfSign(const Polynomial& polynomial, int variable, const Rational& from,
                  const Rational& limit);

/// True only if the polynomial is nowhere negative in the box. False if that could not be shown.
bool isProvedNonNegative(const Polynomial& polynomial, const std::array<Interval, 2>& box);

}  // namespace splitgame
