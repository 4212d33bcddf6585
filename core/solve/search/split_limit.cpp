// A ray search's protocol with N splits has N + 1 positions if its endings are one ray, and seldom
// more than N + 3. Its luck varies with the limit, so a lower one may do better. A limit on the
// rounds finds shapes that those miss, such as the best with six splits. So the contest is between
//
//     every limit on the positions from N - 8 to N + 4, and
//     every limit on the rounds, up to the first whose protocol has more than N splits.
//
// Whatever has too many splits is shrunk, and the winner is tuned.
#include "search/split_limit.h"

#include <algorithm>

#include "refine/simplifier.h"
#include "refine/tuning.h"
#include "search/watched_search.h"
#include "support/alarm.h"
#include "support/stopwatch.h"

namespace splitgame {
namespace {

/// Of a budget of time. The first search has the rest.
constexpr double contestPart = 0.7;
/// Nothing that an engine makes is larger, and sums with it do not overflow.
constexpr int mostCountedSplits = 10'000'000;

class Contest {
public:
    Contest(const SearchOptions& options, Progress progress)
        : options_(options),
          limit_(std::min({*options.maxSplits, options.maxPositions.value_or(mostCountedSplits),
                           mostCountedSplits})),
          progress_(std::move(progress)),
          best_(analyse({.start = options.start})) {}

    AnalysisPtr run(const AnalysisPtr& found) {
        enter(found);
        // Among so many splits one more or less gains next to nothing, and each search is long.
        constexpr int mostForRivals = 200;
        if (options_.engine == EngineKind::Rays && limit_ <= mostForRivals) {
            searchByRounds();
            searchByPositions();
        }
        if (limit_ <= mostForRivals && mayGoOn()) tuneTheBest();
        return best_;
    }

private:
    double secondsLeft() const { return *options_.seconds * contestPart - watch_.seconds(); }
    bool mayGoOn() const {
        return !progress_.hasHadEnough() && (!options_.seconds || secondsLeft() > 0);
    }

    void tuneTheBest() {
        const std::stop_source enough;
        const std::stop_callback onEnough(progress_.enough(), [&enough] { requestStop(enough); });
        const std::jthread alarm =
            options_.seconds ? alarmAfter(secondsLeft(), enough) : std::jthread();
        offer(tune(best_, LineOfPlay(options_.start), {progress_.stop(), enough.get_token()})
                  .analysis);
    }

    void searchByRounds() {
        for (int rounds = 1; rounds <= std::min(limit_, options_.rounds.value_or(limit_));
             ++rounds) {
            if (!mayGoOn() || rival(rounds, options_.maxPositions)->summary().splits > limit_)
                return;
        }
    }

    void searchByPositions() {
        constexpr int above = 4, below = 8;
        const int first = *firstWithinSplits(options_).maxPositions,
                  most = std::min(limit_ + above, options_.maxPositions.value_or(limit_ + above));
        for (int positions = most; positions >= std::max(3, limit_ - below); --positions) {
            if (mayGoOn() && positions != first) rival(options_.rounds, positions);
        }
    }

    AnalysisPtr rival(std::optional<int> rounds, std::optional<int> positions) {
        SearchOptions own = options_;
        own.maxSplits.reset();
        own.rounds = rounds;
        own.maxPositions = positions;
        // With the usual budget, it is the very search that the user could have run.
        constexpr double usualSeconds = 4, leastSeconds = 0.01;
        if (own.seconds) own.seconds = std::max(leastSeconds, secondsLeft());
        if (own.seconds >= usualSeconds) own.seconds.reset();
        AnalysisPtr found = searchWatchedBy(own, progress_.unreported());
        enter(found);
        return found;
    }

    void enter(AnalysisPtr found) {
        Simplifier simplifier(found, options_.rounds.has_value());
        // Each position that goes takes at most one split with it.
        while (found->summary().splits > limit_) {
            const Summary& summary = found->summary();
            found = simplifier.shrinkTo(summary.positions - (summary.splits - limit_),
                                        progress_.unreported());
        }
        offer(found);
    }

    void offer(const AnalysisPtr& found) {
        const Summary& summary = found->summary();
        const bool fits =
            summary.splits <= limit_ &&
            summary.positions <= options_.maxPositions.value_or(summary.positions) &&
            (!options_.rounds || (summary.rounds && summary.rounds <= options_.rounds));
        if (fits && found->successProbability().value > best_->successProbability().value)
            best_ = analyse(found->reduced(), progress_.stop());
    }

    const SearchOptions& options_;
    int limit_;
    Progress progress_;
    Stopwatch watch_;
    AnalysisPtr best_;
};

}  // namespace

SearchOptions firstWithinSplits(SearchOptions options) {
    if (!options.maxSplits) return options;
    const int splits = std::min(*options.maxSplits, mostCountedSplits);
    // With more players, the endings are many rays.
    const int positions = (options.engine == EngineKind::Rays ? 1 : 2) * splits + 1;
    options.maxPositions = std::min(positions, options.maxPositions.value_or(positions));
    if (options.seconds && options.engine == EngineKind::Rays) *options.seconds *= 1 - contestPart;
    return options;
}

AnalysisPtr bestWithinSplits(const AnalysisPtr& found, const SearchOptions& options,
                             const Progress& progress) {
    return Contest(options, progress).run(found);
}

}  // namespace splitgame
