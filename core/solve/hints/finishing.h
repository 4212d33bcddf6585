#pragma once

#include <optional>

#include "hints/advisor.h"
#include "support/progress.h"

namespace splitgame {

/// The grid of splits into whole numbers, if `multiple` times the position's counts are small: the
/// steps of the speaker's two masses, and of the share.
std::optional<std::array<int, 3>> wholeNumberSteps(const Position& position, int speaker,
                                                   int multiple);

/// The best single split into small whole numbers whose parts have known values, with the splits
/// that earn those. Empty if there is none, or if the position's own value is known.
std::optional<Protocol> plainFinish(const Position& position);

struct Finishes {
    /// The plain one if it loses little.
    Protocol readable;
    /// Then the long one, if that earns more.
    std::optional<Protocol> stronger;
    /// By how much, for each unit of mass.
    double lead = 0;
};
Finishes finishReadably(const Advisor& advisor, const Position& position,
                        const std::stop_token& stop = {}, RoundLimit rounds = {});

/// The splits that finish every leaf, heaviest first, in variations and unattached splits too. With
/// a limit on the rounds of a play, only those of the line's splits, and elsewhere of those that
/// earn most.
std::vector<Split> finishLeaves(const Advisor& advisor, const Analysis& analysis,
                                const Progress& progress = {}, RoundLimit limit = {},
                                const std::optional<LineOfPlay>& line = {});

}  // namespace splitgame
