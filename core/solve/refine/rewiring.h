#pragma once

#include "refine/float_protocol.h"
#include "support/progress.h"

// Changes to the shape of a two-player protocol. Each takes a settled one that `weigh` suits, and
// leaves it so.
namespace splitgame {

/// For settling a protocol that is being searched for or reshaped.
inline constexpr FloatProtocol::Tolerance searchTolerance{.last = 2e-10, .ignored = 0};

/// The strategy of a protocol, in that form. Empty with more than two players, if the strategy is
/// to stop, or if its numbers are too extreme for floating point.
std::optional<FloatProtocol> rewirable(const AnalysisPtr& analysis, const std::stop_token& stop);

/// Settles a protocol that has changed, opens it anew, and drops what is unused. Returns its rate.
double conclude(FloatProtocol& protocol, const std::stop_token& stop);

/// Gives each node the best parts among the nodes that are there, while that gains.
void rewire(FloatProtocol& protocol, const std::stop_token& stop);

/// Removes the positions that are easiest to replace until at most `positions` remain, or no
/// more can go. Their parents move to the next best, which often closes a cycle. Once there has
/// been enough, it goes on roughly, which is far quicker in a large protocol and loses more.
void shrink(FloatProtocol& protocol, int positions, const Progress& progress);

}  // namespace splitgame
