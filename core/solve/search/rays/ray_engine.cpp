// The ray search as a whole, which is value iteration with adaptive refinement of the grid. Each
// stage of ray_schedule.cpp goes through these steps:
//
// 1. Make a grid that is fine where the last stage's strategy sent its mass (ray_grid.cpp).
// 2. Iterate on a table that starts from nothing (ray_table.cpp). The estimate of the success
//    probability is v / (1 + n) at the start's point.
// 3. Trace a protocol out of the table (tracing.cpp), rewire it, and keep it if it is the best.
#include "search/rays/ray_engine.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "game/known_values.h"
#include "refine/odds_tuning.h"
#include "refine/rewiring.h"
#include "search/rays/tracing.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// What a position must add to be part of a glance, which leaves about a thousand positions.
constexpr double glanceWorth = 2e-8;
/// Rounding to exact numbers is taken to lose at most this many times the slack.
constexpr double slacksLostToRounding = 4;

double rateOf(const Position& start, const Rational& payoff) {
    return Rational(payoff / start.mass()).get_d();
}

/// What a protocol of at most one split earns.
Rational payoffOfShort(const Protocol& protocol) {
    if (protocol.splits.empty()) return protocol.start.stopPayoff();
    return protocol.splits[0].parts()[0].stopPayoff() + protocol.splits[0].parts()[1].stopPayoff();
}

}  // namespace

Protocol sayingTheBit(const Position& start) {
    if (const std::optional<Split> finishing = finishingSplit(start))
        return {.start = start, .splits = {*finishing}};
    Protocol best{.start = start};
    for (const Split& split : waysToSayTheBit(start)) {
        Protocol offered{.start = start, .splits = {split}};
        if (payoffOfShort(offered) > payoffOfShort(best)) best = std::move(offered);
    }
    return best;
}

std::optional<Protocol> obviousProtocol(const Position& start, bool maySpeak) {
    if (!maySpeak) return Protocol{.start = start};
    constexpr double leastPortion = 1e-12;  // A smaller entry is lost in the table's rounding.
    if (finishingSplit(start) || std::ranges::min(start.portions()) < leastPortion)
        return sayingTheBit(start);
    return std::nullopt;
}

RayEngine::RayEngine(const SearchOptions& options, bool keepsGlances)
    : options_(options),
      // Either bit would do. This one decides ties as in the searches that made the library.
      origin_(options.start.normalForm().mirrored({.flipsBit = true})),
      stages_(scheduleRaySearch(options)),
      workers_(options.threads),
      keepsGlances_(keepsGlances),
      value_(rateOf(options.start, options.start.stopPayoff())) {
    constexpr double tablePart = 0.6;  // Of the memory: tracing and the proof need some too.
    const double memory = availableMemory();
    while (stages_.size() > 1 && stages_.back().bytes() > tablePart * memory) stages_.pop_back();
    beginStage(0);
}

void RayEngine::beginStage(std::size_t index) {
    stageIndex_ = index;
    iteration_ = 0;
    stageEnded_ = false;
    estimateAtGlance_ = 0;
    grid_ = stage().adapts ? adaptedGrid(stage().size, stage().prices, origin_)
                           : std::make_shared<RayGrid>(stage().size, stage().prices, origin_);
    tables_.clear();
    tables_.push_back(std::make_unique<RayTable>(grid_, stage().isPrecise));
}

Pass RayEngine::pass(const std::stop_token& stop) {
    if (stageEnded_) beginStage(stageIndex_ + 1);
    const std::string name = fmt::format("grid {}", stage().size);
    if (const auto obvious = obviousProtocol(options_.start, options_.rounds != 0)) {
        tables_.back()->improve(workers_, stop);
        value_ = rateOf(options_.start, payoffOfShort(*obvious));
        return {name, true, true};
    }
    iterate(stop);
    if (iteration_ < stage().iterations) {
        if (keepsGlances_) glance(stop);
        return {name};
    }
    endStage(stop);
    return {name, true, stageIndex_ + 1 == stages_.size()};
}

void RayEngine::runOut(const Progress& progress) {
    while (!progress.hasHadEnough() && !pass(progress.stop()).endsSearch)
        progress.reach(this->progress());
}

void RayEngine::iterate(const std::stop_token& stop) {
    if (options_.rounds) {
        auto next = std::make_unique<RayTable>(grid_);
        next->extend(table(), workers_, stop);
        if (iteration_ == 0) tables_.clear();
        tables_.push_back(std::move(next));
    } else {
        tables_.back()->improve(workers_, stop);
    }
    ++iteration_;
    // The estimate mixes two points, which takes a round of its own.
    if (options_.rounds && iteration_ == stage().iterations) return;
    const RayPoint start = RayPoint::of(origin_);
    estimate_ = table().estimate(start).value / (1 + start.n);
    value_ = std::max(value_, estimate_);
}

/// The table forgets, and a later trace may be worse than an earlier one. So whatever can be shown
/// is traced here, whether anybody watches or not, and the best of it is kept.
void RayEngine::glance(const std::stop_token& stop) {
    constexpr double visibleGain = 1e-8;  // The progress line shows eight decimals.
    const double inHand = leader() ? leader()->value() : 0;
    if (estimate_ <= estimateAtGlance_ + visibleGain) return;
    // A later grid starts from nothing, and a glance leaves out more than the finest ones gain.
    constexpr double finestWorth = glanceWorth / 30;
    if (stageIndex_ > 0 && (options_.maxPositions || estimate_ <= inHand ||
                            stages_[stageIndex_ - 1].worth < finestWorth)) {
        return;
    }
    // On the fine grids of a ladder, tracing after every iteration would triple the search's time.
    constexpr int oddsForEachSkip = 18;
    if (stageIndex_ > 0 && iteration_ % (1 + stage().size / oddsForEachSkip) != 0) return;
    // Shrinking takes far longer than an iteration.
    if (options_.maxPositions && !std::has_single_bit(static_cast<unsigned>(iteration_))) return;
    estimateAtGlance_ = estimate_;
    FloatProtocol traced = trace(origin_, glanceWorth, stop);
    if (options_.maxPositions) shrink(traced, *options_.maxPositions, stop);
    if (traced.rate() > inHand + visibleGain)
        glanced_ = std::make_shared<KeptTrace>(std::move(traced), options_.start, options_.slack);
}

