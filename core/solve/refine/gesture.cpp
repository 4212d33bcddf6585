#include "refine/gesture.h"

#include <cmath>

#include "game/known_values.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// The edge and other points draw the pointer from further than a fraction does.
constexpr double strongerPull = 2.5;

}  // namespace

Gesture::Gesture(Rig rig, std::vector<Rig::Hop> hops)
    : pressed_(std::make_shared<const Rig>(rig)),
      pressedHops_(hops),
      rig_(std::move(rig)),
      hops_(std::move(hops)) {}

std::optional<Gesture> Gesture::begin(const AnalysisPtr& analysis, const LineOfPlay& line,
                                      bool bySegment, Spot first) {
    std::optional<Rig> made = Rig::of(analysis, line);
    std::optional<std::vector<Rig::Hop>> hops = made ? made->hopsOf(line) : std::nullopt;
    if (!hops || !made->isSound()) return std::nullopt;
    made->settle(1e-9);
    Gesture gesture(std::move(*made), std::move(*hops));
    const Rig& rig = *gesture.pressed_;
    const std::vector<Rig::Hop>& way = gesture.hops_;
    const int index =
        way.empty() ? Rig::start : rig.joints()[way.back().joint].parts[way.back().part].point;
    const Rig::Point& point = rig.points()[index];
    const Symmetry symmetry = point.position.symmetryTo(line.position());
    gesture.held_ = {index, {symmetry.flipsBit, symmetry.movesPlayers()}};
    gesture.next_ = rig.nextHopOf(line);
    for (int player = 0; player < 2; ++player) {
        const Rig::Odds odds = rig.oddsOf(gesture.held_, player);
        gesture.state_.odds[player] = rig.valueOf(odds);
        gesture.isFree_[player] = !rig.isPinned(odds.variable);
    }

    const int heading = std::abs(first.p) >= std::abs(first.q) ? 0 : 1;
    const int spokeLast = way.empty() || !rig.joints()[way.back().joint].movesOdds
                              ? none
                              : line.played().back().speaker();
    if (bySegment && line.next() != nullptr && line.next()->speaker() != none) {
        gesture.kind_ = Kind::Shift;
        gesture.isFree_[line.next()->speaker()] = false;
    } else if (point.joints.empty() && !isFinished(line.position())) {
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
    const Rig& rig = *pressed_;
    const bool mayEnd = kind_ == Kind::Split || rig.points()[held_.point].joints.empty();
    if (mayEnd && std::min(wanted, 1 - wanted) < strongerPull * reach) return wanted < 0.5 ? 0 : 1;
    wanted = std::clamp(wanted, 2 * reach, 1 - 2 * reach);
    // The place where it was comes first, so that a drag one way leaves the other odds alone.
    Rig::Odds nearest = rig.oddsOf(held_, player);
    if (std::abs(rig.roughValueOf(nearest) - wanted) < 1.5 * reach) return rig.valueOf(nearest);
    for (const Rig::Point& point : rig.points()) {
        for (int side = 0; side < 4; ++side) {
            const Rig::Odds other{point.odds[side / 2].variable, side % 2 == 1};
            if (std::abs(rig.roughValueOf(other) - wanted) <
                std::abs(rig.roughValueOf(nearest) - wanted))
                nearest = other;
        }
    }
    return std::abs(rig.roughValueOf(nearest) - wanted) < reach ? rig.valueOf(nearest)
                                                                : simplestNear(wanted, reach);
}

std::vector<Rig::Link> Gesture::targetsNear(Spot pointer, double reach) const {
    // In a field there would always be one.
    constexpr int mostPoints = 400, mostTried = 6;
    const Rig& rig = *pressed_;
    std::vector<Rig::Link> targets;
    if (kind_ == Kind::Shift || sizeOf(rig.order()) > mostPoints) return targets;
    for (const int index : rig.order()) {
        for (const MirrorImage image : allMirrorImages) {
            const Spot spot = rig.spotOf({index, image});
            const bool isOnTheEdge = std::min({spot.p, spot.q, 1 - spot.p, 1 - spot.q}) == 0;
            const bool isOther = kind_ == Kind::Split || index != held_.point;
            if (isOther && !isOnTheEdge && spot != rig.spotOf(held_) &&
                distanceBetween(spot, pointer) < strongerPull * reach &&
                sizeOf(targets) < mostTried)
                targets.push_back({index, image});
        }
    }
    return targets;
}

std::optional<std::pair<Rig, std::vector<Rig::Hop>>> Gesture::attempt(const State& state) const {
    Rig rig = *pressed_;
    std::vector<Rig::Hop> hops = pressedHops_;
    Rig::Link moved = held_;
    if (kind_ == Kind::Split) {
        const int speaker = isFree_[0] ? 0 : 1;
        const Rational &end = state.odds[speaker], from = rig.valueOf(rig.oddsOf(held_, speaker));
        // Drawn out to the edge, the speaker says the bit. Otherwise the other answer lies
        // opposite.
        const bool saysTheBit = end == 0 || end == 1;
        const Rational other =
            saysTheBit ? Rational(1 - end) : std::clamp<Rational>(2 * from - end, 0, 1);
        if (end == from) return std::pair(std::move(rig), std::move(hops));
        for (const int joint : rig.split(held_, speaker, {end, other})) hops.push_back({joint, 0});
        moved = rig.joints()[hops.back().joint].parts[0].seenIn(held_.image);
    } else if (!state.joins) {
        for (int player = 0; player < 2; ++player) {
            if (isFree_[player]) rig.set(rig.oddsOf(held_, player), state.odds[player]);
        }
    }
    if (state.joins) {
        if (moved.point == Rig::start) return std::nullopt;
        rig.join(moved, *state.joins);
    }
    if (!rig.isSound()) return std::nullopt;
    // A cycle from which no play gets out would win nothing, and have no masses.
    if (!(rig.settle(1e-10) > 1e-6)) return std::nullopt;
    return std::pair(std::move(rig), std::move(hops));
}

bool Gesture::moveTo(Spot pointer, double reach) {
    const auto isCurrent = [this](const State& state) {
        return state.odds == state_.odds && state.joins.has_value() == state_.joins.has_value();
    };
    const auto adopt = [this](State state, std::pair<Rig, std::vector<Rig::Hop>> made) {
        state_ = std::move(state);
        std::tie(rig_, hops_) = std::move(made);
    };
    // Of several positions at one spot, the one that is best to go on with.
    bool joins = false;
    for (const Rig::Link& target : targetsNear(pointer, reach)) {
        const State state{{pressed_->valueOf(pressed_->oddsOf(target, 0)),
                           pressed_->valueOf(pressed_->oddsOf(target, 1))},
                          target};
        if (!joins && isCurrent(state)) return false;
        auto made = attempt(state);
        if (!made || (joins && made->first.points()[Rig::start].rate <= estimate())) continue;
        adopt(state, std::move(*made));
        joins = true;
    }
    if (joins) return true;

    std::array<Rational, 2> wanted, last;
    for (int player = 0; player < 2; ++player) {
        const Rational pressed = pressed_->valueOf(pressed_->oddsOf(held_, player));
        wanted[player] =
            isFree_[player] ? snapped(player, player == 0 ? pointer.p : pointer.q, reach) : pressed;
        last[player] = state_.joins ? pressed : state_.odds[player];
    }
    // Against a limit, the point slides along it.
    for (const State& state :
         {State{wanted}, State{{wanted[0], last[1]}}, State{{last[0], wanted[1]}}, State{last}}) {
        if (isCurrent(state)) return false;
        if (auto made = attempt(state)) {
            adopt(state, std::move(*made));
            return true;
        }
    }
    return false;
}

Gesture::Outcome Gesture::outcome(const std::stop_token& stop) const {
    Rig::Built built = rig_.build(stop);
    LineOfPlay line = built.lineAlong(hops_, state_.joins ? Rig::Hop() : next_);
    return {std::move(built.protocol), std::move(line)};
}

}  // namespace splitgame
