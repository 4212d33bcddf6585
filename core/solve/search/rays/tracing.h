#pragma once

#include <span>

#include "refine/float_protocol.h"
#include "search/rays/ray_table.h"

namespace splitgame {

enum class TracedRounds : std::uint8_t {
    /// There is one table.
    Any,
    /// Table i holds the best of i + 1 rounds, and the last one's is the limit.
    Limited,
    /// The same, and no round is spent on an opening. The first position seldom has the start's
    /// ratio, so this looks worse than it is until it has been tuned.
    LimitedWithNoOpening,
};

/// Reads a protocol for `start` out of the tables, heaviest positions first. A part gets a
/// position of its own only if that gains more than `worth` over the best one that is already
/// there; this closes cycles and sets the size of the result.
FloatProtocol traceProtocol(std::span<const RayTable* const> tables, TracedRounds rounds,
                            const Position& start, double worth, const std::stop_token& stop);

}  // namespace splitgame
