#pragma once

#include "line/line_of_play.h"

namespace splitgame {

/// The protocol that a person is working on: the line's splits, and elsewhere those that earn most,
/// whether they beat stopping yet or not.
struct Work {
    Work(const Analysis& analysis, const LineOfPlay& line);
    /// Its `splits` alone, which are far quicker to find than the flows.
    static Strategy splitsOf(const Analysis& analysis, const LineOfPlay& line);

    bool plays(NodeId node, SplitId id) const { return flows[node] > 0 && splits[node] == id; }

    Strategy splits;
    /// The part of the start's mass that would arrive at each node.
    std::vector<double> flows;
};

}  // namespace splitgame
