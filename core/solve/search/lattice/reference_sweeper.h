#pragma once

#include "search/lattice/history.h"
#include "search/lattice/sweeper.h"

namespace splitgame {

/// The passes as the paper prints them: by rising mass, with every share and every division of the
/// speaker's mass.
class ReferenceSweeper final : public Sweeper {
public:
    ReferenceSweeper(LatticeTable& table, LatticeHistory& history, bool relaxed);
    double sweep(int step, const std::stop_token& stop) override;

private:
    struct Diagonal;
    void offerSplits(const Diagonal& diagonal, std::vector<Offer>& offers) const;
    void offerScalings(const Diagonal& diagonal, std::vector<Offer>& offers) const;
    /// Returns the gain.
    double accept(const Offer& offer, int step);

    LatticeTable& table_;
    LatticeHistory& history_;
    bool relaxed_;
    std::vector<std::vector<int>> slicesByMass_;
};

}  // namespace splitgame
