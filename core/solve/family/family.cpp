// A family's members are made as a drag makes them: set a variable, settle, and round.
//
// A curve's best place is found by golden-section search between the neighbours of its highest
// point, which shrinks the bracket by the factor 0.618 at each step.
#include "family/family.h"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>
#include <set>

#include "game/symmetry.h"
#include "line/work.h"
#include "support/size.h"

namespace splitgame {
namespace {

constexpr FloatProtocol::Tolerance familyTolerance{1e-10};

FloatProtocol movableForm(const AnalysisPtr& analysis, const LineOfPlay& line) {
    if (analysis->protocol().start.players() > 2)
        throw InputError("points can move only in a game of two players");
    std::optional<FloatProtocol> made = FloatProtocol::of(analysis, line);
    if (!made) throw InputError("the start is finished, so no point can move");
    if (!made->isSound()) throw InputError("a message of this protocol is too small to be moved");
    return std::move(*made);
}

using ScoreAt = std::function<double(const Rational&)>;

ScoreCurve::Point bestPlace(const std::vector<ScoreCurve::Point>& points, const Rational& now,
                            const ScoreAt& scoreAt) {
    constexpr int narrowings = 22;
    constexpr double negligible = 2e-8;
    const auto highest = std::ranges::max_element(points, {}, &ScoreCurve::Point::score);
    const Interval bracket{(highest == points.begin() ? highest : highest - 1)->at,
                           (highest + 1 == points.end() ? highest : highest + 1)->at};
    double low = bracket.from.get_d(), high = bracket.to.get_d();
    const double width = high - low;
    const auto near = [&](double place, double tolerance) {
        const Rational at = std::clamp(simplestNear(place, tolerance), bracket.from, bracket.to);
        return ScoreCurve::Point{at, scoreAt(at)};
    };
    const auto inner = [&](double end, double other) {
        return near(end + (other - end) / std::numbers::phi, (high - low) / 1000);
    };
    ScoreCurve::Point left = inner(high, low), right = inner(low, high);
    for (int narrowing = 0; narrowing < narrowings; ++narrowing) {
        if (left.score < right.score) {
            low = left.at.get_d();
            left = std::exchange(right, inner(low, high));
        } else {
            high = right.at.get_d();
            right = std::exchange(left, inner(high, low));
        }
    }
    ScoreCurve::Point top =
        std::ranges::max({*highest, left, right}, {}, &ScoreCurve::Point::score);
    if (const double score = scoreAt(now); score >= top.score - negligible) return {now, score};
    for (const int finer : {4, 20, 100, 500, 4000}) {
        ScoreCurve::Point simple = near(top.at.get_d(), width / finer);
        if (simple.score >= top.score - negligible) return simple;
    }
    return top;
}

}  // namespace

std::vector<Rational> placesInside(const Interval& range, int count) {
    const Rational step = (range.to - range.from) / count;
    std::vector<Rational> places;
    for (int index = 0; index < count; ++index) {
        const Rational middle = range.from + index * step + step / 2;
        places.push_back(simplestBetween(middle - step / 3, middle + step / 3));
    }
    return places;
}

Family::Family(const AnalysisPtr& analysis, const LineOfPlay& line)
    : analysis_(analysis), line_(line), protocol_(movableForm(analysis, line)) {
    std::optional<FloatProtocol::Route> route = protocol_.routeOf(line);
    if (!route) throw InputError("only what the start leads to, and can still win, can move");
    route_ = std::move(*route);
    held_ = protocol_.linkAt(route_, line.position());
    protocol_.settle(familyTolerance);
}

Family Family::ofWork(const AnalysisPtr& analysis, const LineOfPlay& line,
                      const std::stop_token& stop) {
    Protocol work = restrictedTo(analysis->graph(), Work::splitsOf(*analysis, line));
    if (work.splits.size() == analysis->protocol().splits.size()) return {analysis, line};
    const AnalysisPtr alone = analyse(std::move(work), stop);
    const LineOfPlay carried = line.movedTo(*alone);
    // A line that takes two variations of one position has no work of its own.
    if (carried.depth() != line.depth()) return {analysis, line};
    Family family(alone, carried);
    const Graph& graph = analysis->graph();
    for (NodeId node = 0; node < graph.size(); ++node)
        family.leavesOutVariations_ =
            family.leavesOutVariations_ || graph.splitsAt(node).size() > 1;
    return family;
}

bool Family::canMove(int player) const {
    return !protocol_.isPinned(protocol_.oddsOf(held_, player).variable);
}

Coordinate Family::coordinateOf(int player) const {
    if (!canMove(player))
        throw InputError(fmt::format(
            "{}'s odds there are tied to those of the start or of a mirror image, and cannot move",
            playerName(player)));
    int depth = line_.depth();
    while (depth > 1 &&
           oddsOf(line_.positionAt(depth - 1), player) == oddsOf(line_.position(), player))
        --depth;
    // At the scale at which a proof has it.
    const Turn& turn = line_.turns().at(depth - 1);
    const Position part = turn.split.inWholeNumbers().parts()[turn.step.part];
    return {protocol_.oddsOf(held_, player), player,
            part.mass() < 1'000'000 ? part : part.reduced()};
}

std::vector<Coordinate> Family::coordinates() const {
    std::vector<Coordinate> found;
    std::set<int> nodes, variables;
    std::vector<FloatProtocol::Link> waiting{{FloatProtocol::start}};
    // The line's own points are met as it meets them, the nearest first.
    for (const FloatProtocol::Hop& hop : route_.hops)
        waiting.push_back(protocol_.nodes[hop.node].parts[hop.part].seenIn(waiting.back().image));
    waiting.back() = held_;
    while (!waiting.empty()) {
        const FloatProtocol::Link link = waiting.back();
        waiting.pop_back();
        if (link.node == none || !nodes.insert(link.node).second) continue;
        for (int player = 0; player < 2; ++player) {
            const FloatProtocol::Odds odds = protocol_.oddsOf(link, player);
            if (protocol_.isPinned(odds.variable) || protocol_.exact(odds).get_den() == 1 ||
                !variables.insert(odds.variable).second)
                continue;
            found.push_back({odds, player,
                             protocol_.writtenAt(link.node).mirrored(
                                 mirror(link.image.swapsPair, link.image.flipsBit))});
        }
        for (const int part : {1, 0})
            waiting.push_back(protocol_.nodes[link.node].parts[part].seenIn(link.image));
    }
    return found;
}

Interval Family::rangeOf(const Coordinate& coordinate) const {
    const auto slopeOf = [&](FloatProtocol::Odds odds) {
        if (odds.variable != coordinate.odds.variable) return 0;
        return odds.isComplement == coordinate.odds.isComplement ? 1 : -1;
    };
    const Rational now = coordinate.value();
    Interval range;
    for (const int index : protocol_.order()) {
        const FloatProtocol::Node& node = protocol_.nodes[index];
        for (int part = 0; part < 2 && node.movesOdds; ++part) {
            const FloatProtocol::Odds own = node.odds[node.speaker],
                                      after = protocol_.oddsOf(node.parts[part], node.speaker);
            const int slope = slopeOf(after) - slopeOf(own);
            if (slope == 0) continue;
            const Rational meeting = now - (protocol_.exact(after) - protocol_.exact(own)) / slope;
            if (meeting < now) range.from = std::max(range.from, meeting);
            if (meeting > now) range.to = std::min(range.to, meeting);
        }
    }
    return range;
}

std::optional<FloatProtocol> Family::with(const Coordinate& coordinate, const Rational& value,
                                          const std::stop_token& stop) const {
    FloatProtocol moved = protocol_;
    moved.set(coordinate.odds, value);
    if (!moved.isSound()) return std::nullopt;
    moved.settle(familyTolerance, stop);
    return moved;
}

Reworked Family::movedTo(const Coordinate& coordinate, const Rational& value,
                         const std::stop_token& stop) const {
    const Interval range = rangeOf(coordinate);
    const std::optional<FloatProtocol> moved =
        value < range.from || value > range.to ? std::nullopt : with(coordinate, value, stop);
    if (!moved)
        throw InputError(fmt::format(
            "these odds must lie between {} and {}, or a message would no longer move them both "
            "ways",
            shortText(range.from), shortText(range.to)));
    FloatProtocol::Rounded made = moved->rounded(stop);
    LineOfPlay line = made.lineAlong(route_);
    return {analyse(std::move(made.protocol), stop, Precision::ExactIfSmall), std::move(line)};
}

ScoreCurve Family::curveAlong(const Coordinate& coordinate, const std::stop_token& stop) const {
    constexpr int mostToProve = 60, manyPoints = 80, fewPoints = 24;
    const bool isSmall = sizeOf(analysis_->protocol().splits) <= mostToProve;
    const ScoreAt scoreAt = [&](const Rational& value) {
        const std::optional<FloatProtocol> moved = with(coordinate, value, stop);
        if (!moved || !isSmall) return moved ? moved->rate() : 0;
        return Analysis(moved->rounded(stop).protocol, stop, Precision::Bounds)
            .approximateRate(Graph::start);
    };
    const Interval range = rangeOf(coordinate);
    ScoreCurve curve;
    for (const Rational& place : placesInside(range, isSmall ? manyPoints : fewPoints))
        curve.points.push_back({place, scoreAt(place)});
    curve.best = bestPlace(curve.points, coordinate.value(), scoreAt);
    for (const auto& [end, nearest] :
         {std::pair(range.from, curve.points.front()), {range.to, curve.points.back()}}) {
        if (nearest.score < curve.best.score || curve.best.at == coordinate.value()) continue;
        if (!with(coordinate, end, stop)) {
            curve.risesTowards = end;
        } else if (const double score = scoreAt(end); score >= nearest.score) {
            curve.best = {end, score};
        }
    }
    return curve;
}

}  // namespace splitgame
