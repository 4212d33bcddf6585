#include "family/moving_start.h"

#include <fmt/format.h>

#include <algorithm>

#include "game/symmetry.h"
#include "hints/advisor.h"
#include "protocol/editing.h"
#include "shipped/shipped_ceiling.h"
#include "support/size.h"

namespace splitgame {
namespace {

bool countsFor(StartAxis axis, int entry) {
    return axis == StartAxis::Bias ? entry % 2 == 1 : entry < 2;
}

/// Two parts that have the start's odds can be mixed to any ratio between theirs. Beyond that one
/// of them is left, and its mirror image takes the other's place on the way back.
std::optional<Protocol> withOtherOpening(const Analysis& analysis, const Position& start) {
    const SplitId id = analysis.strategy()[Graph::start];
    if (id == none || start.players() > 2 || std::ranges::count(start.counts(), 0) > 0)
        return std::nullopt;
    const Split old = analysis.graph().split(id).orientedLike(analysis.protocol().start);
    const auto hasItsOdds = [&](const Position& part) {
        return oddsOf(part, 0) == oddsOf(start, 0) && oddsOf(part, 1) == oddsOf(start, 1) &&
               std::ranges::count(part.counts(), 0) == 0;
    };
    std::vector<Position> parts = old.parts();
    if (!std::ranges::all_of(parts, hasItsOdds)) return std::nullopt;
    for (const bool flips : {false, true}) {
        const Position mirrored = parts[0].mirrored(mirror(true, flips));
        if (parts.size() == 1 && hasItsOdds(mirrored)) parts.push_back(mirrored);
    }
    const auto entriesOf = [](const Position& of) {
        return Entries<Rational>{of[0], of[1], of[2], of[3]};
    };
    std::vector<Split> openings;
    for (const Rational& blend : {Rational(1), Rational(0), fraction(1, 2)}) {
        const std::array<Rational, 2> factors =
            Fitting<Rational>{entriesOf(start),
                              {entriesOf(parts.front()), entriesOf(parts.back())},
                              old.speaker(),
                              false,
                              blend}
                .factors();
        std::vector<Position> taken{parts.front().scaled(factors[0]),
                                    parts.back().scaled(factors[1])};
        std::erase_if(taken, std::mem_fn(&Position::isZero));
        openings.emplace_back(start, std::move(taken), old.note());
    }
    Protocol moved = analysis.protocol();
    moved.start = start;
    moved.splits[id] = std::ranges::max(openings, {}, [&](const Split& opening) {
                           return analysis.valueOf(opening).value;
                       }).inWholeNumbers();
    return moved;
}

}  // namespace

Rational coordinateOf(const Position& start, StartAxis axis) {
    Rational mass = 0;
    for (int entry = 0; entry < start.size(); ++entry) {
        if (countsFor(axis, entry)) mass += start[entry];
    }
    return mass / start.mass();
}

Position startWith(const Position& start, StartAxis axis, const Rational& chance) {
    const Rational old = coordinateOf(start, axis);
    if (old == 0 || old == 1)
        throw InputError("this start is certain of that, so nothing says how it would change");
    if (sgn(chance) <= 0 || chance >= 1) throw InputError("this chance must lie between 0 and 1");
    if (chance == old) return start;
    std::vector<Rational> entries = start.entries();
    for (int entry = 0; entry < start.size(); ++entry)
        entries[entry] *=
            countsFor(axis, entry) ? Rational(chance / old) : Rational((1 - chance) / (1 - old));
    return Position(entries).reduced();
}

AnalysisPtr followingTheStart(const Analysis& analysis, const Position& start,
                              const std::stop_token& stop) {
    constexpr int mostSplits = 400;
    if (sizeOf(analysis.protocol().splits) > mostSplits)
        throw InputError(fmt::format(
            "the start can move in a protocol of up to {} splits; Simplify makes one", mostSplits));
    AnalysisPtr carried =
        analyse(withMovedStart(analysis.graph(), start), stop, Precision::ExactIfSmall);
    std::optional<Protocol> reopened = withOtherOpening(analysis, start);
    if (!reopened) return carried;
    const AnalysisPtr other = analyse(std::move(*reopened), stop, Precision::ExactIfSmall);
    return other->successProbability().value >= carried->successProbability().value ? other
                                                                                    : carried;
}

std::vector<StartPoint> curveOfTheStart(const Analysis& analysis, StartAxis axis,
                                        const std::stop_token& stop, RoundLimit limit) {
    // An odd number, so that 1/2 is among them.
    constexpr int places = 61;
    const bool isWithin = !exceedsLimit(analysis.summary().rounds, limit);
    std::vector<StartPoint> points;
    for (const Rational& chance : placesInside({}, places)) {
        const Position moved = startWith(analysis.protocol().start, axis, chance);
        const double score =
                         followingTheStart(analysis, moved, stop)->approximateRate(Graph::start),
                     ceiling = Rational(shippedCeiling().bounds.at(moved) / moved.mass()).get_d();
        points.push_back({chance, score,
                          std::min(ceiling, std::max(isWithin ? score : 0,
                                                     Advisor::shared().estimateRate(moved, limit))),
                          ceiling});
    }
    return points;
}

}  // namespace splitgame
