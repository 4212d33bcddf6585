#pragma once

#include "search/lattice/history.h"

namespace splitgame {

/// A position as one speaker sees it, with the bits in the order that makes a <= b.
struct Cell {
    int slice = 0;
    std::uint8_t a = 0;
    std::uint8_t b = 0;
};

/// The cells of a slice that have the same b.
struct Column {
    int slice = 0;
    int b = 0;
};

/// The positions in which the players' larger entries have the same sum.
///
/// A share strictly between 0 and 1 lowers every silent entry, so both parts lie on lower levels.
/// Share 0 only drops mass, and leads to a lower level or to an earlier position of the same shard.
struct Level {
    std::vector<Column> columns;
    /// For each shard of the history, the positions that stop below their upper bound. Each has a
    /// cell for every speaker, in the order in which the reference meets them.
    std::array<std::vector<Cell>, LatticeHistory::shards> cells;
};

/// All levels, from the lowest.
std::vector<Level> levelsOf(const LatticeTable& table, const LatticeHistory& history,
                            const Workers& workers, const std::stop_token& stop);

}  // namespace splitgame
