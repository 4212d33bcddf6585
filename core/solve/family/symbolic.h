#pragma once

#include <compare>
#include <type_traits>
#include <vector>

#include "algebra/rational_function.h"
#include "support/errors.h"

// Numbers that are functions of a family's coordinates, for code that was written for fractions.
// Such code compares numbers. Each comparison is decided just beside one member of the family, and
// is written down, so that the result holds wherever all of them come out alike.
namespace splitgame {

/// Why a family has no formula.
class NoFormula : public InputError {
public:
    using InputError::InputError;
};

/// The member beside which comparisons are decided, and what they have assumed.
struct Branch {
    Polynomial::Point point;
    std::array<int, 2> directions{1, 1};
    std::stop_token stop;
    /// Each is positive beside the point. Where these hold, the protocol earns at least the result.
    std::vector<Polynomial> assumptions;
    /// Where these hold too, no other choice of where to stop earns more.
    std::vector<Polynomial> optimality;
    /// Which of the two lists the next comparison goes into.
    bool isChoosingWhereToStop = false;
};

class Symbolic {
public:
    Symbolic() = default;
    // Like the fractions that it stands in for, it is made from any number without a word.
    Symbolic(const Rational& constant) : function_(Polynomial(constant)) {}
    template <class Plain>
        requires std::is_arithmetic_v<Plain>
    Symbolic(Plain constant) : Symbolic(Rational(constant)) {}
    /// The branch must outlive all that is computed from it.
    static Symbolic variable(int index, Branch& branch) {
        return {RationalFunction(Polynomial::variable(index)), &branch};
    }

    const RationalFunction& function() const { return function_; }
    /// Everywhere, which assumes nothing.
    bool isZero() const { return function_.numerator().isZero(); }
    /// A comparison that assumes nothing, for choosing between two ways that are both right.
    bool seemsBelow(const Symbolic& other) const { return (*this - other).sign(false) < 0; }

    /// These throw NoFormula when a result grows too long, and Cancelled when told to stop.
    friend Symbolic operator+(const Symbolic& first, const Symbolic& second) {
        return {first.function_ + second.function_, first.branchWith(second)};
    }
    friend Symbolic operator-(const Symbolic& first, const Symbolic& second) {
        return {first.function_ - second.function_, first.branchWith(second)};
    }
    friend Symbolic operator*(const Symbolic& first, const Symbolic& second) {
        return {first.function_ * second.function_, first.branchWith(second)};
    }
    friend Symbolic operator/(const Symbolic& first, const Symbolic& second) {
        return {first.function_ / second.function_, first.branchWith(second)};
    }
    friend std::strong_ordering operator<=>(const Symbolic& first, const Symbolic& second) {
        return (first - second).sign(true) <=> 0;
    }
    friend Symbolic abs(const Symbolic& value) { return value < 0 ? 0 - value : value; }

private:
    Symbolic(RationalFunction function, Branch* branch);
    Branch* branchWith(const Symbolic& other) const {
        return branch_ != nullptr ? branch_ : other.branch_;
    }
    int sign(bool isAssumed) const;

    RationalFunction function_;
    /// Null for a constant.
    Branch* branch_ = nullptr;
};

inline constexpr const char* formulaTooLong =
    "it would not fit on a page; smaller numbers from Tidy make it shorter";

}  // namespace splitgame
