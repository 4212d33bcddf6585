#pragma once

#include "ceiling/ceiling_search.h"
#include "ceiling/patch_ceiling.h"

namespace splitgame {

struct PatchSearchOptions {
    static constexpr int leastCells = 3;

    /// About so many along each axis. The knots' places, and their exact numbers, are the search's.
    int cells = 8;
    int threads = 0;
    /// If not empty, the search keeps its state in this file, and goes on from it if it is there.
    std::string checkpoint;
};

struct FoundPatchCeiling {
    PatchCeiling ceiling;
    /// Proved by `provePatchCeiling`.
    Rational bound;
    int unknowns = 0;
    int blocks = 0;
    int iterations = 0;
    bool cutShort = false;
};

/// Solves finer and finer cone programs, each with its knots where the last one lost most, and
/// proves the lowest ceiling. When told to stop, it proves the lowest that it has reached. Throws
/// InputError for a size that would not fit in memory, or a checkpoint that is not this search's.
FoundPatchCeiling searchPatchCeiling(
    const PatchSearchOptions& options,
    const std::function<void(const CeilingProgress&)>& observer = {},
    const std::stop_token& stop = {});

}  // namespace splitgame
