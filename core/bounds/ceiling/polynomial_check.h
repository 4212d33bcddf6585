#pragma once

#include <optional>
#include <stop_token>
#include <string>

#include "algebra/polynomial.h"
#include "game/split.h"

namespace splitgame {

/// The ceiling of Doerr and Künnemann, which gives 47/128.
inline constexpr const char* paperPolynomial = "(1-a^2-b^2-c^2-d^2+6*(a*c+b*d)-8*a*b*c*d)/4";

struct PolynomialVerdict {
    enum Outcome : std::uint8_t { Proved, Refuted, Undecided };
    Outcome outcome = Undecided;
    /// The polynomial at the uniform start: a bound only if it is proved.
    Rational atStart;
    /// What refutes it: a split whose parts it rates above the whole, or an anchor that it rates
    /// below what stopping pays.
    std::optional<Split> split;
    std::optional<Position> anchor;
    /// One or two sentences for people.
    std::string explanation;
};

/// The polynomial, read on positions of mass 1, at any two-player position.
Rational polynomialAt(const Polynomial& polynomial, const Position& position);

/// Decides in exact arithmetic whether a polynomial is a ceiling.
PolynomialVerdict checkPolynomial(const Polynomial& polynomial, const std::stop_token& stop = {});

}  // namespace splitgame
