#include "refine/rig.h"

#include <cmath>

#include "support/size.h"

namespace splitgame {

int Rig::addVariable(const Rational& value) {
    values_.push_back(value);
    rough_.push_back(value.get_d());
    isPinned_.push_back(false);
    hasMoved_.push_back(false);
    return variables() - 1;
}

int Rig::addJoint(Joint joint) {
    Point& point = points_[joint.point];
    point.joints.push_back(sizeOf(joints_));
    if (point.leading == none) point.leading = sizeOf(joints_);
    joints_.push_back(joint);
    return sizeOf(joints_) - 1;
}

int Rig::seatFor(int point, std::optional<double> neededRatio) {
    if (point != start) return point;
    const std::vector<Integer> counts = points_[start].position.counts();
    // A position of ratio r and its mirror image, of ratio 1/r, add up to any ratio in between.
    const bool isEven = counts[0] + counts[1] == counts[2] + counts[3];
    const bool liesBetween = neededRatio && std::abs(std::log(points_[start].ratio)) <
                                                std::abs(std::log(*neededRatio)) - 1e-9;
    if (!isEven && !liesBetween) return point;
    for (const bool flips : {false, true}) {
        // With the players swapped, the start must lie at its own spot.
        if (counts[0] * counts[flips ? 2 : 3] != counts[1] * counts[flips ? 3 : 2]) continue;
        const int seat = sizeOf(points_);
        points_.push_back({.odds = points_[start].odds, .position = points_[start].position});
        addJoint({.point = start, .parts = {{{seat}, {seat, {flips, true}}}}, .isSpare = true});
        return seat;
    }
    return point;
}

void Rig::findOrder() {
    order_.clear();
    std::vector<bool> isSeen(points_.size());
    for (std::vector<std::pair<int, bool>> stack{{start, false}}; !stack.empty();) {
        const auto [index, isDone] = stack.back();
        stack.pop_back();
        if (isDone) order_.push_back(index);
        if (isSeen[index]) continue;
        isSeen[index] = true;
        stack.emplace_back(index, true);
        for (const int joint : points_[index].joints) {
            for (const Link& link : joints_[joint].parts) {
                if (link.point != none && !isSeen[link.point])
                    stack.emplace_back(link.point, false);
            }
        }
    }
}

std::optional<std::vector<Rig::Hop>> Rig::hopsOf(const LineOfPlay& line) const {
    if (line.root() != analysis_->protocol().start) return std::nullopt;
    std::vector<Hop> hops;
    int at = start;
    for (const Turn& turn : line.played()) {
        const int joint = jointOf(turn.step.split);
        if (joint == none || joints_[joint].parts[turn.step.part].point == none)
            return std::nullopt;
        // A spare opening is made just before the joint below it.
        if (joints_[joint].point != at) hops.push_back({joint - 1, 0});
        hops.push_back({joint, turn.step.part});
        at = joints_[joint].parts[turn.step.part].point;
    }
    return hops;
}

Rig::Hop Rig::nextHopOf(const LineOfPlay& line) const {
    return line.next() == nullptr ? Hop()
                                  : Hop{jointOf(line.next()->step.split), line.next()->step.part};
}

Rig::Odds Rig::oddsOf(const Link& link, int player) const {
    const Odds own = points_[link.point].odds[link.image.swapsPair ? 1 - player : player];
    return {own.variable, own.isComplement != link.image.flipsBit};
}

Spot Rig::spotOf(const Link& link) const {
    return {static_cast<float>(roughValueOf(oddsOf(link, 0))),
            static_cast<float>(roughValueOf(oddsOf(link, 1)))};
}

void Rig::set(Odds odds, const Rational& value) {
    if (valueOf(odds) != value) hasMoved_[odds.variable] = true;
    values_[odds.variable] = odds.isComplement ? Rational(1 - value) : value;
    rough_[odds.variable] = values_[odds.variable].get_d();
}

void Rig::disturb(const std::vector<int>& points) {
    for (const int index : points) points_[index].isDisturbed = index != start;
}

double Rig::ratioNeededBy(const Link& at, int speaker, const std::array<Rational, 2>& odds) const {
    std::array spot{roughValueOf(oddsOf(at, 0)), roughValueOf(oddsOf(at, 1))};
    Fitting<double> fit{entriesAt(spot[0], spot[1], 1.0), {}, speaker, true};
    for (int part = 0; part < 2; ++part) {
        spot[speaker] = odds[part].get_d();
        fit.parts[part] = entriesAt(spot[0], spot[1], balancedRatio(spot[0], spot[1]));
    }
    return fit.neededRatio();
}

std::vector<int> Rig::split(const Link& at, int speaker, const std::array<Rational, 2>& odds) {
    Joint joint{.point = seatFor(at.point, ratioNeededBy(at, speaker, odds)),
                .speaker = at.image.swapsPair ? 1 - speaker : speaker,
                .movesOdds = true};
    const bool isInTheMiddle = spotOf(at) == Spot{} && odds[0] + odds[1] == 1;
    for (int part = 0; part < 2; ++part) {
        if (part == 1 && isInTheMiddle) {
            joint.parts[1] = {joint.parts[0].point, {.flipsBit = true}};
            break;
        }
        Point leaf{.odds = points_[at.point].odds, .isDisturbed = true};
        leaf.odds[joint.speaker] = {addVariable(odds[part]), at.image.flipsBit};
        joint.parts[part] = {sizeOf(points_)};
        points_.push_back(std::move(leaf));
    }
    const int added = addJoint(joint);
    findOrder();
    return joint.point == at.point ? std::vector{added} : std::vector{added - 1, added};
}

void Rig::join(const Link& from, const Link& to) {
    for (Joint& joint : joints_) {
        for (Link& link : joint.parts) {
            if (link.point != from.point) continue;
            link = to.seenIn(from.image).seenIn(link.image);
            joint.isRewired = true;
        }
    }
    findOrder();
}

bool Rig::isSound() const {
    for (const int index : order_) {
        const Point& point = points_[index];
        for (const Odds odds : point.odds) {
            const double inside = std::min(rough_[odds.variable], 1 - rough_[odds.variable]);
            if (inside < 0 || (inside == 0 && !point.joints.empty())) return false;
        }
        for (const int id : point.joints) {
            const Joint& joint = joints_[id];
            if (joint.blend != none && (rough_[joint.blend] <= 0 || rough_[joint.blend] >= 1))
                return false;
            if (!joint.movesOdds) continue;
            const auto offset = [&](int part) {
                return roughValueOf(oddsOf(joint.parts[part], joint.speaker)) -
                       roughValueOf(point.odds[joint.speaker]);
            };
            // A double cannot tell a value from the complement of its complement.
            constexpr double noise = 1e-14;
            if (std::min(offset(0), offset(1)) > -noise || std::max(offset(0), offset(1)) < noise)
                return false;
        }
    }
    return true;
}

void Rig::spreadDisturbance() {
    const auto isReached = [this](const Point& point) {
        if (hasMoved_[point.odds[0].variable] || hasMoved_[point.odds[1].variable]) return true;
        if (point.leading == none) return false;
        const Joint& joint = joints_[point.leading];
        return joint.isRewired || std::ranges::any_of(joint.parts, [this](const Link& link) {
                   return link.point != none && points_[link.point].isDisturbed;
               });
    };
    for (bool spreads = true; std::exchange(spreads, false);) {
        for (const int index : order_) {
            if (index == start || points_[index].isDisturbed || !isReached(points_[index]))
                continue;
            points_[index].isDisturbed = spreads = true;
        }
    }
}

bool Rig::isKept(const Joint& joint) const {
    const auto stays = [this](int point) { return point == none || !points_[point].isDisturbed; };
    return joint.source != none && !joint.isRewired && stays(joint.point) &&
           stays(joint.parts[0].point) && stays(joint.parts[1].point);
}

/// Returns whether the point has changed by more than the tolerance.
bool Rig::refresh(int index, double tolerance) {
    constexpr double extremeRatio = 1e9;
    Point& point = points_[index];
    const double p = roughValueOf(point.odds[0]), q = roughValueOf(point.odds[1]);
    double ratio = point.ratio, wins = 0;
    if (point.leading == none) {
        if (point.isDisturbed) ratio = balancedRatio(p, q);
        wins = approximateStopPayoff(entriesAt(p, q, ratio));
    } else if (const Joint& joint = joints_[point.leading]; isKept(joint)) {
        for (int part = 0; part < 2; ++part) {
            if (joint.parts[part].point != none)
                wins += (1 + ratio) * toDouble(analysis_->graph().move(joint.source).weight[part]) *
                        points_[joint.parts[part].point].rate;
        }
    } else {
        Fitting<double> fit =
            fitting(joint, entriesAt(p, q, 1.0), roughBlendOf(joint), [this](int part) {
                return entriesAt(roughValueOf(points_[part].odds[0]),
                                 roughValueOf(points_[part].odds[1]), points_[part].ratio);
            });
        if (point.isDisturbed)
            ratio = std::clamp(fit.neededRatio(), 1 / extremeRatio, extremeRatio);
        fit.whole = entriesAt(p, q, ratio);
        const std::array<double, 2> factors = fit.factors();
        for (int part = 0; part < 2; ++part) {
            if (joint.parts[part].point == none) continue;
            const Point& below = points_[joint.parts[part].point];
            wins += factors[part] * (1 + below.ratio) * below.rate;
        }
    }
    const double rate = wins / (1 + ratio);
    const bool hasChanged =
        std::abs(ratio / point.ratio - 1) + std::abs(rate - point.rate) > tolerance;
    point.ratio = ratio;
    point.rate = rate;
    return hasChanged;
}

double Rig::settle(double tolerance) {
    constexpr int mostSweeps = 400;
    spreadDisturbance();
    // After the first sweep, only what lies above a change needs another look.
    std::vector<int> changedAt(points_.size()), seenAt(points_.size());
    int now = 0;
    for (int sweep = 0, changes = 1; sweep < mostSweeps && std::exchange(changes, 0) > 0; ++sweep) {
        for (const int index : order_) {
            const int leading = points_[index].leading;
            const auto isNews = [&](const Link& link) {
                return link.point != none && changedAt[link.point] >= seenAt[index];
            };
            if (sweep > 0 &&
                (leading == none || std::ranges::none_of(joints_[leading].parts, isNews)))
                continue;
            seenAt[index] = ++now;
            if (!refresh(index, tolerance)) continue;
            changedAt[index] = now;
            ++changes;
        }
    }
    return points_[start].rate;
}

}  // namespace splitgame
