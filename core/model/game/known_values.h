#pragma once

#include <optional>
#include <vector>

#include "game/split.h"

namespace splitgame {

/// What both bits would pay together if each could be announced: min(a,c) + min(b,d) for two
/// players. No protocol earns more, since the sum is superadditive and at least the stop payoff.
Rational bothBitsBound(const Position& position);

/// Whether stopping is provably best, as at a two-player position with a zero entry.
bool isFinished(const Position& position);

/// Where a/c + b/d <= 1, in either order of two players: one split that earns all of a+b.
std::optional<Split> finishingSplit(const Position& position);

/// The same only where a+b <= min(c,d), which is the case that Doerr and Künnemann use.
std::optional<Split> narrowFinishingSplit(const Position& position);

/// For two players: the splits in which the speaker says the bit, with a coin that makes one part
/// just cover them. Saying it with the share s earns min(a, s·c) + min(b, (1-s)·d), so no other
/// coin earns more.
std::vector<Split> waysToSayTheBit(const Position& position);

/// The true value of a position where it is finished, or one split finishes it.
std::optional<Rational> knownValue(const Position& position);

}  // namespace splitgame
