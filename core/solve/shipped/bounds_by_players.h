#pragma once

#include <optional>
#include <stop_token>
#include <vector>

namespace splitgame {

/// What is proved for the uniform start of some players, rounded for a chart.
struct BoundsForPlayers {
    int players = 0;
    double vote = 0;
    double droppingOut = 0;
    /// Where the library has a protocol.
    std::optional<double> best;
    double ceiling = 0;
};

/// From two players to the most. Throws InputError if the library cannot be read.
std::vector<BoundsForPlayers> boundsByPlayers(const std::stop_token& stop = {});

}  // namespace splitgame
