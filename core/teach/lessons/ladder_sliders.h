#pragma once

#include "constructions/ladder.h"

namespace splitgame {

/// The ladders that a scene offers. Its first slider counts the rungs, and its second the damping
/// in quarters.
struct LadderSliders {
    static constexpr int quarters = 4;
    static constexpr std::array least{1, Ladder::leastDamping* quarters};
    /// Each place is proved while the slider moves, which limits the rungs.
    static constexpr std::array most{20, Ladder::mostDamping* quarters};

    Ladder ladder() const { return Ladder(places[0], fraction(places[1], quarters)); }
    /// How far along its track a slider stands, from 0 to 1.
    double partOf(int slider) const;
    LadderSliders slid(int slider, double part) const;
    /// Where only one is free, either step moves that.
    LadderSliders nudged(std::array<int, 2> steps) const;
    /// The best place with the fewest rungs that earn this score; empty if the free sliders cannot.
    std::optional<LadderSliders> reaching(const Rational& score) const;

    std::array<int, 2> places{2, 14};
    std::array<bool, 2> isFree{true, true};
};

}  // namespace splitgame
