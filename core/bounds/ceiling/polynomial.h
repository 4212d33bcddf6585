#pragma once

#include <array>
#include <map>
#include <string_view>

#include "game/number.h"

namespace splitgame {

/// A polynomial with exact coefficients in four variables, which a user knows as a, b, c and d.
class Polynomial {
public:
    using Powers = std::array<int, 4>;

    Polynomial() = default;
    /// One term. Sums, products and derivatives also work with negative powers.
    explicit Polynomial(const Rational& factor, const Powers& powers = {}) { add(powers, factor); }
    static Polynomial variable(int index);

    const std::map<Powers, Rational>& terms() const { return terms_; }
    int degree() const;
    int degreeIn(int variable) const;

    Polynomial operator+(const Polynomial& other) const;
    Polynomial operator-(const Polynomial& other) const;
    Polynomial operator*(const Polynomial& other) const;
    bool operator==(const Polynomial&) const = default;

    Polynomial derivative(int variable) const;
    Polynomial substituted(const std::array<Polynomial, 4>& values) const;
    Rational operator()(const std::array<Rational, 4>& values) const;

private:
    void add(const Powers& powers, const Rational& coefficient);

    std::map<Powers, Rational> terms_;
};

inline constexpr int mostPolynomialDegree = 10;

}  // namespace splitgame
