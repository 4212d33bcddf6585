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

/// The root of a polynomial in one variable that comes first on the way from a point to a limit,
/// between a place before it and one beyond. They are the same for a root that is a fraction, and
/// are both the limit if there is none. A root at `from` itself does not count.
Interval firstRoot(const Polynomial& polynomial, int variable, const Rational& from,
                   const Rational& limit);
/// How many different ones lie on this way, with its end and without its beginning.
int countRoots(const Polynomial& polynomial, int variable, const Interval& way);

/// True only if the polynomial is nowhere negative in the box. False if that could not be shown.
bool isProvedNonNegative(const Polynomial& polynomial, const std::array<Interval, 2>& box);

}  // namespace splitgame
