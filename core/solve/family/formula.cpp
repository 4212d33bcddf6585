// A family's score is a ratio of polynomials piece by piece. A piece ends where a comparison on the
// way to it comes out the other way, which is at a root of one of the branch's assumptions.
#include "family/formula.h"

#include <algorithm>

#include "family/symbolic_score.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// As far as the assumptions that have no other variable hold.
Reach reachOf(const Branch& branch, int variable, const Rational& limit) {
    Reach nearest{limit};
    const Rational& from = branch.point[variable];
    std::array<int, 2> directions = branch.directions;
    directions[variable] = limit < from ? -1 : 1;
    for (const Polynomial& assumption : branch.assumptions) {
        if (assumption.degreeIn(1 - variable) > 0) continue;
        if (signBeside(assumption, branch.point, directions) < 0) return {from};
        const Reach reach = reachOfSign(assumption, variable, from, nearest.end);
        if (reach.end != nearest.end) nearest = reach;
    }
    return nearest;
}

struct Side {
    RationalFunction score;
    Rational end;
};

/// The formula next to the present place, and how far it holds towards a limit. Many comparisons
/// change nothing in the result, so it goes on through them for as long as that is so.
Side sideOf(const Family& family, const Coordinate& coordinate, const Rational& limit,
            const std::stop_token& stop) {
    constexpr int mostPieces = 12;
    Side side{.end = coordinate.value()};
    for (int piece = 0; piece < mostPieces && side.end != limit; ++piece) {
        Branch branch{{side.end}, {limit < side.end ? -1 : 1, 1}, stop};
        try {
            const RationalFunction score = symbolicScore(family, {&coordinate, 1}, branch);
            if (piece > 0 && score != side.score) break;
            side.score = score;
        } catch (const NoFormula&) {
            if (piece == 0) throw;
            break;
        }
        const Reach reach = reachOf(branch, 0, limit);
        side.end = reach.end;
        if (!reach.isExact) break;
    }
    return side;
}

void deriveInOne(Formula& formula, const Family& family, const std::stop_token& stop) {
    const Coordinate& coordinate = formula.coordinates[0];
    const Rational now = coordinate.value();
    const Interval range = family.rangeOf(coordinate);
    const Side left = sideOf(family, coordinate, range.from, stop),
               right = sideOf(family, coordinate, range.to, stop);
    const bool isRight = right.end - now >= now - left.end;
    formula.score = isRight ? right.score : left.score;
    formula.intervals = {{left.score == formula.score ? left.end : now,
                          right.score == formula.score ? right.end : now}};
}

void deriveInTwo(Formula& formula, const Family& family, const std::stop_token& stop) {
    Branch branch{formula.now(), {}, stop};
    for (const int variable : {0, 1})
        branch.directions[variable] = branch.point[variable] == 1 ? -1 : 1;
    formula.score = symbolicScore(family, formula.coordinates, branch);
    const std::array<Interval, 2> box{{{reachOf(branch, 0, 0).end, reachOf(branch, 0, 1).end},
                                       {reachOf(branch, 1, 0).end, reachOf(branch, 1, 1).end}}};
    formula.intervals = {box[0], box[1]};
    std::ranges::stable_sort(branch.assumptions, {}, &Polynomial::length);
    for (Polynomial assumption : branch.assumptions) {
        throwIfStopped(stop);
        // A factor that is known to be positive says nothing new.
        for (const Polynomial& known : branch.assumptions) {
            if (known.length() >= assumption.length()) break;
            while (const std::optional<Polynomial> rest = assumption.dividedBy(known))
                assumption = rest->primitive();
        }
        const bool hasBoth = assumption.degreeIn(0) > 0 && assumption.degreeIn(1) > 0;
        if (hasBoth && std::ranges::count(formula.conditions, assumption) == 0 &&
            !isProvedNonNegative(assumption, box))
            formula.conditions.push_back(assumption);
    }
}

}  // namespace

Polynomial::Point Formula::now() const {
    return {coordinates[0].value(), coordinates.back().value()};
}

Formula formulaOf(const Family& family, const std::vector<Coordinate>& coordinates,
                  const std::stop_token& stop) {
    // About thirty lines.
    constexpr std::size_t mostCharacters = 2000;
    Formula formula{coordinates};
    sizeOf(coordinates) == 1 ? deriveInOne(formula, family, stop)
                             : deriveInTwo(formula, family, stop);
    std::size_t length = formula.score.numerator().length() + formula.score.denominator().length();
    for (const Polynomial& condition : formula.conditions) length += condition.length();
    if (length > mostCharacters) throw NoFormula(formulaTooLong);
    return formula;
}

}  // namespace splitgame
