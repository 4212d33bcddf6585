#pragma once

#include "refine/float_protocol.h"
#include "support/progress.h"

namespace splitgame {

/// How hard `tuneOdds` tries. It counts work, so its result is the same on every machine.
struct TuningEffort {
    /// In nodes that are settled.
    double work = 0;
    /// However large the protocol is, each coarse step size gets this many tries for each variable.
    double leastTries = 0;
    /// The least gain for which a step is taken.
    double worthwhile = 0;
    /// What simple fractions may cost, all together.
    double slack = 0;
    /// No message is made smaller than this. A loop of whispers gains a trace, and takes thousands
    /// of rounds.
    double leastStride = 0;
};

/// For a protocol that the user has asked to tune: some seconds at most.
inline constexpr TuningEffort thoroughTuning{6e7, 0, 1e-11, 2e-8, 0};
/// For each of the many protocols that a search or Simplify tries.
inline constexpr TuningEffort quickTuning{2e5, 6, 2e-9, 2e-8, 0.01};

/// Beyond this size, quick tuning gains little.
inline constexpr int mostPositionsToTune = 1'000;

/// Moves the odds of a sound protocol towards a local best, and leaves it settled.
void tuneOdds(FloatProtocol& protocol, const TuningEffort& effort, const Progress& progress);

/// The variables that are worth moving: those of the main nodes that are free and off the edge.
std::vector<int> movableVariables(const FloatProtocol& protocol);

}  // namespace splitgame
