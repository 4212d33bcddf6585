#include "search/search.h"

#include <future>

#include "constructions/constructions.h"
#include "refine/simplifier.h"
#include "search/lattice/lattice_engine.h"
#include "search/levels/level_engine.h"
#include "search/rays/ray_engine.h"
#include "search/signing.h"
#include "search/split_limit.h"
#include "support/alarm.h"
#include "support/size.h"
#include "support/stopwatch.h"

namespace splitgame {
namespace {

/// The rest of a budget is kept for the proof.
constexpr double searchingPart = 0.85;

}  // namespace

Search::Search(SearchOptions options) : options_(std::move(options)) {
    checkSearch(options_);
}

template <class Change>
void Search::steer(Change change) {
    const std::scoped_lock lock(controlMutex_);
    change();
    controlChanged_.notify_all();
}

void Search::pause() {
    steer([this] { paused_ = true; });
}

void Search::resume() {
    steer([this] {
        paused_ = false;
        stepsAllowed_ = 0;
    });
}

void Search::step() {
    steer([this] {
        paused_ = true;
        ++stepsAllowed_;
    });
}

bool Search::isResting() {
    const std::scoped_lock lock(controlMutex_);
    return waiting_ && paused_ && stepsAllowed_ == 0;
}

void Search::setDelay(double seconds) {
    steer([&] { delay_ = seconds; });
}

void Search::abandon() {
    proving_.request_stop();
    stop();
}

void Search::inspect(const std::function<void(const Engine&)>& look) {
    // Announcing the wait keeps the search from taking the engine again at once.
    steer([this] { ++inspectors_; });
    const std::scoped_lock lock(engineMutex_);
    steer([this] { --inspectors_; });
    if (engine_) look(*engine_);
}

void Search::waitForTurn() {
    const Stopwatch waited;
    std::unique_lock lock(controlMutex_);
    const auto mayGo = [&] {
        return inspectors_ == 0 && (paused_ ? stepsAllowed_ > 0 : waited.seconds() >= delay_);
    };
    waiting_ = true;
    while (!stopToken().stop_requested() &&
           !controlChanged_.wait_for(lock, stopToken(), std::chrono::milliseconds(20), mayGo)) {
    }
    waiting_ = false;
    throwIfStopped(stopToken());
    if (paused_) --stepsAllowed_;
}

void Search::iterate(const Observer& observer, SearchResult& result) {
    const auto timed = [&](const auto& work) {
        std::jthread alarm;
        // The level search keeps its own time.
        if (options_.seconds && options_.engine != EngineKind::Levels) {
            alarm =
                alarmAfter(*options_.seconds * searchingPart - result.searchSeconds, searching_);
        }
        const Stopwatch watch;
        try {
            work();
        } catch (const Cancelled&) {
            result.searchSeconds += watch.seconds();
            throw;
        }
        result.searchSeconds += watch.seconds();
    };
    const SearchOptions own = firstWithinSplits(options_);
    SearchProgress progress{.pass = {"start", true, options_.iterations == 0}};
    for (bool started = false; !started || !progress.pass.endsSearch; started = true) {
        if (started) waitForTurn();
        const std::scoped_lock lock(engineMutex_);
        timed([&] {
            if (started) {
                progress.pass = engine_->pass(stopToken());
            } else if (options_.engine == EngineKind::Lattice) {
                engine_ = std::make_unique<LatticeEngine>(own, stopToken());
            } else if (options_.engine == EngineKind::Levels) {
                engine_ = std::make_unique<LevelEngine>(own);
            } else {
                engine_ = std::make_unique<RayEngine>(own);
            }
        });
        if (started && progress.pass.endsIteration) progress.iterations = ++result.iterations;
        progress.value = engine_->value();
        progress.seconds = result.searchSeconds;
        const double done = progress.pass.endsSearch ? 1 : engine_->progress();
        progress.expectedSeconds = done > 0 ? progress.seconds / done : 0;
        if (options_.seconds)
            progress.expectedSeconds = std::min(progress.expectedSeconds, *options_.seconds);
        if (observer) observer(progress, *engine_);
    }
}

AnalysisPtr Search::bestProposal() {
    const std::stop_token stop = proving_.get_token();
    const auto analysed = [&](Protocol protocol) {
        return analyse(signedBy(options_, searching_.stop_requested(), std::move(protocol)), stop);
    };
    // With more than two players, no search gives less than dropping out.
    const auto orConstruction = [&](AnalysisPtr found) {
        if (options_.start.players() == 2) return found;
        const AnalysisPtr built = analysed(droppingOut(options_.start, greatPatience));
        const bool wouldShrink =
            options_.engine == EngineKind::Levels &&
            built->summary().positions > options_.maxPositions.value_or(built->summary().positions);
        return !wouldShrink && built->successProbability().value > found->successProbability().value
                   ? built
                   : found;
    };
    if (!engine_) return orConstruction(analysed({.start = options_.start}));
    // The engine rests now, so others may read it at the same time.
    std::future<AnalysisPtr> glanced = std::async([&]() -> AnalysisPtr {
        std::optional<Protocol> protocol = engine_->bestGlance(stop);
        return protocol ? analysed(std::move(*protocol)) : nullptr;
    });
    const AnalysisPtr best = analysed(engine_->propose(Effort::Best, stop));
    const AnalysisPtr rival = glanced.get();
    return orConstruction(
        rival && rival->successProbability().value > best->successProbability().value ? rival
                                                                                      : best);
}

Optimized Search::improve(const AnalysisPtr& proposed) {
    constexpr int mostSplitsForAQuickSimplex = 500;
    const std::stop_token stop = proving_.get_token();
    Optimized optimized{proposed, sizeOf(proposed->protocol().splits)};
    // Whoever stopped the search is waiting, and the valuation has solved the same program.
    if (!searching_.stop_requested() || optimized.constraintsBefore <= mostSplitsForAQuickSimplex) {
        optimized = optimize(proposed, stop);
    } else if (optimized.constraintsAfter() < optimized.constraintsBefore) {
        optimized.analysis = analyse(proposed->reduced(), stop);
    }
    if (options_.maxPositions && optimized.analysis->summary().positions > *options_.maxPositions) {
        optimized.analysis = Simplifier(optimized.analysis, options_.rounds.has_value())
                                 .shrinkTo(*options_.maxPositions, stop);
    }
    if (options_.maxSplits) {
        const AnalysisPtr best =
            bestWithinSplits(optimized.analysis, options_, {stop, searching_.get_token()});
        optimized.analysis = std::make_shared<const Analysis>(
            signedBy(options_, searching_.stop_requested(), best->protocol()), *best);
    }
    return optimized;
}

SearchResult Search::run(const Observer& observer) {
    SearchResult result;
    try {
        iterate(observer, result);
    } catch (const Cancelled&) {
        result.cutShort = true;
    } catch (const std::bad_alloc&) {
        if (!engine_) throw;
        result.cutShort = result.ranOutOfMemory = true;
        stop();
    }
    const Stopwatch watch;
    result.proposed = bestProposal();
    result.optimized = improve(result.proposed);
    // The contest for the best with so many splits can be stopped too.
    if (options_.maxSplits && searching_.stop_requested()) result.cutShort = true;
    result.proofSeconds = watch.seconds();
    result.searchValue = engine_ && !options_.maxSplits
                             ? engine_->value()
                             : result.optimized.analysis->approximateRate(Graph::start);
    return result;
}

}  // namespace splitgame
