#pragma once

#include <span>

#include "refine/float_protocol.h"
#include "search/rays/ray_table.h"

namespace splitgame {

/// Reads a protocol for `start` out of the tables, heaviest positions first. A part gets a
/// position of its own only if that gains more than `worth` over the best one that is already
/// there; this closes cycles and sets the size of the result.
///
/// With `limitRounds`, table i holds the best of i + 1 rounds, and the last one's is the limit.
/// Otherwise there is one table.
FloatProtocol traceProtocol(std::span<const RayTable* const> tables, bool limitRounds,
                            const Position& start, double worth, const std::stop_token& stop);

}  // namespace splitgame
