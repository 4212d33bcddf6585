#pragma once

#include <functional>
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

/// Whether the speaker of `step` is also that of the split `next`, which is played at its part.
bool keepsTheWord(const Graph& graph, const Step& step, SplitId next);

struct RoundStatistics {
    /// For each number of rounds: the success probability collected, and the chance of ending.
    std::vector<double> payoff;
    std::vector<double> ending;
};
/// Gets the chance that play is at a node after so many rounds, where it then ends or somebody
/// speaks.
using RoundObserver = std::function<void(int rounds, NodeId node, double chance)>;
/// Ends when all but a thousandth of the conversations have.
RoundStatistics roundStatistics(const Analysis& analysis, const std::stop_token& stop = {},
                                const RoundObserver& observer = {});

struct Loop {
    std::vector<Step> steps;
    /// The part of the first position's mass that comes back along exactly these steps.
    Rational returning;
    /// Whether the same player speaks at every step, and again after the last.
    bool hasOneSpeaker = true;
};

/// A strongly connected part.
struct Cycle {
    /// Where its first loop begins.
    NodeId head = none;
    std::vector<NodeId> members;
    Returning returning;
    /// How many more splits it needs if it is written out lap by lap, until stopping after the last
    /// lap costs the score less than `closeEnough`.
    double savedSplits = 0;
    static constexpr double closeEnough = 1e-9;

    /// The shortest loops through its heaviest positions.
    std::vector<Loop> loops;
};
/// Those that save most come first, unless less than 1% returns to them. So do the loops along
/// which most returns.
std::vector<Cycle> listCycles(const Analysis& analysis, const std::stop_token& stop = {});

/// The success probability if play may go on from `head` at most 0, 1, … `most` times, and must
/// stop there after that.
std::vector<double> unrolledValues(const Analysis& analysis, NodeId head, int most);

}  // namespace splitgame
