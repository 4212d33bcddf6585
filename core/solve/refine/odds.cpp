#include "refine/odds.h"

#include <algorithm>

namespace splitgame {

OddsList::OddsList(std::vector<Rational> odds) : exact_(std::move(odds)) {
    exact_.emplace_back(0);
    exact_.emplace_back(1, 2);
    for (int index = size() - 1; index >= 0; --index)
        exact_.emplace_back(Rational(1 - exact_[index]));
    std::sort(exact_.begin(), exact_.end());
    exact_.erase(std::unique(exact_.begin(), exact_.end()), exact_.end());
    for (const Rational& value : exact_) approximate_.push_back(value.get_d());
}

int OddsList::nearest(double odds) const {
    const auto above = std::lower_bound(approximate_.begin() + 1, approximate_.end() - 1, odds);
    return static_cast<int>(above - approximate_.begin()) -
           (odds - above[-1] < *above - odds ? 1 : 0);
}

Rational oddsOf(const Position& position, int player) {
    const int first = 2 * player;
    const Integer mass = position.counts()[first] + position.counts()[first + 1];
    return mass == 0 ? Rational(1, 2) : fraction(position.counts()[first + 1], mass);
}

RayPoint RayPoint::of(const Position& position) {
    return {
        oddsOf(position, 0).get_d(), oddsOf(position, 1).get_d(),
        (position.portion(2) + position.portion(3)) / (position.portion(0) + position.portion(1))};
}

}  // namespace splitgame
