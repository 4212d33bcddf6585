#pragma once

#include "layout/diagram.h"
#include "layout/embedding.h"

namespace splitgame {

/// How a diagram's references reach their homes.
struct Links {
    /// Its first nodes are the items.
    Embedding embedding;
    /// For each item: whether it closes a cycle, and the lane by which its arc climbs or -1.
    std::vector<bool> closesCycle;
    std::vector<int> lanes;
};

/// Joins references to their homes, and gives arcs to those that close cycles, wherever that takes
/// a short edge and no crossing. The nearest come first, and before them those of the last picture.
Links drawLinks(Diagram& diagram, const Analysis& analysis, const DiagramSpec& spec,
                const std::stop_token& stop);

/// Whether the strategy can come back to where this part came from.
bool staysOnCycle(const Diagram& diagram, const Diagram::Item& item, const Analysis& analysis);

}  // namespace splitgame
