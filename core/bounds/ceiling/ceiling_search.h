#pragma once

#include <functional>
#include <stop_token>

#include "ceiling/spline_ceiling.h"

namespace splitgame {

struct CeilingProgress {
    int iteration = 0;
    /// Not yet proved.
    double bound = 0;
    /// The expected part of the solver's work that is done; 1 during the exact check.
    double done = 0;
};

struct FoundCeiling {
    SplineCeiling ceiling;
    /// Proved by `proveCeiling`.
    Rational bound;
    int unknowns = 0;
    int blocks = 0;
    int iterations = 0;
    bool cutShort = false;
};

/// Finds the lowest spline ceiling with `size` cells on each side of 1/2 along each axis, rounds
/// it and proves it. When told to stop, it proves and returns the ceiling that it has reached.
/// Throws InputError for a size that would not fit in memory.
FoundCeiling searchCeiling(int size, int threads = 0,
                           const std::function<void(const CeilingProgress&)>& observer = {},
                           const std::stop_token& stop = {});

}  // namespace splitgame
