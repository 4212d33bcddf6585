// The level search as a whole, which is an anytime algorithm. It goes through these stages:
//
// 1. Choosing takes the finest grid whose solving is expected to fit the time that is left:
//        seconds = secondsPerWork · slicePoints · (top + 1)^1.2
//    The factor is measured on each grid for the next. The power is a rule of thumb.
// 2. Sweeping is value iteration (level_table.cpp), until the values stand still or time is up.
// 3. Tracing reads a plan out of the table (level_tracing.cpp) and tunes it. Stage 1 follows.
// 4. Polishing, once no finer grid fits, is an iterated local search on the best plan.
#include "search/levels/level_engine.h"

#include <fmt/format.h>

#include <cmath>

#include "constructions/constructions.h"
#include "game/known_values.h"
#include "plan/plan_rewiring.h"
#include "plan/plan_tuning.h"
#include "plan/sprouting.h"
#include "support/alarm.h"
#include "support/memory.h"
#include "support/progress.h"
#include "support/size.h"
#include "support/stopwatch.h"

namespace splitgame {
namespace {

/// Of a budget: the rest is for the proof.
constexpr double workingPart = 0.9;
/// Of the working time: the rest is for tuning.
constexpr double solvingPart = 0.8;
/// What a node must add to be kept.
constexpr double leastUse = 3e-9;
/// How long a plan is tuned after tracing, and in each round of polishing.
constexpr int stepsAfterTracing = 60, stepsInPolishing = 90;

double workOn(int players, int top) {
    constexpr double envelopePower = 1.2;  // A point costs more in a larger slice.
    return LevelTable::slicePoints(players, top) * std::pow(top + 1, envelopePower);
}

}  // namespace

LevelEngine::LevelEngine(const SearchOptions& options)
    : options_(options),
      workers_(options.threads),
      budget_(options.seconds || !options.size
                  ? workingPart * options.seconds.value_or(defaultSeconds)
                  : std::numeric_limits<double>::infinity()),
      polished_(Analysis(droppingOut(options.start, greatPatience), {}, Precision::Bounds)) {
    best_ = std::make_shared<const Plan>(polished_);
}

LevelEngine::LevelEngine(const Plan& plan)
    : options_{.engine = EngineKind::Levels, .start = plan.nodes[0].pinned.value_or(Position())},
      workers_(1),
      budget_(std::numeric_limits<double>::infinity()),
      stage_(Stage::Polishing),
      best_(std::make_shared<const Plan>(plan)),
      polished_(plan) {}

Pass LevelEngine::pass(const std::stop_token& stop) {
    // The end of the budget is the plan, and must not look like a search that was cut short.
    const std::stop_source working;
    const std::stop_callback onStop(stop, [&working] { requestStop(working); });
    const std::jthread alarm = alarmAfter(budget_ - spent_, working);
    const Stopwatch watch;
    Pass done{"tuning", true, true};
    try {
        done = work(working.get_token());
    } catch (const Cancelled&) {
        throwIfStopped(stop);
    }
    spent_ += watch.seconds();
    return done;
}

Pass LevelEngine::work(const std::stop_token& stop) {
    if (const int top = stage_ == Stage::Choosing ? nextTop() : none; top != none) {
        tableBegan_ = spent_;
        tableValue_ = sweeps_ = 0;
        table_.reset();
        table_ = std::make_unique<LevelTable>(options_.start.players(), top, workers_, stop);
        stage_ = Stage::Sweeping;
    }
    if (stage_ == Stage::Sweeping) {
        sweep(stop);
        return {fmt::format("{} levels", table_->grid().top())};
    }
    if (stage_ == Stage::Tracing) {
        secondsPerWork_ =
            (spent_ - tableBegan_) / workOn(options_.start.players(), table_->grid().top());
        Plan traced = table_->planFrom(options_.start, stop);
        trim(traced, leastUse);
        tracedSize_ = sizeOf(traced.nodes);
        if (!options_.size && tracedSize_ < 2.0 * mostNodes()) shrink(traced, mostNodes(), stop);
        offer(traced);
        tunePlan(traced, stepsAfterTracing, stop);
        offer(traced);
        stage_ = Stage::Choosing;
        return {"tuning", true, std::isinf(budget_)};
    }
    stage_ = Stage::Polishing;
    polish(stop);
    constexpr double rounding = 1e-9;  // A plan this near to the upper bound ends the search.
    return {"reshaping", true,
            best_->value() >=
                Rational(bothBitsBound(options_.start) / options_.start.mass()).get_d() - rounding};
}

int LevelEngine::nextTop() const {
    if (options_.size) return table_ ? none : *options_.size;
    // Shrinking a fine grid's strategy loses more than a coarser grid does.
    if (tracedSize_ > mostNodes()) return none;
    const int players = options_.start.players();
    // The first grid is a small one, which also measures the machine. The smallest of all is tried
    // even if the first guess at the machine's speed puts it somewhat over the budget.
    constexpr double firstGridsInBudget = 20, mostOverrun = 3;
    const double time = table_ ? solvingPart * budget_ - spent_ : budget_ / firstGridsInBudget;
    const int last = table_ ? table_->grid().top() : leastTop - 1;
    int top = last;
    const auto fits = [&](int levels, double seconds) {
        return LevelTable::bytesNeeded(players, levels) < availableMemory() / 2 &&
               workOn(players, levels) * secondsPerWork_ < seconds;
    };
    while ((top == last || !options_.maxPositions) && fits(top + 1, time)) ++top;
    if (top > last) return top;
    return !table_ && fits(leastTop, mostOverrun * budget_) ? leastTop : none;
}

void LevelEngine::sweep(const std::stop_token& stop) {
    const double largestGain = table_->sweep(workers_, stop);
    const double before = std::exchange(tableValue_, table_->estimate(options_.start.portions()));
    if (!isStillRising(tableValue_ - before, largestGain) || ++sweeps_ == options_.iterations ||
        spent_ > solvingPart * budget_)
        stage_ = Stage::Tracing;
}

/// Tuning alone soon ends at a local best, so new shapes come in between.
void LevelEngine::polish(const std::stop_token& stop) {
    // These keep a round short: the entries of a plan, the nodes of one that may get new splits,
    // and the new positions that are tried for them.
    constexpr int mostEntries = 24'000, mostForSprouting = 1500, sproutingTrials = 150;
    constexpr int roundsToRestart = 12;  // Then the search goes back to the best plan.
    if (polishings_ % roundsToRestart == 0) polished_ = *best_;
    const int size = sizeOf(polished_.nodes),
              most = std::min(mostNodes(), mostEntries / options_.start.size());
    if (polishings_ % 3 == 1 && size < most) unshare(polished_, size / 4);
    if (polishings_ % 3 == 2 && size < mostForSprouting)
        sprout(polished_, sproutingTrials, random_, stop);
    ++polishings_;
    shrink(polished_, std::max(most, std::min(size, mostNodes())), stop);
    tunePlan(polished_, stepsInPolishing, stop);
    offer(polished_);
    rewire(polished_, stop);
    trim(polished_, leastUse);
    offer(polished_);
}

void LevelEngine::offer(const Plan& plan) {
    const auto worthOf = [this](const Plan& offered) {
        // One that is too large counts only as long as there is no other.
        return offered.value() - (sizeOf(offered.nodes) > mostNodes() && !options_.size ? 1 : 0);
    };
    if (worthOf(plan) > worthOf(*best_) + roundingSlack) best_ = std::make_shared<const Plan>(plan);
}

std::vector<double> LevelEngine::levels() const {
    if (stage_ != Stage::Sweeping && stage_ != Stage::Tracing) return {};
    return {table_->grid().levels().begin(),
            table_->grid().levels().begin() + table_->grid().top() + 1};
}

Protocol LevelEngine::propose(Effort effort, const std::stop_token& stop) const {
    if (effort == Effort::Glance || options_.maxPositions ||
        tableValue_ <= best_->value() + roundingSlack)
        return best_->protocol(roundingSlack);
    Plan traced = table_->planFrom(options_.start, stop);
    trim(traced, leastUse);
    return (traced.value() > best_->value() ? traced : *best_).protocol(roundingSlack);
}

Protocol LevelEngine::proposeFrom(const Position& position, const std::stop_token& stop) const {
    return table_ ? table_->planFrom(position, stop).protocol(roundingSlack)
                  : droppingOut(position, greatPatience);
}

Estimate LevelEngine::estimate(const std::vector<int>& entries) const {
    const std::vector<double> position(entries.begin(), entries.end());
    return {table_ ? table_->estimate(position) : droppingOutLimit(position)};
}

}  // namespace splitgame
