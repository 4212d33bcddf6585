#pragma once

#include <atomic>
#include "search/lattice/splitter.h"

namespace splitgame {

/// Finds the same splits as the reference, with far less work.
///
/// It keeps a copy of the table in 16 bits, rounded up, so that one vector instruction adds a
/// whole row of one slice to a reversed row of another. Only the few sums that come within
/// rounding of the best are then done in doubles.
///
/// It skips positions at their upper bound and shares that another share dominates. And each cell
/// remembers what every share offered, so a share is tried again only once its slices have risen
/// enough to catch up.
class FastSplitter final : public Splitter {
public:
    FastSplitter(const LatticeTable& table, bool relaxed, const Workers& workers,
                 const std::stop_token& stop);
    void offer(const Diagonal& diagonal, std::vector<Offer>& offers) override;
    void changed(int slice, int bit0, int bit1, double from, double to) override;
    void endPass(bool wasSplitting) override;

    /// The 16-bit entries in a row of the copy.
    static int rowLength(int size);

private:
    struct SliceWork {
        bool prepared = false;
        std::vector<SlicePair> shares;
        /// For each cell with a <= b and each share: no 16-bit sum is higher. 0 if unknown.
        std::uint16_t* bounds = nullptr;
    };
    SliceWork& workFor(int slice);
    std::uint16_t above(double value) const {
        return static_cast<std::uint16_t>(value * scale_ + 1);
    }
    void store(int slice, int bit0, int bit1, std::uint16_t entry);
    int riseSinceLastSplitting(int slice) const;

    const LatticeTable& table_;
    bool relaxed_;
    int rowLength_;
    double scale_;
    BigArray<std::uint16_t> forward_;
    BigArray<std::uint16_t> reversed_;
    BigArray<std::uint16_t> bounds_;
    std::atomic<std::size_t> boundsUsed_ = 0;
    std::vector<SliceWork> work_;
    /// One more than the largest rise of a 16-bit entry in each slice; 0 if no value changed.
    std::vector<std::atomic<int>> riseInPass_;
    std::vector<int> riseInScaling_;
};

}  // namespace splitgame
