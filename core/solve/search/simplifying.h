#pragma once

#include "protocol/analysis.h"
#include "support/progress.h"

namespace splitgame {

/// A protocol at a wanted size, in the two ways of getting there.
struct Simplified {
    AnalysisPtr shrunk;
    /// What a search from the same start finds within that size. Null unless it earns more.
    AnalysisPtr fresh;
    /// The command line of that search.
    std::string command;
    /// The user had had enough, or little of a large protocol was to be left: shrinking that with
    /// care takes minutes and still loses to the search.
    bool wasRough = false;

    /// The fresh one only where shrinking was rough, since otherwise it is not what was asked for.
    const AnalysisPtr& chosen() const { return wasRough && fresh ? fresh : shrunk; }
};

/// Shrinks a protocol, and meanwhile searches afresh unless told not to. `progress` may hear from
/// either thread.
Simplified simplify(const AnalysisPtr& original, int positions, const Progress& progress = {},
                    bool searches = true);

}  // namespace splitgame
