#pragma once

#include <random>

#include "board/board.h"

namespace splitgame {

/// One play of the strategy as a way across the board, with its outcome as the score counts it.
struct BoardPlay {
    enum Outcome : std::uint8_t { Won, Lost, GivenUp, TooLong };

    BoardPlay(const Board& board, std::mt19937_64& random);
    LineOfPlay line(const Analysis& analysis) const;

    /// The start, and where each step leads.
    std::vector<Spot> spots;
    std::vector<Step> steps;
    int rounds = 0;
    /// At its ending.
    double winRate = 0;
    Outcome outcome = TooLong;
};

}  // namespace splitgame
