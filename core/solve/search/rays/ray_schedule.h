#pragma once

#include <vector>

#include "search/options.h"

namespace splitgame {

/// One grid of a ray search.
struct RayStage {
    int size = 0;
    int prices = 0;
    int iterations = 0;
    /// Whether the grid is fine where the last stage's strategy went, or evenly spaced.
    bool adapts = false;
    /// What a position must add to the success probability to be kept.
    double worth = 0;
    /// One table, or one for each round.
    int tables = 1;
    bool shrinks = false;
    /// Beyond 250 odds, the gain of a step is below single precision.
    bool isPrecise = false;

    /// About the most that a table holds: half of all lines, with room for the start's own odds and
    /// for rounding the prices up to an odd number of blocks.
    double points() const { return (size + 5.0) * (size + 4.0) / 2 * (prices + 32.0); }
    double bytes() const;
    /// A cautious guess for one core, with the proof of this stage's protocol.
    double seconds() const;
};

/// The stages that fit the budget. The plan follows from the options alone and a longer budget
/// only adds stages, so the result depends neither on the machine's speed nor on the threads, and
/// more time never gives less. The engine leaves out those that do not fit in memory.
std::vector<RayStage> scheduleRaySearch(const SearchOptions& options);

}  // namespace splitgame
