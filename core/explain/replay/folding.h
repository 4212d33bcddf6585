#pragma once

#include "protocol/analysis.h"

namespace splitgame {

class LatticeReplay;

/// What the linear program makes of a search's splits, told by one of their cycles.
struct Folding {
    /// A step to the next position: one part of a split, or with no speaker, a multiple.
    struct Link {
        Position to;
        int speaker = none;
        int factor = 1;
    };
    /// From a position to the next one on its ray. The oldest lap has no links.
    struct Lap {
        Position head;
        /// That gave the head this value.
        int iteration = 0;
        /// The head's value over its mass.
        double rate = 0;
        std::vector<Link> links;
    };

    /// The head's rate if play goes round the closed cycle so often before it follows the laps.
    double rateAfter(int moreLaps) const;

    /// All that the linear program was given.
    AnalysisPtr proposed;
    /// For each of those splits, whether the optimum plays it.
    std::vector<bool> isUsed;
    /// The newest first. Empty if there is no cycle.
    std::vector<Lap> laps;
    /// Whether the search made the laps itself. Otherwise they are the cycle, cut open to show it.
    bool isSearchsOwn = false;
    /// Of the closed cycle: the part of the head's mass that comes back, and the head's rate.
    double returning = 0;
    double limit = 0;
};

/// `lattice` is null for a search that keeps no history.
Folding foldingOf(const AnalysisPtr& proposed, LatticeReplay* lattice,
                  const std::stop_token& stop = {});

}  // namespace splitgame
