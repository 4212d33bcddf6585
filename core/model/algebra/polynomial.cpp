#include "algebra/polynomial.h"

#include <algorithm>
#include <vector>

namespace splitgame {

Polynomial Polynomial::variable(int index) {
    Powers powers{};
    powers.at(index) = 1;
    return Polynomial(1, powers);
}

void Polynomial::add(const Powers& powers, const Rational& coefficient) {
    Rational& sum = terms_[powers];
    sum += coefficient;
    if (sum == 0) terms_.erase(powers);
}

int Polynomial::degree() const {
    int highest = 0;
    for (const auto& [powers, coefficient] : terms_)
        highest = std::max(highest, powers[0] + powers[1] + powers[2] + powers[3]);
    return highest;
}

int Polynomial::degreeIn(int variable) const {
    int highest = 0;
    for (const auto& [powers, coefficient] : terms_) highest = std::max(highest, powers[variable]);
    return highest;
}

Rational Polynomial::content() const {
    Integer numerator = 0, denominator = 1;
    for (const auto& [powers, coefficient] : terms_) {
        numerator = gcd(numerator, coefficient.get_num());
        denominator = lcm(denominator, coefficient.get_den());
    }
    return isZero() ? 1 : fraction(numerator, denominator);
}

std::size_t Polynomial::length() const {
    constexpr std::size_t signAndPowers = 6;
    std::size_t characters = 0;
    for (const auto& [powers, coefficient] : terms_)
        characters += signAndPowers + mpz_sizeinbase(coefficient.get_num_mpz_t(), 10);
    return characters;
}

Polynomial Polynomial::operator+(const Polynomial& other) const {
    Polynomial sum = *this;
    for (const auto& [powers, coefficient] : other.terms_) sum.add(powers, coefficient);
    return sum;
}

Polynomial Polynomial::operator-(const Polynomial& other) const {
    return *this + other * Polynomial(-1);
}

Polynomial Polynomial::operator*(const Polynomial& other) const {
    Polynomial product;
    for (const auto& [left, leftFactor] : terms_) {
        for (const auto& [right, rightFactor] : other.terms_) {
            product.add(
                {left[0] + right[0], left[1] + right[1], left[2] + right[2], left[3] + right[3]},
                leftFactor * rightFactor);
        }
    }
    return product;
}

Polynomial::Division Polynomial::divisionBy(const Polynomial& divisor) const {
    Division division{.remainder = *this};
    const auto& [lead, leadFactor] = *divisor.terms_.rbegin();
    while (!division.remainder.isZero()) {
        Powers step = division.remainder.terms_.rbegin()->first;
        for (int variable = 0; variable < 4; ++variable) step[variable] -= lead[variable];
        if (std::ranges::min(step) < 0) break;
        const Rational factor = division.remainder.leadingCoefficient() / leadFactor;
        division.quotient.add(step, factor);
        const Polynomial taken = divisor * Polynomial(-factor, step);
        for (const auto& [powers, coefficient] : taken.terms_)
            division.remainder.add(powers, coefficient);
    }
    return division;
}

std::optional<Polynomial> Polynomial::dividedBy(const Polynomial& divisor) const {
    Division division = divisionBy(divisor);
    if (!division.remainder.isZero()) return std::nullopt;
    return std::move(division.quotient);
}

Polynomial Polynomial::derivative(int variable) const {
    Polynomial result;
    for (const auto& [powers, coefficient] : terms_) {
        Powers lowered = powers;
        if (lowered[variable]-- != 0) result.add(lowered, coefficient * powers[variable]);
    }
    return result;
}

Polynomial Polynomial::substituted(const std::array<Polynomial, 4>& values) const {
    // One variable at a time by Horner's rule would mix old and new variables, so take whole terms.
    std::array<std::vector<Polynomial>, 4> raised;
    for (int variable = 0; variable < 4; ++variable) {
        raised[variable].emplace_back(1);
        for (int power = degreeIn(variable); power > 0; --power)
            raised[variable].push_back(raised[variable].back() * values[variable]);
    }
    Polynomial result;
    for (const auto& [powers, coefficient] : terms_) {
        Polynomial term(coefficient);
        for (int variable = 0; variable < 4; ++variable)
            term = term * raised[variable][powers[variable]];
        for (const auto& [newPowers, factor] : term.terms_) result.add(newPowers, factor);
    }
    return result;
}

Polynomial Polynomial::at(int variable, const Rational& value) const {
    std::array values{Polynomial::variable(0), Polynomial::variable(1), Polynomial::variable(2),
                      Polynomial::variable(3)};
    values.at(variable) = Polynomial(value);
    return substituted(values);
}

Rational Polynomial::operator()(const Point& values) const {
    Rational sum = 0;
    for (const auto& [powers, coefficient] : terms_) {
        Rational term = coefficient;
        for (int variable = 0; variable < 4; ++variable) {
            for (int power = 0; power < powers[variable]; ++power) term *= values[variable];
        }
        sum += term;
    }
    return sum;
}

}  // namespace splitgame
