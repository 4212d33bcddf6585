#pragma once

#include <optional>

#include "hints/advisor.h"
#include "line/line_of_play.h"

// `rounds` are those that are left at the position in question, and `limit` is that of a whole
// play.
namespace splitgame {

struct Suggestion {
    Split split;
    /// About what the best known play earns after it, for each unit of mass.
    double rate = 0;
};

/// A few good splits at any position, the simplest numbers first. None if nothing beats stopping.
std::vector<Suggestion> suggestSplits(const Advisor& advisor, const Position& position,
                                      const std::stop_token& stop = {}, RoundLimit rounds = {});

/// About what a split gives up against the best known play, for each unit of its mass.
double estimateLoss(const Advisor& advisor, const Split& split, RoundLimit rounds = {});

/// About what the best known play earns after a split, for each unit of its mass.
double estimateRateAfter(const Advisor& advisor, const Split& split, RoundLimit rounds = {});

/// About what the work on a line would score, with the best known play wherever it stops now.
double couldReach(const Advisor& advisor, const Analysis& analysis, const LineOfPlay& line,
                  RoundLimit limit = {});

/// Where better play would add the most, if anywhere.
struct MostToGain {
    /// A leaf that could go on, or a split that loses.
    std::optional<NodeId> anywhere;
    std::optional<NodeId> atALeaf;
};
/// Follows the line, and elsewhere the leading splits, so it also guides work that does not pay
/// yet.
MostToGain mostToGain(const Advisor& advisor, const Analysis& analysis,
                      const LineOfPlay& line = LineOfPlay(), RoundLimit limit = {});

}  // namespace splitgame
