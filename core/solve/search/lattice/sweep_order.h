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

/// An order for the positions. Their *level* is the sum of every player's larger entry.
///
/// A share strictly between 0 and 1 lowers every silent entry, so both parts lie on lower levels.
/// Share 0 only drops mass, which leads to a lower level or to an earlier position of the same
/// shard.
class SweepOrder {
public:
    SweepOrder(const LatticeTable& table, const LatticeHistory& history,
               const std::stop_token& stop);

    int count() const { return static_cast<int>(levels_.size()); }
    /// Neighbours read much the same rows.
    std::span<const Column> columns(int level) const { return levels_[level].columns; }
    /// The positions in one shard of the history that stop below their upper bound. Each has a cell
    /// for every speaker, in the order in which the reference meets them. Threads may call this at
    /// once for different shards.
    std::span<const Cell> cells(int level, int shard, const std::stop_token& stop);

private:
    struct Level {
        std::vector<Column> columns;
        /// Listed when first needed.
        std::array<std::optional<std::vector<Cell>>, LatticeHistory::shards> cells;
    };

    const LatticeTable& table_;
    const LatticeHistory& history_;
    /// What each slice's silent players add to the level.
    std::vector<int> silentLevels_;
    std::vector<Level> levels_;
};

}  // namespace splitgame
