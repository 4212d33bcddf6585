#pragma once

#include "board/board.h"

namespace splitgame {

/// How play moves on the part of a board that has one stance.
struct StanceSheet {
    StanceSheet(const Board& board, Stance shown);

    /// All jumps that lead to one other stance.
    struct Jump {
        Stance to;
        MessageKind kind = MessageKind::Other;
        int speaker = none;
        /// A few of them from near the climb, each from its position to where it lands.
        std::vector<std::array<Spot, 2>> examples;
    };

    Stance stance;
    /// The middle of its plays at each height, from the lowest up.
    std::vector<Spot> climb;
    std::vector<Jump> jumps;
};

}  // namespace splitgame
