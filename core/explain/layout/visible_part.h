#pragma once

#include "layout/diagram.h"

namespace splitgame {

/// The nodes of a graph whose splits a DiagramSpec shows.
class VisiblePart {
public:
    VisiblePart(const Analysis& analysis, const DiagramSpec& spec)
        : analysis_(analysis), spec_(spec), budget_(spec.detail) {}

    /// Spends what is left of the detail on the heaviest nodes below a root.
    void expandFrom(NodeId root);
    bool isExpanded(NodeId node) const { return expanded_.contains(node); }
    /// The first few, and the leading one, in the protocol's order.
    std::vector<SplitId> splitsShownAt(NodeId node) const;

private:
    const Analysis& analysis_;
    const DiagramSpec& spec_;
    int budget_;
    std::unordered_set<NodeId> expanded_;
};

}  // namespace splitgame
