#pragma once

#include <string>
#include <vector>

#include "game/split.h"

namespace splitgame {

/// A start and a list of splits for the same number of players: all that a file holds.
struct Protocol {
    std::string title;
    /// Comments that belong to no split.
    std::string note;
    Position start = Position::uniform(2, 12);
    std::vector<Split> splits;

    bool operator==(const Protocol&) const = default;
};

}  // namespace splitgame
