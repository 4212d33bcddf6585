#pragma once

#include <optional>

#include "hints/advisor.h"
#include "line/line_of_play.h"

namespace splitgame {

struct Suggestion {
    Split split;
    /// About what the best known play earns after it, for each unit of mass.
    double rate = 0;
};

/// A few good splits at any position, the simplest numbers first. None if nothing beats stopping.
std::vector<Suggestion> suggestSplits(const Advisor& advisor, const Position& position,
                                      const std::stop_token& stop = {});

/// About what a split gives up against the best known play, for each unit of its mass.
double estimateLoss(const Advisor& advisor, const Split& split);

/// The best single split into small whole numbers whose parts have known values, with the splits
/// that earn those. Empty if there is none, or if the position's own value is known.
std::optional<Protocol> plainFinish(const Position& position);

struct Finishes {
    /// The plain one if it loses little.
    Protocol readable;
    /// Then the long one, if that earns more.
    std::optional<Protocol> stronger;
};
Finishes finishReadably(const Advisor& advisor, const Position& position,
                        const std::stop_token& stop = {});

/// About what the work on a line would score, with the best known play wherever it stops now.
double couldReach(const Advisor& advisor, const Analysis& analysis, const LineOfPlay& line);

/// The node at which better play would add the most, if there is any: a leaf that could go on,
/// or a split that loses. Follows leading splits, so it also guides work that does not pay yet.
std::optional<NodeId> mostToGain(const Advisor& advisor, const Analysis& analysis);

/// The splits that finish every leaf, heaviest first, in variations and unattached splits too.
std::vector<Split> finishLeaves(const Advisor& advisor, const Analysis& analysis,
                                const std::stop_token& stop = {});

}  // namespace splitgame