const KeptTracePtr& RayEngine::leader() const {
    return !glanced_ || (best_ && best_->value() >= glanced_->value()) ? best_ : glanced_;
}

void RayEngine::endStage(const std::stop_token& stop) {
    FloatProtocol traced = options_.maxPositions ? traceWithin(*options_.maxPositions, stop)
                                                 : trace(origin_, stage().worth, stop);
    rewire(traced, stop);
    traced.weigh(stop);
    oddsDensity_ = priceDensity_ = {};
    for (const FloatProtocol::Node& node : traced.nodes) {
        if (!node.movesOdds) continue;
        const double mass = node.flow * (1 + node.ratio);
        for (const bool isComplement : {false, true})
            oddsDensity_.add(traced.rough({node.odds[0].variable, isComplement}), mass);
        priceDensity_.add(node.price(), mass);
    }
    if (options_.maxPositions) shrink(traced, *options_.maxPositions, stop);
    if (!options_.size && (options_.maxPositions || options_.rounds) &&
        traced.positions() <= mostPositionsToTune) {
        tuneOdds(traced, quickTuning, stop);
        rewire(traced, stop);
    }
    // A later stage must gain more than rounding to exact numbers could lose again.
    const double margin = slacksLostToRounding * options_.slack;
    if (!best_ || traced.rate() > best_->value() + margin)
        best_ = std::make_shared<KeptTrace>(std::move(traced), options_.start, options_.slack);
    const bool isLast = stageIndex_ + 1 == stages_.size();
    const double stopping = rateOf(options_.start, options_.start.stopPayoff());
    value_ = std::max(isLast ? stopping : value_, leader()->value());
    stageEnded_ = true;
}

FloatProtocol RayEngine::trace(const Position& start, double worth,
                               const std::stop_token& stop) const {
    std::vector<const RayTable*> tables;
    tables.reserve(tables_.size());
    for (const auto& table : tables_) tables.push_back(table.get());
    return traceProtocol(tables, options_.rounds ? TracedRounds::Limited : TracedRounds::Any, start,
                         worth, stop);
}

/// A protocol a few times too large, so that shrinking has a choice.
FloatProtocol RayEngine::traceWithin(int positions, const std::stop_token& stop) const {
    // From here on the surplus is smaller, as shrinking is slow.
    constexpr int manyPositions = 5'000;
    const double wanted = positions * (positions < manyPositions ? 6.0 : 2.0);
    // Measured: the size grows about as worth^-0.45. This is the inverse of that law.
    constexpr double worthOfOne = 0.1, inversePower = -2.2;
    const double worth = std::max(worthOfOne * std::pow(wanted, inversePower), stage().worth / 4);
    return trace(origin_, std::min(worth, glanceWorth), stop);
}

double RayEngine::progress() const {
    double done = stage().seconds() * iteration_ / std::max(1, stage().iterations), all = 0;
    for (std::size_t index = 0; index < stages_.size(); ++index) {
        all += stages_[index].seconds();
        if (index < stageIndex_) done += stages_[index].seconds();
    }
    return std::min(1.0, done / all);
}

Protocol RayEngine::propose(Effort effort, const std::stop_token& stop) const {
    if (auto obvious = obviousProtocol(options_.start, options_.rounds != 0))
        return std::move(*obvious);
    const KeptTracePtr& kept = effort == Effort::Best && best_ ? best_ : leader();
    if (!kept) return {.start = options_.start};
    // Far off the middle, the grid's prices and odds are too coarse even for this.
    Protocol said = sayingTheBit(options_.start);
    const bool isEnough = rateOf(options_.start, payoffOfShort(said)) > kept->value();
    return isEnough && options_.maxPositions.value_or(3) >= 3 ? said : kept->protocol(stop);
}

std::optional<Protocol> RayEngine::bestGlance(const std::stop_token& stop) const {
    // Rounding to exact numbers may reverse the order of two protocols that are close.
    if (!best_ || !glanced_ ||
        glanced_->value() < best_->value() - slacksLostToRounding * options_.slack) {
        return std::nullopt;
    }
    return glanced_->protocol(stop);
}

Protocol RayEngine::proposeFrom(const Position& position, const std::stop_token& stop) const {
    if (auto obvious = obviousProtocol(position, options_.rounds != 0)) return std::move(*obvious);
    // The position's odds must be on the grid, so it gets a small search of its own.
    constexpr int smallSize = 36;
    SearchOptions options = options_;
    options.start = position;
    options.size = std::min(stage().size, smallSize);
    options.iterations = std::max(1, stageIndex_ == 0 ? iteration_ : stage().iterations);
    RayEngine engine(options, false);
    engine.runOut(stop);
    return engine.propose(Effort::Best, stop);
}

Estimate RayEngine::estimate(const std::vector<int>& entries) const {
    const double alice = entries[0] + entries[1], bob = entries[2] + entries[3];
    if (alice == 0 || bob == 0 || tables_.empty()) return {};
    Estimate result = table().estimate({entries[1] / alice, entries[3] / bob, bob / alice});
    result.value *= alice;
    return result;
}

}  // namespace splitgame
