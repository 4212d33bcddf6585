#pragma once

#include "document/job.h"
#include "protocol/valuation.h"

namespace splitgame::app {

/// The proved bounds on a position's value, for each unit of its mass.
struct RateBounds {
    ProvedValue bestKnown;
    Rational ceiling;
    /// Why the ceiling file was left out, if it was.
    std::string problem;
};

/// Looks up bounds in the background, and remembers them for all queries.
class BoundsQuery {
public:
    /// Calls `found` at once if the answer is remembered. A new question cancels the last.
    void ask(const Position& position, const std::function<void(const RateBounds&)>& found,
             const Job::Failed& failed = {});

private:
    Job job_;
};

}  // namespace splitgame::app
