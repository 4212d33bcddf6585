#pragma once

#include "search/lattice/sweep_order.h"

namespace splitgame {

/// How far the coarse entries of each slice have risen from one splitting pass to the next.
class Rises {
public:
    explicit Rises(const LatticeTable& table);

    /// Threads may call this at once for different shards.
    void note(const Cell& cell, bool bySplitting, int rise) {
        const int slice = std::min(cell.slice, table_.slice(cell.slice).flipped);
        std::uint16_t& most = noted_[indexOf(slice, cell.b)][bySplitting ? 1 : 0];
        most = std::max(most, static_cast<std::uint16_t>(rise));
    }
    /// To be called when a splitting pass has finished a level.
    void close(std::span<const Column> level);
    /// The most for any cell with both entries up to `b`, once that column's level is closed.
    int upTo(int slice, int b) const { return closed_[indexOf(slice, b)]; }

private:
    std::size_t indexOf(int slice, int b) const {
        return static_cast<std::size_t>(b) * table_.sliceCount() + slice;
    }

    const LatticeTable& table_;
    /// By scaling and by splitting, for a column and that of the flipped slice together.
    BigArray<std::array<std::uint16_t, 2>> noted_;
    BigArray<int> closed_;
};

}  // namespace splitgame
