// A family's score is a ratio of polynomials piece by piece. A piece ends where a comparison on the
// way to it comes out the other way, which is at a root of one of the branch's assumptions.
#include "family/formula.h"

#include <algorithm>

#include "family/symbolic_score.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// The first root of those assumptions that have no other variable, as `firstRoot` gives it.
Interval firstChange(const Branch& branch, int variable, const Rational& limit) {
    const Rational& from = branch.point[variable];
    std::array<int, 2> directions = branch.directions;
    directions[variable] = limit < from ? -1 : 1;
    Interval nearest{limit, limit};
    for (const Polynomial& assumption : branch.assumptions) {
        if (assumption.degreeIn(1 - variable) > 0) continue;
        if (signBeside(assumption, branch.point, directions) < 0) return {from, from};
        const Interval root = firstRoot(assumption, variable, from, nearest.to);
        if (abs(root.from - from) < abs(nearest.from - from)) nearest = root;
    }
    return nearest;
}

/// A root that is a fraction, and otherwise a simple fraction just before it.
Rational endAt(const Interval& root, const Rational& from) {
    if (root.from == root.to) return root.from;
    const Rational nearly = root.from + (from - root.from) / 1000;
    return simplestBetween(std::min(nearly, root.from), std::max(nearly, root.from));
}

/// Whether the branches on the two sides of a narrow gap end at one and the same root in it.
bool meetAtOneRoot(const Branch& before, const Branch& beyond, const Interval& gap) {
    Polynomial all(1);
    for (const Branch* branch : {&before, &beyond}) {
        for (const Polynomial& assumption : branch->assumptions) {
            if (countRoots(assumption, 0, gap) > 0) all = all * assumption;
        }
    }
    return countRoots(all, 0, gap) == 1;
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
    const Rational now = coordinate.value();
    Side side;
    Interval root{now, now};
    Branch before;
    for (int piece = 0; piece < mostPieces && root.from != limit; ++piece) {
        Branch branch{{root.to}, {limit < now ? -1 : 1, 1}, stop};
        try {
            const RationalFunction score = symbolicScore(family, {&coordinate, 1}, branch);
            std::ranges::copy(branch.optimality, std::back_inserter(branch.assumptions));
            if (piece > 0 && (score != side.score ||
                              (root.from != root.to && !meetAtOneRoot(before, branch, root))))
                break;
            side.score = score;
        } catch (const NoFormula&) {
            if (piece == 0) throw;
            break;
        }
        root = firstChange(branch, 0, limit);
        before = std::move(branch);
    }
    side.end = endAt(root, now);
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
    std::array<Interval, 2> box;
    for (const int variable : {0, 1}) {
        const auto endTowards = [&](const Rational& limit) {
            return endAt(firstChange(branch, variable, limit), branch.point[variable]);
        };
        box[variable] = {endTowards(0), endTowards(1)};
    }
    formula.intervals = {box[0], box[1]};
    formula.isOnlyABound = !std::ranges::all_of(branch.optimality, [&](const Polynomial& lead) {
        throwIfStopped(stop);
        return std::ranges::count(branch.assumptions, lead) > 0 || isProvedNonNegative(lead, box);
    });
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

StartFit startFitOf(const FloatProtocol& protocol) {
    const FloatProtocol::Node& start = protocol.nodes[FloatProtocol::start];
    if (start.isSpare) return StartFit::AddedOpening;
    if (start.blend != none) return StartFit::Opening;
    return protocol.handsDownAtStart() ? StartFit::Scaling : StartFit::GivesUpTheRest;
}

}  // namespace

Polynomial::Point Formula::now() const {
    return {coordinates[0].value(), coordinates.back().value()};
}

Formula formulaOf(const Family& family, const std::vector<Coordinate>& coordinates,
                  const std::stop_token& stop) {
    // About thirty lines.
    constexpr std::size_t mostCharacters = 2000;
    Formula formula{.coordinates = coordinates,
                    .startFit = startFitOf(family.protocol()),
                    .leavesOutVariations = family.leavesOutVariations()};
    sizeOf(coordinates) == 1 ? deriveInOne(formula, family, stop)
                             : deriveInTwo(formula, family, stop);
    std::size_t length = formula.score.numerator().length() + formula.score.denominator().length();
    for (const Polynomial& condition : formula.conditions) length += condition.length();
    if (length > mostCharacters) throw NoFormula(formulaTooLong);
    formula.hasTheProtocolsScore =
        formula.score.denominator()(formula.now()) != 0 &&
        formula.score(formula.now()) == family.analysis().successProbability().value;
    return formula;
}

}  // namespace splitgame
