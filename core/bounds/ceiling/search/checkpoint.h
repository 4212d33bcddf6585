#pragma once

#include <optional>

#include "ceiling/patch_ceiling.h"
#include "ceiling/search/cone_program.h"

namespace splitgame {

/// Where a search for a PatchCeiling stands. Its file is for this release, on this kind of machine.
struct Checkpoint {
    /// What the search was asked for, and the size of the stage that it is in.
    int cells = 0;
    int stage = 0;
    int iterations = 0;
    PatchCeiling knots;
    std::vector<double> x;
    std::vector<Block> dual;

    /// Empty if there is no such file. Throws InputError if it is no checkpoint.
    static std::optional<Checkpoint> load(const std::string& path);
    void save(const std::string& path) const;
};

}  // namespace splitgame
