// A drag sets the variables of one node, and float_solving.cpp finds the masses that follow.
//
// The pointer's odds x snap to the first of these that is near enough, in units of the reach r:
// the edge, the odds at the press, another node's odds, or else the simplest fraction in
// [x - r, x + r] (best rational approximation). Drawing a new part out of the odds p to x puts the
// other part at its reflection 2p - x, cut to [0, 1].
#include "refine/gesture.h"

#include <cmath>

#include "game/known_values.h"
#include "support/size.h"

namespace splitgame {
namespace {

// How far things draw the pointer, in units of the reach of a fraction.
/// The edge, and other points.
constexpr double strongerPull = 2.5;
/// The place where the point was.
constexpr double homePull = 1.5;
/// A point that may not end on the edge keeps this far from it.
constexpr double edgeMargin = 2;

/// An estimate is shown with fewer digits.
constexpr FloatProtocol::Tolerance dragTolerance{1e-10};

}  // namespace

Gesture::Gesture(Dragged pressed)
    : pressed_(std::make_shared<const Dragged>(std::move(pressed))), now_(pressed_) {}

std::optional<Gesture> Gesture::begin(const AnalysisPtr& analysis, const LineOfPlay& line,
                                      bool bySegment, Spot first) {
    std::optional<FloatProtocol> made = FloatProtocol::of(analysis, line);
    std::optional<FloatProtocol::Route> route = made ? made->routeOf(line) : std::nullopt;
    if (!route || !made->isSound()) return std::nullopt;
    made->settle(dragTolerance);
    Gesture gesture({std::move(*made), std::move(*route)});
    const FloatProtocol& protocol = gesture.pressed_->protocol;
    const std::vector<FloatProtocol::Hop>& way = gesture.pressed_->route.hops;
    gesture.held_ = protocol.linkAt(gesture.pressed_->route, line.position());
    for (int player = 0; player < 2; ++player) {
        const FloatProtocol::Odds odds = protocol.oddsOf(gesture.held_, player);
        gesture.state_.odds[player] = protocol.exact(odds);
        gesture.isFree_[player] = !protocol.isPinned(odds.variable);
    }

    const int heading = std::abs(first.p) >= std::abs(first.q) ? 0 : 1;
    const int spokeLast = way.empty() || !protocol.nodes[way.back().node].movesOdds
                              ? none
                              : line.played().back().speaker();
    if (bySegment && line.next() != nullptr && line.next()->speaker() != none) {
        gesture.kind_ = Kind::Shift;
        gesture.isFree_[line.next()->speaker()] = false;
    } else if (protocol.nodes[gesture.held_.node].stops() && !isFinished(line.position())) {
        // An open position slides along the message that led to it, and is split the other way.
        if (heading != spokeLast) {
            gesture.kind_ = Kind::Split;
            gesture.isFree_[heading] = true;
        }
        gesture.isFree_[1 - heading] = false;
    }
    return gesture;
}

Rational Gesture::snapped(int player, double wanted, double reach) const {
    const FloatProtocol& protocol = pressed_->protocol;
    const bool mayEnd = kind_ == Kind::Split || protocol.nodes[held_.node].stops();
    if (mayEnd && std::min(wanted, 1 - wanted) < strongerPull * reach) return wanted < 0.5 ? 0 : 1;
    wanted = std::clamp(wanted, edgeMargin * reach, 1 - edgeMargin * reach);
    // The place where it was comes first, so that a drag one way leaves the other odds alone.
    FloatProtocol::Odds nearest = protocol.oddsOf(held_, player);
    if (std::abs(protocol.rough(nearest) - wanted) < homePull * reach)
        return protocol.exact(nearest);
    for (const FloatProtocol::Node& node : protocol.nodes) {
        for (int side = 0; side < 4; ++side) {
            const FloatProtocol::Odds other{node.odds[side / 2].variable, side % 2 == 1};
            if (std::abs(protocol.rough(other) - wanted) <
                std::abs(protocol.rough(nearest) - wanted))
                nearest = other;
        }
    }
    return std::abs(protocol.rough(nearest) - wanted) < reach ? protocol.exact(nearest)
                                                              : simplestNear(wanted, reach);
}

std::vector<FloatProtocol::Link> Gesture::targetsNear(Spot pointer, double reach) const {
    // In a field there would always be one.
    constexpr int mostPoints = 400, mostTried = 6;
    const FloatProtocol& protocol = pressed_->protocol;
    std::vector<FloatProtocol::Link> targets;
    if (kind_ == Kind::Shift || sizeOf(protocol.order()) > mostPoints) return targets;
    const auto spotOf = [&](const FloatProtocol::Link& link) {
        const FloatProtocol::LinkEnd seen = protocol.view(link);
        return Spot{static_cast<float>(seen.p), static_cast<float>(seen.q)};
    };
    for (const int index : protocol.order()) {
        if (protocol.homeOf(index) != index) continue;
        for (const MirrorImage image : allMirrorImages) {
            const Spot spot = spotOf({index, image});
            const bool isOnTheEdge = std::min({spot.p, spot.q, 1 - spot.p, 1 - spot.q}) == 0;
            const bool isOther = kind_ == Kind::Split || index != held_.node;
            if (isOther && !isOnTheEdge && spot != spotOf(held_) &&
                distanceBetween(spot, pointer) < strongerPull * reach &&
                sizeOf(targets) < mostTried)
                targets.push_back({index, image});
        }
    }
    return targets;
}

std::shared_ptr<const Gesture::Dragged> Gesture::attempt(const State& state) const {
    const auto made = std::make_shared<Dragged>(*pressed_);
    FloatProtocol& protocol = made->protocol;
    FloatProtocol::Route& route = made->route;
    FloatProtocol::Link moved = held_;
    if (kind_ == Kind::Split) {
        const int speaker = isFree_[0] ? 0 : 1;
        const Rational &end = state.odds[speaker],
                       from = protocol.exact(protocol.oddsOf(held_, speaker));
        // Drawn out to the edge, the speaker says the bit. Otherwise the other answer lies
        // opposite.
        const bool saysTheBit = end == 0 || end == 1;
        const Rational other =
            saysTheBit ? Rational(1 - end) : std::clamp<Rational>(2 * from - end, 0, 1);
        if (end == from) return pressed_;
        std::ranges::copy(protocol.split(held_, speaker, {end, other}),
                          std::back_inserter(route.hops));
        moved = protocol.nodes[route.hops.back().node].parts[0].seenIn(held_.image);
    } else if (!state.joins) {
        for (int player = 0; player < 2; ++player) {
            if (isFree_[player]) protocol.set(protocol.oddsOf(held_, player), state.odds[player]);
        }
    }
    if (state.joins) {
        if (moved.node == FloatProtocol::start) return nullptr;
        protocol.join(moved, *state.joins);
        route.next = {};
    }
    // A cycle from which no play gets out would win nothing, and have no masses.
    constexpr double leastRate = 1e-6;
    return protocol.isSound() && protocol.settle(dragTolerance) > leastRate ? made : nullptr;
}

bool Gesture::moveTo(Spot pointer, double reach) {
    const auto isCurrent = [this](const State& state) {
        return state.odds == state_.odds && state.joins.has_value() == state_.joins.has_value();
    };
    const FloatProtocol& pressed = pressed_->protocol;
    // Of several positions at one spot, the one that is best to go on with.
    bool joins = false;
    for (const FloatProtocol::Link& target : targetsNear(pointer, reach)) {
        const State state{
            {pressed.exact(pressed.oddsOf(target, 0)), pressed.exact(pressed.oddsOf(target, 1))},
            target};
        if (!joins && isCurrent(state)) return false;
        const auto made = attempt(state);
        if (!made || (joins && made->protocol.rate() <= estimate())) continue;
        std::tie(state_, now_) = std::tie(state, made);
        joins = true;
    }
    if (joins) return true;

    std::array<Rational, 2> wanted, last;
    for (int player = 0; player < 2; ++player) {
        const Rational atPress = pressed.exact(pressed.oddsOf(held_, player));
        wanted[player] =
            isFree_[player] ? snapped(player, player == 0 ? pointer.p : pointer.q, reach) : atPress;
        last[player] = state_.joins ? atPress : state_.odds[player];
    }
    // Against a limit, the point slides along it.
    for (const State& state :
         {State{wanted}, State{{wanted[0], last[1]}}, State{{last[0], wanted[1]}}, State{last}}) {
        if (isCurrent(state)) return false;
        if (const auto made = attempt(state)) {
            std::tie(state_, now_) = std::tie(state, made);
            return true;
        }
    }
    return false;
}

Gesture::Outcome Gesture::outcome(const std::stop_token& stop) const {
    FloatProtocol::Rounded made = now_->protocol.rounded(stop);
    LineOfPlay line = made.lineAlong(now_->route);
    return {std::move(made.protocol), std::move(line)};
}

}  // namespace splitgame
