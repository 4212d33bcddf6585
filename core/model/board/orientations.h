#pragma once

#include <span>
#include <vector>

#include "game/symmetry.h"
#include "protocol/insights.h"

namespace splitgame {

/// A node as play meets it: the graph's position of that node, after a symmetry.
struct Oriented {
    NodeId node = Graph::start;
    Symmetry symmetry;

    bool operator==(const Oriented&) const = default;
};

/// Follows play through a graph with the orientations that a `LineOfPlay` has, but with no
/// arithmetic on long numbers. That makes it fast enough for every position of a large protocol.
class Orientations {
public:
    explicit Orientations(AnalysisPtr analysis, const std::stop_token& stop = {});

    const Analysis& analysis() const { return *analysis_; }
    /// Of the graph's position.
    std::span<const double> portions(NodeId node) const {
        return std::span(portions_).subspan(static_cast<std::size_t>(node) * entries_, entries_);
    }

    /// A split at the position where it is played.
    struct Played {
        /// `none` where mass is only given up.
        int speaker = none;
        /// With the node `none` for a part that is zero or absent.
        std::array<Oriented, 2> parts;
    };
    Played play(const Oriented& at, SplitId id) const;
    /// The node of a position on one of the graph's rays, in that position's orientation.
    Oriented find(const Position& position) const;

private:
    struct Joints {
        /// From the split's whole to its node's position, and from its parts' nodes to the parts.
        Symmetry toNode;
        std::array<Symmetry, 2> toPart;
        std::int8_t speaker = none;
    };
    bool mayBeSymmetric(NodeId node) const;

    AnalysisPtr analysis_;
    int entries_;
    std::vector<double> portions_;
    std::vector<Joints> joints_;
};

}  // namespace splitgame
