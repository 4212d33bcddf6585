#pragma once

#include <memory>
#include <optional>

#include "search/engine.h"
#include "search/rays/kept_trace.h"
#include "search/rays/ray_schedule.h"
#include "search/rays/ray_table.h"
#include "support/progress.h"

namespace splitgame {

/// The best of stopping, and of one player's saying the bit.
Protocol sayingTheBit(const Position& start);
/// The protocol for a position that needs no search, or that floating point cannot hold.
std::optional<Protocol> obviousProtocol(const Position& start, bool maySpeak = true);

/// The two-player search over lines and prices, on finer and finer grids. A pass is one
/// iteration, and the last on a grid also reads a protocol out of it.
class RayEngine final : public Engine {
public:
    /// One that only serves as a table, or always runs to its end, need not keep glances.
    explicit RayEngine(const SearchOptions& options, bool keepsGlances = true);

    Pass pass(const std::stop_token& stop) override;
    double value() const override { return value_; }
    double progress() const override;
    Protocol propose(Effort effort, const std::stop_token& stop) const override;
    std::optional<Protocol> bestGlance(const std::stop_token& stop) const override;
    Protocol proposeFrom(const Position& position, const std::stop_token& stop) const override;
    int extent() const override { return 48; }
    Estimate estimate(const std::vector<int>& entries) const override;

    /// Makes all passes that are left, or as many as `progress` allows.
    void runOut(const Progress& progress);

    /// The newest table, once there has been a pass.
    const RayTable& table() const { return *tables_.back(); }

    /// What a glance would be made from; null while there is nothing.
    const KeptTracePtr& leader() const;

    /// A grid for `start` that is fine where the last stage's strategy went.
    std::shared_ptr<const RayGrid> adaptedGrid(int size, int prices, const Position& start) const {
        return std::make_shared<RayGrid>(size, prices, start, oddsDensity_, priceDensity_);
    }

private:
    const RayStage& stage() const { return stages_[stageIndex_]; }
    void beginStage(std::size_t index);
    void iterate(const std::stop_token& stop);
    void glance(const std::stop_token& stop);
    void endStage(const std::stop_token& stop);
    FloatProtocol trace(const Position& start, double worth, const std::stop_token& stop) const;
    FloatProtocol traceWithin(int positions, const std::stop_token& stop) const;

    SearchOptions options_;
    /// The start in normal form, so that equivalent starts get the same result.
    Position origin_;
    std::vector<RayStage> stages_;
    Workers workers_;
    std::size_t stageIndex_ = 0;
    int iteration_ = 0;
    bool stageEnded_ = false;
    std::shared_ptr<const RayGrid> grid_;
    std::vector<std::unique_ptr<RayTable>> tables_;
    Density oddsDensity_;
    Density priceDensity_;
    /// The best at the end of a stage, and the best within one.
    KeptTracePtr best_;
    KeptTracePtr glanced_;
    bool keepsGlances_;
    double estimate_ = 0;
    double estimateAtGlance_ = 0;
    double value_ = 0;
};

}  // namespace splitgame
