#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "game/position.h"

namespace splitgame {

enum class EngineKind : std::uint8_t { Lattice, Rays, Levels };

struct SearchOptions {
    EngineKind engine = EngineKind::Rays;
    Position start = Position::uniform(2);
    /// T for the lattice, R for rays, or the number of levels. Without it, the lattice takes a size
    /// that ends in about a second, and the others go through finer and finer grids.
    std::optional<int> size;
    /// Without it, the lattice runs until nothing improves, and the others choose their own number.
    std::optional<int> iterations;
    /// A budget for the whole search, with its proof.
    std::optional<double> seconds;
    std::optional<int> maxPositions;
    /// 0 means one for each core. Only a level search that keeps time depends on the number.
    int threads = 0;

    /// Lattice: the paper's algorithm in plain scalar form, on one thread.
    bool reference = false;
    bool scalingStep = true;
    bool relaxedSplits = true;

    /// Rays: no play may be longer.
    std::optional<int> rounds;
    /// Rays: how much success probability may be given up for shorter numbers.
    double slack = 2e-9;

    /// The result has no more splits. It comes last, so that older programs keep their order.
    std::optional<int> maxSplits;
};

/// Throws InputError if the options contradict each other or the search would not fit in memory.
void checkSearch(const SearchOptions& options);

/// What becomes of a start that the lattice does not hold: "rounded down to …". Otherwise empty.
std::string roundingOfStart(const SearchOptions& options);

std::string searchTitle(const SearchOptions& options);
/// The command that runs this search.
std::string commandLine(const SearchOptions& options);

}  // namespace splitgame
