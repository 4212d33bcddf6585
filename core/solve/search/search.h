#pragma once

#include <condition_variable>
#include <functional>
#include <memory>
#include <mutex>

#include "protocol/linear_program.h"
#include "search/engine.h"
#include "search/options.h"

namespace splitgame {

struct SearchProgress {
    Pass pass;
    /// Whole iterations so far.
    int iterations = 0;
    double value = 0;
    /// The time spent working, without pauses, and a guess at the whole; 0 while there is none.
    double seconds = 0;
    double expectedSeconds = 0;
};

struct SearchResult {
    /// The proved protocol, and what the linear program did to get it.
    Optimized optimized;
    /// The engine's own estimate, before the linear program. With `maxSplits`, the result's value.
    double searchValue = 0;
    int iterations = 0;
    /// Whether a Stop or the clock ended the search.
    bool cutShort = false;
    double searchSeconds = 0;
    /// Extraction, linear program and proof.
    double proofSeconds = 0;
    /// Whether it was cut short by a lack of memory.
    bool ranOutOfMemory = false;
    /// What the linear program was given: every split that the search offered.
    AnalysisPtr proposed;
};

/// One run of an engine, from its options to a proved protocol. One thread calls `run`; any other
/// may steer it meanwhile.
class Search {
public:
    /// Throws InputError for options that `checkSearch` refuses.
    explicit Search(SearchOptions options);

    using Observer = std::function<void(const SearchProgress&, const Engine&)>;
    /// Calls `observer` before the first pass and after each, on this thread. However the search
    /// ends, its result is at least as good as any glance that the observer could have taken.
    SearchResult run(const Observer& observer = {});

    const SearchOptions& options() const { return options_; }

    /// Pausing takes effect when the current pass ends.
    void pause();
    void resume();
    /// Runs one more pass, then pauses.
    void step();
    /// Whether a pause has taken effect, so that nothing is being computed.
    bool isResting();
    /// Waits this long between passes.
    void setDelay(double seconds);
    /// Ends the search at once. `run` still proves and returns the best protocol so far.
    void stop() { searching_.request_stop(); }
    /// Ends the proof too: `run` throws Cancelled.
    void abandon();
    /// For work in an observer that a Stop should end.
    std::stop_token stopToken() const { return searching_.get_token(); }

    /// Calls `look` between two passes, or after the last. Does nothing before the engine exists.
    void inspect(const std::function<void(const Engine&)>& look);

private:
    void iterate(const Observer& observer, SearchResult& result);
    AnalysisPtr bestProposal();
    Optimized improve(const AnalysisPtr& proposed);
    void waitForTurn();
    template <class Change>
    void steer(Change change);

    SearchOptions options_;
    std::stop_source searching_;
    std::stop_source proving_;

    std::mutex engineMutex_;
    std::unique_ptr<Engine> engine_;

    std::mutex controlMutex_;
    std::condition_variable_any controlChanged_;
    bool paused_ = false;
    bool waiting_ = false;
    int stepsAllowed_ = 0;
    int inspectors_ = 0;
    double delay_ = 0;
};

}  // namespace splitgame
