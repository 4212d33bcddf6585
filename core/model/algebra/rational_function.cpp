// Common factors are found by the heuristic of Char, Geddes and Gonnet (GCDHEU). For a whole number
// ξ above twice the largest coefficient,
//
//     γ = gcd(A(ξ), B(ξ)) = Σ gᵢ·ξⁱ   with   -ξ/2 < gᵢ ≤ ξ/2,
//
// and if G = Σ gᵢ·xⁱ, without its content, divides both A and B, it is their greatest common
// divisor. With more variables γ is a polynomial, and comes from the same method. The division is
// always checked, so a failure only leaves a factor in place.
#include "algebra/rational_function.h"

#include <algorithm>
#include <stdexcept>

namespace splitgame {
namespace {

Integer largestCoefficient(const Polynomial& polynomial) {
    Integer largest = 0;
    for (const auto& [powers, coefficient] : polynomial.terms())
        largest = std::max<Integer>(largest, abs(coefficient.get_num()));
    return largest;
}

/// Each coefficient's digits in this base become the coefficients of the variable's powers.
Polynomial fromDigits(const Polynomial& value, int variable, const Integer& base) {
    Polynomial result;
    for (const auto& [others, coefficient] : value.terms()) {
        Polynomial::Powers powers = others;
        for (Integer rest = coefficient.get_num(); rest != 0; ++powers[variable]) {
            const Integer above = nearestInteger(fraction(rest, base));
            result = result + Polynomial(rest - above * base, powers);
            rest = above;
        }
    }
    return result;
}

}  // namespace

Polynomial commonDivisor(const Polynomial& first, const Polynomial& second) {
    constexpr int attempts = 6, margin = 29;
    Polynomial content(gcd(first.content().get_num(), second.content().get_num()));
    if (first.degree() == 0 || second.degree() == 0) return content;
    const Polynomial one = first.primitive(), other = second.primitive();
    int variable = 0;
    while (one.degreeIn(variable) == 0 && other.degreeIn(variable) == 0) ++variable;
    Integer base = 2 * std::max(largestCoefficient(one), largestCoefficient(other)) + margin;
    for (int attempt = 0; attempt < attempts; ++attempt, base = base * base + 1) {
        const Polynomial value = commonDivisor(one.at(variable, base), other.at(variable, base)),
                         divisor = fromDigits(value, variable, base).primitive();
        if (one.dividedBy(divisor) && other.dividedBy(divisor)) return content * divisor;
    }
    return content;
}

RationalFunction::RationalFunction(const Polynomial& numerator, const Polynomial& denominator) {
    if (denominator.isZero()) throw std::domain_error("a formula divides by zero");
    if (numerator.isZero()) return;
    const Polynomial divisor = commonDivisor(numerator.primitive(), denominator.primitive()),
                     below = *denominator.dividedBy(divisor),
                     scale(sgn(below.leadingCoefficient()) / below.content());
    numerator_ = *numerator.dividedBy(divisor) * scale;
    denominator_ = below * scale;
}

RationalFunction RationalFunction::operator+(const RationalFunction& other) const {
    if (denominator_ == other.denominator_)
        return RationalFunction(numerator_ + other.numerator_, denominator_);
    return RationalFunction(numerator_ * other.denominator_ + other.numerator_ * denominator_,
                            denominator_ * other.denominator_);
}

RationalFunction RationalFunction::operator-(const RationalFunction& other) const {
    RationalFunction negated = other;
    negated.numerator_ = Polynomial() - other.numerator_;
    return *this + negated;
}

RationalFunction RationalFunction::operator*(const RationalFunction& other) const {
    return RationalFunction(numerator_ * other.numerator_, denominator_ * other.denominator_);
}

RationalFunction RationalFunction::operator/(const RationalFunction& other) const {
    return RationalFunction(numerator_ * other.denominator_, denominator_ * other.numerator_);
}

}  // namespace splitgame
