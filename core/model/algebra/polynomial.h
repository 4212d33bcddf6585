#pragma once

#include <array>
#include <map>
#include <optional>

#include "game/number.h"

namespace splitgame {

/// A polynomial with exact coefficients in four variables. A ceiling calls them a, b, c and d, and
/// a family calls the first two x and y.
class Polynomial {
public:
    using Powers = std::array<int, 4>;
    using Point = std::array<Rational, 4>;

    Polynomial() = default;
    /// One term. Sums, products and derivatives also work with negative powers.
    explicit Polynomial(const Rational& factor, const Powers& powers = {}) { add(powers, factor); }
    static Polynomial variable(int index);

    const std::map<Powers, Rational>& terms() const { return terms_; }
    bool isZero() const { return terms_.empty(); }
    int degree() const;
    int degreeIn(int variable) const;
    /// Of the last term, which has the highest power of the first variable.
    Rational leadingCoefficient() const { return isZero() ? 0 : terms_.rbegin()->second; }
    /// The positive number by which it is `primitive`: whole coefficients with no common factor.
    Rational content() const;
    Polynomial primitive() const { return *this * Polynomial(1 / content()); }
    /// About how many characters it takes to write.
    std::size_t length() const;

    Polynomial operator+(const Polynomial& other) const;
    Polynomial operator-(const Polynomial& other) const;
    Polynomial operator*(const Polynomial& other) const;
    bool operator==(const Polynomial&) const = default;

    struct Division;
    /// Long division, until the divisor's leading term no longer goes into the remainder's.
    Division divisionBy(const Polynomial& divisor) const;
    /// Empty if it leaves a remainder.
    std::optional<Polynomial> dividedBy(const Polynomial& divisor) const;

    Polynomial derivative(int variable) const;
    Polynomial substituted(const std::array<Polynomial, 4>& values) const;
    /// With one variable fixed.
    Polynomial at(int variable, const Rational& value) const;
    Rational operator()(const Point& values) const;

private:
    void add(const Powers& powers, const Rational& coefficient);

    std::map<Powers, Rational> terms_;
};

struct Polynomial::Division {
    Polynomial quotient;
    Polynomial remainder;
};

inline constexpr int mostPolynomialDegree = 10;

}  // namespace splitgame
