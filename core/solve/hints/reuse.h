#pragma once

#include <optional>

#include "hints/advisor.h"

// How to make a part land on a ray that the protocol already has, which is how cycles close.
namespace splitgame {

/// If a part has the share 1 and the speaker's masses `bit0` and `bit1`, it lies on `node`'s ray;
/// so it does with the share s and s times those masses.
struct Landing {
    Rational bit0;
    Rational bit1;
    NodeId node = none;
};

/// For the protocol's heaviest rays. The position's own counts in its other mirror images.
std::vector<Landing> landings(const Analysis& analysis, const Position& whole, int speaker);

/// The split of `whole` with a part on `target`'s ray that earns most with the best known play. The
/// protocol as it is would be no measure, since the work round a cycle pays only once that is
/// closed. Empty if no multiple of the target fits.
std::optional<Split> bestReuse(const Advisor& advisor, const Position& whole,
                               const Position& target);

/// The allowed split of `whole` whose parts are closest to these, which need not be legal.
Split nearestLegalSplit(const Position& whole, const std::vector<Position>& parts);

}  // namespace splitgame
