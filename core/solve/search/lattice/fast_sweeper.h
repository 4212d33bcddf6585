#pragma once

#include <span>

#include "search/lattice/convolution.h"
#include "search/lattice/sweeper.h"

namespace splitgame {

/// Gives the same table as the reference, far sooner.
///
/// It goes by levels instead of masses, so that a whole column of a slice can be split at once.
/// Threads first share a level's columns, and then its positions, each of which takes the best that
/// its speakers found.
class FastSweeper final : public Sweeper {
public:
    FastSweeper(LatticeTable& table, LatticeHistory& history, bool relaxed, const Workers& workers,
                const std::stop_token& stop);
    double sweep(int step, const std::stop_token& stop) override;

private:
    /// One position, from each speaker.
    using Cells = std::span<const Cell>;

    /// Lets each position take its best offer. Returns the largest gain.
    double raiseShard(int level, int shard, int step, const std::stop_token& stop);
    void sendFor(Cells cells) const;
    std::optional<Offer> splitOffer(Cells cells) const;
    std::optional<Offer> scalingOffer(Cells cells) const;
    /// Sets all places of a position, and returns its normal place.
    LatticeTable::Place write(Cells cells, double value, bool bySplitting);

    LatticeTable::Place plainPlace(const Cell& cell) const {
        return table_.place(cell.slice, cell.a, cell.b);
    }
    /// A column lies along a row of the flipped slice, and so is quicker to read there.
    LatticeTable::Place flippedPlace(const Cell& cell) const {
        return table_.place(table_.slice(cell.slice).flipped, cell.b, cell.a);
    }
    std::size_t slotOf(int slice, int a) const {
        return static_cast<std::size_t>(slice) * table_.side() + a;
    }

    LatticeTable& table_;
    LatticeHistory& history_;
    const Workers& workers_;
    CoarseTable coarse_;
    SweepOrder order_;
    Rises rises_;
    std::vector<SliceShares> shares_;
    BigArray<std::uint16_t> slacks_;
    /// For each slice, its column on the current level.
    BigArray<BestSplit> best_;
};

}  // namespace splitgame
