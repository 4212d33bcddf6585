#include "replay/recording.h"

#include "hints/advisor.h"
#include "replay/lattice_frames.h"
#include "search/levels/level_engine.h"
#include "search/rays/ray_engine.h"
#include "search/signing.h"
#include "support/size.h"
#include "support/stopwatch.h"

namespace splitgame {
namespace {

/// The advisor's value is concave in the other player's mass, so thirds close in on the best.
float bestKnownProfit(double p, double q, double price) {
    const auto profitAt = [&](double n) {
        return Advisor::shared().estimate(std::array{p, 1 - p, n * q, n * (1 - q)}) - price * n;
    };
    double low = 0, high = 1 / price;
    while (high - low > 1e-4) {
        const double third = (high - low) / 3;
        profitAt(low + third) < profitAt(high - third) ? low += third : high -= third;
    }
    return static_cast<float>(profitAt(low));
}

bool onOneGrid(const std::shared_ptr<const RayRows>& first,
               const std::shared_ptr<const RayRows>& second) {
    return first && second && first->odds == second->odds && first->price == second->price;
}

}  // namespace

std::vector<Act> actsAfter(const SearchOptions& options, const SearchResult& result) {
    if (options.engine == EngineKind::Levels) return {Act::Result};
    std::vector<Act> acts{Act::Fade};
    if (result.proposed->summary().cycles > 0) acts = {Act::Chain, Act::Fold, Act::Fade, Act::Rise};
    if (options.engine == EngineKind::Rays) acts.push_back(Act::Result);
    return acts;
}

SearchResult Recording::run(const std::function<void(const SearchProgress&)>& advanced) {
    SearchResult result = search_.run([&](const SearchProgress& progress, const Engine& engine) {
        record(progress, engine);
        if (advanced) advanced(progress);
    });
    const std::scoped_lock lock(takesMutex_);
    result_ = result;
    return result;
}

void Recording::record(const SearchProgress& progress, const Engine& engine) {
    Take take{progress};
    const std::scoped_lock lock(takesMutex_);
    if (const auto* rays = dynamic_cast<const RayEngine*>(&engine)) {
        take.rows = rays->table().rows();
        take.trace = rays->leader();
    }
    if (const auto* levels = dynamic_cast<const LevelEngine*>(&engine)) {
        take.levels = {levels->levels()};
        take.plan = levels->best();
    }
    takes_.push_back(std::move(take));
}

std::optional<Protocol> Recording::Take::protocol(const std::stop_token& stop) const {
    if (trace) return trace->protocol(stop);
    return plan ? std::optional(plan->protocol(LevelEngine::roundingSlack)) : std::nullopt;
}

std::optional<Protocol> Recording::bestSoFar(const std::stop_token& stop) {
    std::unique_lock lock(takesMutex_);
    if (result_) return result_->optimized.analysis->protocol();
    if (takes_.empty()) return std::nullopt;
    const Take last = takes_.back();
    lock.unlock();

    // What was recorded can be read without holding the search up.
    std::optional<Protocol> best = last.protocol(stop);
    if (search_.options().engine == EngineKind::Lattice)
        search_.inspect([&](const Engine& engine) { best = engine.propose(Effort::Glance, stop); });
    return best ? std::optional(signedBy(search_.options(), true, std::move(*best))) : std::nullopt;
}

double Recording::withLattice(const std::function<void(LatticeReplay&)>& use) {
    if (search_.options().engine != EngineKind::Lattice) return 0;
    const Stopwatch watch;
    double waited = 0;
    search_.inspect([&](const Engine& engine) {
        waited = watch.seconds();
        if (!replay_) replay_.emplace(dynamic_cast<const LatticeEngine&>(engine));
        use(*replay_);
    });
    return waited;
}

AnalysisPtr Recording::protocolBehind(const FrameWish::Probe& probe, const std::stop_token& stop) {
    Protocol protocol{.start = positionAt(probe.point, search_.options().start.players())};
    protocol.title = "From " + protocol.start.text();
    search_.inspect([&](const Engine& engine) {
        protocol.splits = dynamic_cast<const LatticeEngine&>(engine).history().proof(
            probe.point, probe.step, stop);
    });
    return optimize(analyse(std::move(protocol), stop), stop).analysis;
}

RaysFrame Recording::raysFrame(const std::vector<Take>& takes, int pass, Shading shading,
                               const std::stop_token& stop) {
    RaysFrame frame{takes[pass].rows};
    if (!frame.rows) return frame;
    while (onOneGrid(takes[pass - frame.passOnGrid].rows, frame.rows)) ++frame.passOnGrid;
    const RayRows& rows = *frame.rows;
    if (shading == Shading::Distance && !onOneGrid(bestKnownFor_, frame.rows)) {
        std::vector<float> profits;
        for (int cell = 0; cell < sizeOf(rows.cells); ++cell) {
            throwIfStopped(stop);
            profits.push_back(bestKnownProfit(rows.odds[cell % sizeOf(rows.odds)],
                                              rows.odds[1 + cell / sizeOf(rows.odds)], rows.price));
        }
        bestKnownProfits_ = std::move(profits);
        bestKnownFor_ = frame.rows;
    }
    for (int cell = 0; cell < sizeOf(rows.cells); ++cell) {
        const RayRows::Cell& now = rows.cells[cell];
        const float before =
            frame.passOnGrid > 1 ? takes[pass - 1].rows->cells[cell].best : now.unsplit;
        const float shade =
            shading == Shading::Change ? now.best - before : bestKnownProfits_[cell] - now.best;
        frame.shades.push_back(shade > RayRows::noise ? shade : 0);
    }
    return frame;
}

Frame Recording::frame(FrameWish wish, const std::stop_token& stop) {
    const SearchOptions& options = search_.options();
    // That takes a second, for which the search should not be held up.
    if (wish.shading == Shading::Distance) Advisor::shared().prepare(options.start.players());
    const std::scoped_lock framing(framingMutex_);
    const Stopwatch watch;
    std::unique_lock lock(takesMutex_);
    const std::vector<Take> takes = takes_;
    const std::optional<SearchResult> result = result_;
    lock.unlock();

    const int lastPass = sizeOf(takes) - 1;
    Frame frame{std::move(wish), options};
    Moment& moment = frame.wish.moment;
    const auto climbUpTo = [&](int pass) {
        for (const Take& take : std::span(takes).first(pass + 1))
            frame.climb.push_back(take.progress.value);
    };
    if (result && moment.tick > lastPass) {
        climbUpTo(lastPass);
        const std::vector<Act> acts = actsAfter(options, *result);
        frame.act = acts.at(moment.tick - lastPass - 1);
        frame.isLast = frame.act == acts.back();
        frame.analysis = result->optimized.analysis;
        // There is none if the search was stopped while it was set up.
        if (!takes.empty()) frame.progress = takes.back().progress;
        frame.progress.value = result->searchValue;
        moment.update = Moment::whole;
        if (options.engine == EngineKind::Levels) {
            frame.levels.emplace();
            return frame;
        }
        if (frame.act == Act::Result) {
            frame.rays =
                takes.empty() ? RaysFrame() : raysFrame(takes, lastPass, frame.wish.shading, stop);
            return frame;
        }
        const auto fold = [&](LatticeReplay* replay) {
            folding_ = std::make_shared<const Folding>(foldingOf(result->proposed, replay, stop));
        };
        if (!folding_) withLattice([&](LatticeReplay& replay) { fold(&replay); });
        if (!folding_) fold(nullptr);
        frame.folding = folding_;
        return frame;
    }

    std::optional<Protocol> protocol;
    const double waited = withLattice([&](LatticeReplay& replay) {
        frame.lattice = latticeFrame(replay, frame.wish, lastPass, stop);
        if (provedPass_ != moment.passesOver())
            protocol = replay.engine().strategyAfter(moment.passesOver(), stop);
    });
    if (!frame.lattice) moment.update = Moment::whole;
    const Take& take = takes.at(moment.passesOver());
    if (options.engine == EngineKind::Rays)
        frame.rays = raysFrame(takes, moment.tick, frame.wish.shading, stop);
    if (take.plan) frame.levels = take.levels;
    // Most passes find no better protocol, and then the last frame's proof stands.
    if (protocol || !proved_ || take.trace != takes[provedPass_].trace ||
        take.plan != takes[provedPass_].plan) {
        if (!protocol) protocol = take.protocol(stop).value_or(Protocol{.start = options.start});
        protocol->title = searchTitle(options);
        proved_ = analyse(std::move(*protocol), stop, Precision::ExactIfSmall);
    }
    provedPass_ = moment.passesOver();
    frame.analysis = proved_;
    frame.progress = frame.lattice ? takes.at(frame.lattice->startStep).progress : take.progress;
    climbUpTo(moment.passesOver());
    frame.seconds = watch.seconds() - waited;
    return frame;
}

}  // namespace splitgame
