#pragma once

#include "line/line_of_play.h"

namespace splitgame {

/// For every node, the line to it that carries the most mass. It uses variations only where the
/// strategy does not lead, and begins at an unattached split only where the start does not.
class HeaviestLines {
public:
    explicit HeaviestLines(AnalysisPtr analysis);
    /// All who hold the lines of one analysis at one time share them. Any thread may get them, and
    /// ask for `arrivalAt` and `parentOf`. The other members remember, so they are for one thread
    /// only.
    static std::shared_ptr<const HeaviestLines> of(const AnalysisPtr& analysis);

    LineOfPlay to(NodeId node) const;
    /// A line to this very orientation if a short one exists, and otherwise to the ray. Empty if
    /// the ray is not in the protocol.
    std::optional<LineOfPlay> to(const Position& position) const;
    /// Where the line to a node ends. Remembers, so that a table can ask for all.
    const Position& positionOf(NodeId node) const;

    /// The last step of the line to a node, and the node before it; `none` where a line begins.
    const Step& arrivalAt(NodeId node) const { return arrivals_[node]; }
    NodeId parentOf(NodeId node) const;

    /// A longer line begins later than at its root.
    static constexpr int mostTurns = 2000;

private:
    void spreadFrom(NodeId root, std::vector<double>& costs);

    AnalysisPtr analysis_;
    std::vector<Step> arrivals_;
    mutable std::unordered_map<NodeId, Position> positions_;
};

/// The heaviest line has the least sum of these. A variation costs more than any line without one.
double costOfStep(const Analysis& analysis, const Step& step);

/// The position at which a line begins at a node: the start, or a split's whole as it is written.
const Position& rootPosition(const Graph& graph, NodeId node);

}  // namespace splitgame
