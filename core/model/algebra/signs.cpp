// Roots are counted by Sturm's theorem. For the chain p₀ = p, p₁ = p′, pₖ₊₁ = -(pₖ₋₁ mod pₖ), let
// V(t) be its changes of sign at t. If p has no repeated root, it has V(a) - V(b) roots in (a, b].
// The nearest one is then closed in by bisection.
//
// A sign on a box is proved by Bernstein coefficients. On the unit square, p = Σ aₖₗ·uᵏ·vˡ of the
// degrees (m, n) lies between the least and the greatest of
//
//     bᵢⱼ = Σ over k ≤ i, l ≤ j of  aₖₗ · C(i,k)·C(j,l) / (C(m,k)·C(n,l))
//
// and they come closer to it as the box is halved.
#include "algebra/signs.h"

#include <algorithm>
#include <vector>

namespace splitgame {
namespace {

/// The polynomial in the first variable t, where `variable` is from + t·(to - from).
Polynomial alongTheWay(const Polynomial& polynomial, int variable, const Interval& way) {
    std::array<Polynomial, 4> values;
    values[variable] =
        Polynomial(way.from) + Polynomial(way.to - way.from) * Polynomial::variable(0);
    return polynomial.substituted(values).primitive();
}

class SturmChain {
public:
    explicit SturmChain(const Polynomial& polynomial) {
        // The last of a first chain holds the repeated roots.
        build(polynomial);
        if (chain_.back().degree() > 0) build(*polynomial.dividedBy(chain_.back()));
    }

    int signChangesAt(const Rational& place) const {
        int changes = 0, last = 0;
        for (const Polynomial& member : chain_) {
            const int sign = sgn(member({place}));
            if (sign * last < 0) ++changes;
            if (sign != 0) last = sign;
        }
        return changes;
    }

private:
    void build(const Polynomial& polynomial) {
        chain_ = {polynomial};
        for (Polynomial next = polynomial.derivative(0); !next.isZero();) {
            chain_.push_back(next.primitive());
            next = Polynomial() - chain_[chain_.size() - 2].divisionBy(chain_.back()).remainder;
        }
    }

    std::vector<Polynomial> chain_;
};

bool hasNoNegativeBernsteinCoefficient(const Polynomial& onUnitSquare) {
    const int m = onUnitSquare.degreeIn(0), n = onUnitSquare.degreeIn(1);
    for (int index = 0; index < (m + 1) * (n + 1); ++index) {
        const int i = index / (n + 1), j = index % (n + 1);
        Rational coefficient = 0;
        for (const auto& [powers, factor] : onUnitSquare.terms()) {
            if (powers[0] <= i && powers[1] <= j)
                coefficient += factor * fraction(binomial(i, powers[0]) * binomial(j, powers[1]),
                                                 binomial(m, powers[0]) * binomial(n, powers[1]));
        }
        if (coefficient < 0) return false;
    }
    return true;
}

bool isNonNegativeOn(const Polynomial& polynomial, const std::array<Interval, 2>& box,
                     int halvings) {
    std::array<Polynomial, 4> values;
    for (const int variable : {0, 1})
        values[variable] =
            Polynomial(box[variable].from) +
            Polynomial(box[variable].to - box[variable].from) * Polynomial::variable(variable);
    if (hasNoNegativeBernsteinCoefficient(polynomial.substituted(values))) return true;
    if (halvings == 0) return false;
    const int side = halvings % 2;
    std::array<Interval, 2> lower = box, upper = box;
    lower[side].to = upper[side].from = (box[side].from + box[side].to) / 2;
    return isNonNegativeOn(polynomial, lower, halvings - 1) &&
           isNonNegativeOn(polynomial, upper, halvings - 1);
}

}  // namespace

int signBeside(const Polynomial& polynomial, const Polynomial::Point& point,
               const std::array<int, 2>& directions) {
    if (const int sign = sgn(polynomial(point)); sign != 0 || polynomial.isZero()) return sign;
    // The steps change places, so that the first term is the one that counts most.
    std::array<Polynomial, 4> values;
    for (const int variable : {0, 1})
        values[variable] = Polynomial(point[variable]) +
                           Polynomial(directions[variable]) * Polynomial::variable(1 - variable);
    return sgn(polynomial.substituted(values).terms().begin()->second);
}

Interval firstRoot(const Polynomial& polynomial, int variable, const Rational& from,
                   const Rational& limit) {
    // Enough to find a root whose denominator has six digits.
    constexpr int halvings = 44;
    if (from == limit) return {limit, limit};
    const SturmChain chain(alongTheWay(polynomial, variable, {from, limit}));
    const int atFirst = chain.signChangesAt(0);
    if (chain.signChangesAt(1) == atFirst) return {limit, limit};
    Interval around;
    for (int halving = 0; halving < halvings; ++halving) {
        const Rational middle = (around.from + around.to) / 2;
        (chain.signChangesAt(middle) < atFirst ? around.to : around.from) = middle;
    }
    const Rational before = from + around.from * (limit - from),
                   beyond = from + around.to * (limit - from);
    Polynomial::Point root;
    root[variable] = simplestBetween(std::min(before, beyond), std::max(before, beyond));
    const Rational way = (root[variable] - from) / (limit - from);
    if (polynomial(root) == 0 && chain.signChangesAt(way) == atFirst - 1)
        return {root[variable], root[variable]};
    return {before, beyond};
}

int countRoots(const Polynomial& polynomial, int variable, const Interval& way) {
    const SturmChain chain(alongTheWay(polynomial, variable, way));
    return chain.signChangesAt(0) - chain.signChangesAt(1);
}

bool isProvedNonNegative(const Polynomial& polynomial, const std::array<Interval, 2>& box) {
    constexpr int mostHalvings = 6;
    return isNonNegativeOn(polynomial, box, mostHalvings);
}

}  // namespace splitgame
