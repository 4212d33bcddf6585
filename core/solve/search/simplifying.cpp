#include "search/simplifying.h"

#include <atomic>
#include <future>

#include "refine/simplifier.h"
#include "search/watched_search.h"

namespace splitgame {
namespace {

AnalysisPtr shrunkTo(const AnalysisPtr& original, int positions, const Progress& progress) {
    Simplifier simplifier(original);
    simplifier.retitle();
    return simplifier.shrinkTo(positions, progress);
}

/// Null if there is no memory for it.
AnalysisPtr searchedAfresh(const SearchOptions& options, const Progress& progress) {
    try {
        return searchWatchedBy(options, progress);
    } catch (const InputError&) {
        return nullptr;
    } catch (const std::bad_alloc&) {
        return nullptr;
    }
}

}  // namespace

Simplified simplify(const AnalysisPtr& original, int positions, const Progress& progress,
                    bool searches) {
    constexpr int mostToShrinkWithCare = 2'000;
    const int size = original->summary().positions;
    // One split needs up to three positions, so below that there is little to search for.
    if (!searches || positions >= size || positions < 3)
        return {shrunkTo(original, positions, progress)};

    const Position& start = original->protocol().start;
    const SearchOptions options{
        .engine = start.players() == 2 ? EngineKind::Rays : EngineKind::Levels,
        .start = start,
        .maxPositions = positions,
        .threads = 1};
    Simplified result{.command = commandLine(options),
                      .wasRough = size > mostToShrinkWithCare && size / 4 > positions};
    std::array<std::atomic<double>, 2> done{};
    const auto half = [&](int which, const std::stop_token& enough) {
        return Progress(progress.stop(), enough, [&, which](double part) {
            done[which] = part;
            progress.reach((done[0] + done[1]) / 2);
        });
    };
    std::future<AnalysisPtr> searched =
        std::async([&] { return searchedAfresh(options, half(0, progress.enough())); });
    const std::stop_source atOnce;
    requestStop(atOnce);
    result.shrunk = shrunkTo(original, positions,
                             half(1, result.wasRough ? atOnce.get_token() : progress.enough()));
    result.wasRough = result.wasRough || progress.hasHadEnough();
    result.fresh = searched.get();
    // Less than this is the rounding of a search.
    const Rational worthwhile(1, 1'000'000);
    if (result.fresh && result.fresh->successProbability().value <=
                            result.shrunk->successProbability().value + worthwhile)
        result.fresh = nullptr;
    return result;
}

}  // namespace splitgame
