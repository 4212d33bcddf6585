#pragma once

#include <cstdint>
#include <optional>
#include <stop_token>
#include <vector>

#include "game/number.h"
#include "support/errors.h"

namespace splitgame {

/// How much more long arithmetic is worth doing, in products of machine words. It counts work and
/// not time, so that a result is the same on every machine.
class WorkBudget {
public:
    WorkBudget(double work, std::stop_token stop) : left_(work), stop_(std::move(stop)) {}

    /// Pays for an operation that gave `result`. Throws Cancelled when told to stop.
    void spend(const Rational& result);
    bool exhausted() const { return left_ <= 0; }

private:
    double left_;
    std::stop_token stop_;
};

/// One row of x = b + Px, where nothing is negative and the powers of P tend to zero.
struct Equation {
    struct Term {
        int unknown;
        Rational factor;
    };
    Rational constant;
    std::vector<Term> terms;

    void add(int unknown, const Rational& factor);
};

/// Solves the rows by eliminating the least connected unknown first. With `bits` = 0 the solution
/// is exact. Otherwise every step is rounded down to that many binary places; the solution grows
/// with each of its inputs, so the result is then a lower bound. Empty if the budget runs out.
std::optional<std::vector<Rational>> solveByElimination(std::vector<Equation> rows,
                                                        WorkBudget& budget, int bits = 0);

}  // namespace splitgame
