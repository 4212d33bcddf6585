#pragma once

#include "plan/plan.h"
#include "replay/frame.h"
#include "search/rays/kept_trace.h"

namespace splitgame {

/// A search that can be watched at any pace, and wound back. While it runs, it keeps only what the
/// engine would forget. All other work is done for the frames that somebody asks for.
class Recording {
public:
    /// Throws InputError for options that cannot run.
    explicit Recording(const SearchOptions& options) : search_(options) {}

    Search& search() { return search_; }
    /// Calls `advanced` on this thread for the set-up and for each pass.
    SearchResult run(const std::function<void(const SearchProgress&)>& advanced = {});

    /// On any thread: the result, or else the best protocol of the passes so far, not yet proved.
    /// Empty while there is none. May wait for the end of a pass.
    std::optional<Protocol> bestSoFar(const std::stop_token& stop = {});

    /// On any thread, for a moment that the search has come to. May wait for the end of a pass.
    Frame frame(FrameWish wish, const std::stop_token& stop = {});
    /// The lattice's splits behind one value: the paper's Algorithm 2, and its linear program.
    AnalysisPtr protocolBehind(const FrameWish::Probe& probe, const std::stop_token& stop = {});

private:
    struct Take {
        SearchProgress progress;
        std::shared_ptr<const RayRows> rows;
        KeptTracePtr trace;
        LevelsFrame levels;
        std::shared_ptr<const Plan> plan;

        /// The best by then. Empty while there is none, and for the lattice, which has a history.
        std::optional<Protocol> protocol(const std::stop_token& stop) const;
    };
    void record(const SearchProgress& progress, const Engine& engine);
    /// Does nothing for the other engines. Returns the seconds that it waited for the engine.
    double withLattice(const std::function<void(LatticeReplay&)>& use);
    RaysFrame raysFrame(const std::vector<Take>& takes, int pass, Shading shading,
                        const std::stop_token& stop);

    Search search_;

    std::mutex takesMutex_;
    std::vector<Take> takes_;
    std::optional<SearchResult> result_;

    /// Guards all below, which one frame keeps for the next.
    std::mutex framingMutex_;
    std::optional<LatticeReplay> replay_;
    std::shared_ptr<const Folding> folding_;
    AnalysisPtr proved_;
    int provedPass_ = none;
    std::shared_ptr<const RayRows> bestKnownFor_;
    std::vector<float> bestKnownProfits_;
};

}  // namespace splitgame
