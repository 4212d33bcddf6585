#pragma once

#include <vector>

#include "protocol/analysis.h"

// What a person asks of a protocol that is too large to read. All of it describes the strategy.
namespace splitgame {

/// One edge: a part of a split.
struct Step {
    SplitId split = none;
    int part = 0;
    bool operator==(const Step&) const = default;
};

struct RoundStatistics {
    /// For each number of rounds: the success probability collected, and the chance of ending.
    std::vector<double> payoff;
    std::vector<double> ending;
};
/// Ends when all but a thousandth of the conversations have.
RoundStatistics roundStatistics(const Analysis& analysis, const std::stop_token& stop = {});

struct Loop {
    std::vector<Step> steps;
    /// The part of the first position's mass that comes back along exactly these steps.
    Rational returning;
    /// What the score would lose if the plays that come back along these steps had to stop.
    double adds = 0;
};

/// A strongly connected part.
struct Cycle {
    /// Its heaviest position.
    NodeId head = none;
    std::vector<NodeId> members;
    Returning returning;
    /// What the score would lose if the plays that come back to the head had to stop there.
    double adds = 0;
    /// The shortest loops through its heaviest positions.
    std::vector<Loop> loops;
};
/// Those that add most come first, and so do their loops.
std::vector<Cycle> listCycles(const Analysis& analysis, const std::stop_token& stop = {});

/// The success probability if play may go on from `head` at most 0, 1, … `most` times, and must
/// stop there after that.
std::vector<double> unrolledValues(const Analysis& analysis, NodeId head, int most);

}  // namespace splitgame
