#pragma once

#include <optional>
#include <string_view>

#include "game/split.h"

namespace splitgame::app {

/// The split of `whole` into two parts that add up to a multiple of it, at their scale. Empty if
/// they do not, or if it is not legal.
std::optional<Split> splitAtOwnScale(const Position& whole, const std::vector<Position>& parts);

/// As `readSplit`, but parts alone may be written at another scale than `whole`.
Split readSplitAtAnyScale(std::string_view text, const Position& whole);

/// The split into `part` and all the rest, at the least small multiple of `whole` at which that is
/// legal. Empty if there is none.
std::optional<Split> splitWithTheRest(const Position& whole, const Position& part);

}  // namespace splitgame::app
