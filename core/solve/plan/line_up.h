#pragma once

#include <cstdint>
#include <vector>

#include "game/position.h"

namespace splitgame {

/// A position's players in the order of their leanings. Two positions are compared player by player
/// in that order, since there are too many ways to pair them all.
struct LineUp {
    LineUp(const std::vector<double>& position, bool flips);

    std::vector<std::uint8_t> players;
    std::vector<double> entries;
    bool flipsBit;
};

}  // namespace splitgame
