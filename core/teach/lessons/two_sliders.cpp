#include "lessons/two_sliders.h"

namespace splitgame {

TwoSliders::TwoSliders(Rational lean, const Rational& early)
    : lean_(std::move(lean)),
      zeroLate_(1, 2),
      oneLate_((1 - early) / 2),
      oneEarly_(early / 2),
      bobEarly_(oneEarly_ / lean_),
      bobLate_(1 / ((1 - lean_) / zeroLate_ + lean_ / oneLate_)) {}

TwoSliders::Ending TwoSliders::earlyEnding() const {
    return {(oneEarly_ + bobEarly_) / (1 + bobsMass()), lean_ / (1 + lean_)};
}

TwoSliders::Ending TwoSliders::lateEnding() const {
    const Rational mass = zeroLate_ + oneLate_ + bobLate_;
    return {mass / (1 + bobsMass()), bobLate_ / mass};
}

Rational TwoSliders::winsLateOn(int bit) const {
    const Rational& right = bit == 0 ? zeroLate_ : oneLate_;
    return right / (right + zeroLate_ + oneLate_);
}

Protocol TwoSliders::protocol() const {
    const auto at = [](const Rational& a, const Rational& b, const Rational& c, const Rational& d) {
        return Position(std::vector{a, b, c, d});
    };
    const Rational half(1, 2), bob = bobsMass(), against = 1 - lean_;
    const Position hinted = at(half, half, bob / 2, bob / 2);
    const Position leaned = at(half, half, bob * against, bob * lean_);
    const Position late = at(zeroLate_, oneLate_, bobLate_ * against, bobLate_ * lean_);
    Protocol protocol{.start = Position::uniform(2, (1 + bob) / 2)};
    protocol.splits.emplace_back(protocol.start,
                                 std::vector{hinted, at(bob / 2, bob / 2, half, half)});
    if (lean_ != half)
        protocol.splits.push_back(allowedSplit(hinted, 1, leaned[2] / 2, leaned[3] / 2, half));
    if (oneEarly_ > 0)
        protocol.splits.push_back(allowedSplit(leaned, 0, 0, oneEarly_, bobEarly_ / bob));
    protocol.splits.push_back(allowedSplit(late, 1, late[2], 0, late[2] / late[0]));
    return protocol;
}

}  // namespace splitgame
