#pragma once

#include <unordered_map>

#include "layout/diagram.h"

namespace splitgame {

/// The nodes of a graph that a DiagramSpec shows, and the tree along which they are drawn.
class VisiblePart {
public:
    VisiblePart(const Analysis& analysis, const DiagramSpec& spec);

    /// The start or the centre, then what is unattached.
    const std::vector<NodeId>& roots() const { return roots_; }
    bool isExpanded(NodeId node) const { return expanded_.contains(node); }
    /// The edges that a node shows, those of its leading split first.
    std::vector<Step> stepsAt(NodeId node) const;
    /// Whether the step's target is drawn at the end of this step, and not elsewhere.
    bool isBranch(const Step& step) const;
    bool closesCycle(const Step& step) const;

    /// What a stub hides: the positions that it leads to, and its part of the first root's payoff.
    struct Hidden {
        int positions = 0;
        bool hasMore = false;
        double payoff = 0;
    };
    Hidden hiddenBy(NodeId stub) const;

private:
    NodeId targetOf(const Step& step) const { return graph_.move(step.split).to[step.part]; }
    bool hasSplits(NodeId node) const { return node != none && !graph_.splitsAt(node).empty(); }
    void expandFrom(NodeId root);
    void addUnattachedRoots();
    void chooseBranches(NodeId root);
    void deepenBranches(NodeId root, const std::unordered_set<NodeId>& members);
    void countHidden();
    void sharePayoff();

    const Analysis& analysis_;
    const Graph& graph_;
    const DiagramSpec& spec_;
    int budget_;
    std::vector<NodeId> roots_;

    std::unordered_set<NodeId> expanded_;
    struct Place {
        Step branch;
        int depth = 0;
    };
    std::unordered_map<NodeId, Place> places_;
    std::vector<NodeId> stubs_;
    std::unordered_map<NodeId, Hidden> hidden_;
};

}  // namespace splitgame
