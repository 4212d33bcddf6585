#pragma once

#include <random>

#include "search/engine.h"
#include "search/levels/level_table.h"
#include "search/options.h"

namespace splitgame {

/// The search for any number of players. It begins with dropping out, solves the game on the finest
/// grids of levels that its time allows, and spends the rest on moving its best plan off the grid.
class LevelEngine final : public Engine {
public:
    static constexpr int leastTop = 2;
    static constexpr double defaultSeconds = 4;
    /// What a plan may lose on its way to exact numbers.
    static constexpr double roundingSlack = 5e-7;

    explicit LevelEngine(const SearchOptions& options);
    /// Solves no grid and keeps no time: each pass only reshapes the plan.
    explicit LevelEngine(const Plan& plan);

    Pass pass(const std::stop_token& stop) override;
    double value() const override { return std::max(tableValue_, best_->value()); }
    double progress() const override { return std::min(1.0, spent_ / budget_); }
    Protocol propose(Effort effort, const std::stop_token& stop) const override;
    Protocol proposeFrom(const Position& position, const std::stop_token& stop) const override;
    int extent() const override { return std::numeric_limits<int>::max(); }
    Estimate estimate(const std::vector<int>& entries) const override;

    const std::shared_ptr<const Plan>& best() const { return best_; }
    /// The grid that is being solved, up to its top; empty while a plan is tuned.
    std::vector<double> levels() const;

private:
    enum class Stage : std::uint8_t { Choosing, Sweeping, Tracing, Polishing };

    Pass work(const std::stop_token& stop);
    /// The finest that is likely to leave time for tuning; `none` if there is none above the last.
    int nextTop() const;
    void sweep(const std::stop_token& stop);
    void polish(const std::stop_token& stop);
    void offer(const Plan& plan);
    int mostNodes() const {
        return options_.maxPositions.value_or(std::numeric_limits<int>::max());
    }

    SearchOptions options_;
    Workers workers_;
    double budget_;
    double spent_ = 0;
    Stage stage_ = Stage::Choosing;

    std::unique_ptr<LevelTable> table_;
    double tableValue_ = 0;
    double tableBegan_ = 0;
    int sweeps_ = 0;
    int tracedSize_ = 0;
    /// What solving a grid took, for each unit of its work. Before the first grid it is a guess.
    double secondsPerWork_ = 4e-7;

    std::shared_ptr<const Plan> best_;
    Plan polished_;
    int polishings_ = 0;
    std::mt19937 random_{1};
};

/// Whether a sweep that raised the start and any point by this much is worth another.
inline bool isStillRising(double startGain, double largestGain) {
    // Only the start's value is wanted, but a large gain elsewhere may yet come through to it.
    constexpr double leastAtStart = 5e-6, leastElsewhere = 3e-3;
    return startGain > leastAtStart || largestGain > leastElsewhere;
}

}  // namespace splitgame
