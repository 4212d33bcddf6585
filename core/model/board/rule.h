#pragma once

#include "board/stances.h"

namespace splitgame {

/// How the plays of a two-player protocol pass through the six stances. Every figure is a mean for
/// one play, and every array goes by `Stance::index`. All are 0 where the stances do not fit.
struct Rule {
    using ByStance = std::array<double, Stance::count>;

    struct Endings {
        double share = 0;
        double wins = 0;
    };
    /// Of the plays that end with both backing the bit, or of the others.
    Endings endings(bool areTogether) const;

    /// How often a jump leads from one stance to another. One that names the bit counts as an end.
    std::array<ByStance, Stance::count> jumps{};
    ByStance ends{};
    /// The part of the score that is won there.
    ByStance wins{};
    /// Whether the first proposal is seconded in silence.
    bool secondsAtOnce = false;
};

Rule ruleOf(const AnalysisPtr& of, const Stances& stances, const std::stop_token& stop = {});

}  // namespace splitgame
