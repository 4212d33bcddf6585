#pragma once

#include <memory>

#include "search/engine.h"
#include "search/lattice/history.h"
#include "search/lattice/sweeper.h"
#include "search/options.h"

namespace splitgame {

/// The search of Doerr and Künnemann on {0..T}^2k: a splitting pass and a scaling pass in turn.
class LatticeEngine final : public Engine {
public:
    LatticeEngine(const SearchOptions& options, const std::stop_token& stop);

    /// T, which is the options' size or else one that ends in about a second.
    static int sizeFor(const SearchOptions& options);
    static double memoryNeeded(const SearchOptions& options);

    Pass pass(const std::stop_token& stop) override;
    double value() const override;
    double progress() const override;
    Protocol propose(Effort effort, const std::stop_token& stop) const override;
    std::optional<Protocol> bestGlance(const std::stop_token& stop) const override;
    Protocol proposeFrom(const Position& position, const std::stop_token& stop) const override;
    int extent() const override { return table_.size(); }
    Estimate estimate(const std::vector<int>& entries) const override;

    const LatticeTable& table() const { return table_; }
    const LatticeHistory& history() const { return history_; }
    /// The passes that have begun.
    int steps() const { return step_; }
    /// The splits that the start's value rested on after an earlier pass.
    Protocol strategyAfter(int step, const std::stop_token& stop) const {
        return protocolAt(options_.start, history_.strategies(startPoint(), step, step, stop));
    }
    /// The lattice point that stands for the start.
    LatticeTable::Point startPoint() const { return fit(options_.start).point; }

private:
    /// A lattice point that, times `factor`, fits under a position.
    struct Fit {
        LatticeTable::Point point{};
        Rational factor;
    };
    Fit fit(const Position& position) const;
    /// The splits from the lattice point that fits a position, joined to that position.
    Protocol protocolAt(const Position& position, std::vector<Split> splits) const;

    SearchOptions options_;
    Workers workers_;
    LatticeTable table_;
    LatticeHistory history_;
    std::unique_ptr<Sweeper> sweeper_;
    /// Where a start that is not on the lattice was rounded to, which changes as values rise.
    std::vector<Fit> earlierFits_;
    int step_ = 0;
    double largestGain_ = 0;
    double convergence_ = 0;
};

}  // namespace splitgame
