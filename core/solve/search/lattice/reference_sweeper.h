#pragma once

#include "search/lattice/history.h"
#include "search/lattice/sweeper.h"

namespace splitgame {

/// The passes as the paper prints them: by rising mass, with every share and every division of the
/// speaker's mass.
class ReferenceSweeper final : public Sweeper {
public:
    ReferenceSweeper(LatticeTable& table, LatticeHistory& history, bool relaxed);
    double split(int step, const std::stop_token& stop) override;
    double scale(int step, const std::stop_token& stop) override;

private:
    struct Diagonal;
    using Offering = void (ReferenceSweeper::*)(const Diagonal&, std::vector<Offer>&) const;

    double sweep(Offering offering, int step, const std::stop_token& stop);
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
