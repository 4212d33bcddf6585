#pragma once

#include <optional>

#include "protocol/analysis.h"
#include "refine/sketch.h"

namespace splitgame {

/// The settled sketch in exact numbers, each the simplest that costs little: together they give
/// up about `slack` of success probability.
Protocol toProtocol(Sketch sketch, double slack, const std::stop_token& stop);

/// The strategy of a two-player protocol as a settled sketch. Empty if the strategy is to stop,
/// or if its numbers are too extreme for floating point.
std::optional<Sketch> toSketch(const Analysis& analysis, const std::stop_token& stop);

}  // namespace splitgame
