#pragma once

#include "search/lattice/splitter.h"

namespace splitgame {

/// Finds the same splits as the reference, with far less work.
///
/// It keeps a copy of the table in 16 bits, rounded up, so that one vector instruction adds a
/// whole row of one slice to a reversed row of another. Only the few sums that come within
/// rounding of the best are then done in doubles. Positions at their upper bound, shares that
/// another share dominates, and slices that have not changed are skipped.
class FastSplitter final : public Splitter {
public:
    FastSplitter(const LatticeTable& table, bool relaxed, const Workers& workers,
                 const std::stop_token& stop);
    void offer(const Diagonal& diagonal, int step, std::vector<Offer>& offers) override;
    void changed(int slice, int bit0, int bit1, int step) override;

    /// The 16-bit entries in a row of the copy.
    static int rowLength(int size);

private:
    const std::vector<SlicePair>& usefulShares(int slice);
    void store(int slice, int bit0, int bit1);

    const LatticeTable& table_;
    bool relaxed_;
    int rowLength_;
    double scale_;
    BigArray<std::uint16_t> forward_;
    BigArray<std::uint16_t> reversed_;
    std::vector<std::vector<SlicePair>> shares_;
    std::vector<int> lastChange_;
};

}  // namespace splitgame
