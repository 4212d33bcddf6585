// The claims are made in a depth-first walk of the strategy, each after its parts. A part that is
// still waiting for its own claim closes a cycle, and its value becomes an unknown u. When its turn
// comes, the walk has shown u ≥ b + g·u with g < 1, and so u ≥ b / (1 - g). That is Gaussian
// elimination. No factor is negative, so rounding any number down keeps every claim true.
#include "exports/argument.h"

#include <algorithm>

#include "notation/card_text.h"
#include "support/size.h"

namespace splitgame {
namespace {

std::size_t digitsOf(const Rational& number) {
    return std::max(number.get_num().get_str().size(), number.get_den().get_str().size());
}

class Arguer {
public:
    Arguer(const Analysis& analysis, bool isExact)
        : analysis_(analysis),
          graph_(analysis.graph()),
          states_(graph_.size()),
          argument_{.isExact = isExact} {}

    Argument run() {
        argue(Graph::start, analysis_.protocol().start);
        const Claim& last = argument_.claims.back();
        argument_.successProbability = last.bound.constant / last.split.whole().mass();
        return argument_;
    }
    /// Of any numerator or denominator.
    std::size_t mostDigitsMet() const { return digits_; }

private:
    struct State {
        /// Of its split, once the walk has come here.
        std::optional<Position> whole;
        int claim = none;
        int unknown = none;
    };

    Rational kept(const Rational& number) {
        constexpr std::size_t shortDigits = 8;
        digits_ = std::max(digits_, digitsOf(number));
        if (argument_.isExact || digitsOf(number) <= shortDigits) return number;
        // Sixteen significant digits, or all that a larger number has before its point.
        const Integer least("1000000000000000");
        Integer places = 1;
        while (number * places < least) places *= 10;
        return fraction(floorOf(number * places), places);
    }
    Bound kept(Bound bound) {
        bound.constant = kept(bound.constant);
        for (auto& [unknown, factor] : bound.factors) factor = kept(factor);
        return bound;
    }

    /// As play first meets it, and in the smallest whole numbers unless those are far longer.
    Split splitAt(NodeId node, const Position& met) const {
        constexpr std::size_t mostExtraCharacters = 12;
        const Split written = graph_.split(analysis_.strategy()[node]).orientedLike(met),
                    whole = written.inWholeNumbers();
        return whole.text().size() <= written.text().size() + mostExtraCharacters ? whole : written;
    }

    void argue(NodeId node, const Position& met) {
        Claim claim{splitAt(node, met)};
        states_[node].whole = claim.split.whole();
        for (const Position& part : claim.split.parts()) {
            if (goesOn(part) && !states_[graph_.find(part)].whole) argue(graph_.find(part), part);
        }
        for (const Position& part : claim.split.parts()) {
            claim.parts.push_back(reasonFor(part));
            claim.sum.add(claim.parts.back().worth, 1);
        }
        claim.sum = kept(claim.sum);
        claim.unknown = states_[node].unknown;
        claim.bound = claim.sum;
        if (claim.unknown != none) {
            const Rational returning = claim.bound.factors[claim.unknown];
            claim.bound.factors.erase(claim.unknown);
            Bound solved;
            solved.add(claim.bound, 1 / (1 - returning));
            claim.bound = kept(solved);
            solvers_[claim.unknown] = sizeOf(argument_.claims);
        }
        states_[node].claim = sizeOf(argument_.claims);
        argument_.claims.push_back(std::move(claim));
    }

    bool goesOn(const Position& part) const {
        return !part.isZero() && analysis_.strategy()[graph_.find(part)] != none;
    }

    Claim::Part reasonFor(const Position& part) {
        if (!goesOn(part)) return {.worth = {kept(part.stopPayoff())}};
        State& state = states_[graph_.find(part)];
        Claim::Part reason{.claim = state.claim,
                           .model = *state.whole,
                           .scale = kept(part.mass() / state.whole->mass())};
        if (state.claim == none && state.unknown == none) {
            state.unknown = sizeOf(argument_.unknowns);
            argument_.unknowns.push_back(*state.whole);
        }
        if (state.claim == none) reason.unknown = state.unknown;
        Bound known = state.claim == none ? Bound{0, {{state.unknown, 1}}}
                                          : argument_.claims[state.claim].bound;
        // A solution has only unknowns that are solved later, so this comes to an end.
        for (bool hasChanged = true; std::exchange(hasChanged, false);) {
            for (const auto& [unknown, solver] : solvers_) {
                const auto term = known.factors.extract(unknown);
                if (term.empty()) continue;
                known.add(argument_.claims[solver].bound, term.mapped());
                if (std::ranges::count(reason.solvedBy, solver) == 0)
                    reason.solvedBy.push_back(solver);
                hasChanged = true;
            }
        }
        Bound worth;
        worth.add(known, reason.scale);
        reason.worth = kept(worth);
        return reason;
    }

    const Analysis& analysis_;
    const Graph& graph_;
    std::vector<State> states_;
    /// For each unknown that has been solved for, the claim that did it.
    std::map<int, int> solvers_;
    Argument argument_;
    std::size_t digits_ = 0;
};

}  // namespace

void Bound::add(const Bound& other, const Rational& times) {
    constant += times * other.constant;
    for (const auto& [unknown, factor] : other.factors) factors[unknown] += times * factor;
}

std::optional<Argument> Argument::of(const Analysis& analysis) {
    // A numerator, or a denominator, then fits on a line.
    constexpr std::size_t mostExactDigits = 40;
    const int splits = analysis.summary().splits;
    if (splits == 0 || splits > mostSplits) return std::nullopt;
    Arguer exact(analysis, true);
    Argument argument = exact.run();
    if (exact.mostDigitsMet() <= mostExactDigits) return argument;
    // Where a cycle hardly leaks, the rounding would show in the theorem.
    Argument rounded = Arguer(analysis, false).run();
    const Rational unseen(1, Integer("10000000000000"));
    if (argument.successProbability - rounded.successProbability > unseen) return std::nullopt;
    return rounded;
}

}  // namespace splitgame
