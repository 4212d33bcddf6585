#pragma once

#include "algebra/polynomial.h"

namespace splitgame {

/// A common divisor of two polynomials with whole coefficients, neither of them zero. It is the
/// greatest one, unless the method gives up.
Polynomial commonDivisor(const Polynomial& first, const Polynomial& second);

/// A ratio of two polynomials, with common factors cancelled.
class RationalFunction {
public:
    RationalFunction() = default;
    /// Throws std::domain_error if the denominator is zero.
    explicit RationalFunction(const Polynomial& numerator,
                              const Polynomial& denominator = Polynomial(1));

    const Polynomial& numerator() const { return numerator_; }
    /// It has whole coefficients with no common factor, and the leading one is positive.
    const Polynomial& denominator() const { return denominator_; }

    RationalFunction operator+(const RationalFunction& other) const;
    RationalFunction operator-(const RationalFunction& other) const;
    RationalFunction operator*(const RationalFunction& other) const;
    RationalFunction operator/(const RationalFunction& other) const;
    bool operator==(const RationalFunction& other) const {
        return numerator_ * other.denominator_ == other.numerator_ * denominator_;
    }

    /// The denominator must not be zero there.
    Rational operator()(const Polynomial::Point& values) const {
        return numerator_(values) / denominator_(values);
    }

private:
    Polynomial numerator_;
    Polynomial denominator_{1};
};

}  // namespace splitgame
