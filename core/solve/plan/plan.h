#pragma once

#include "protocol/analysis.h"

namespace splitgame {

/// A strategy for any number of players in floating point, free to move.
///
/// Each part of a split takes as much of the position that it leads to as fits under it, and gives
/// up the rest. So a plan is legal wherever its positions lie.
struct Plan {
    struct Arm {
        int to = none;
        /// Turns that node's entries into the part's.
        Symmetry symmetry;
        /// How much of that node fits.
        double scale = 0;
    };
    /// The speaker's chances of saying "left": holding 0, holding 1, and holding nothing.
    using Chances = std::array<double, 3>;
    struct Node {
        /// Of mass 1, between two steps of work.
        std::vector<double> entries;
        /// `none` where the players stop.
        int speaker = none;
        Chances chances{1, 1, 1};
        std::array<Arm, 2> arms;
        double value = 0;
        /// The part of the start's mass that arrives.
        double flow = 0;
        /// The exact position of a node that must not move.
        std::optional<Position> pinned;
        /// The split that it was made from.
        SplitId origin = none;

        /// Which of the chances applies to an entry.
        int caseOf(int entry) const { return entry / 2 == speaker ? entry % 2 : 2; }
        /// All that the message leaves on one side.
        std::vector<double> part(int side) const;
    };

    /// With `keepsOtherSplits`, the positions that splits outside the strategy touch are pinned.
    Plan(const Graph& graph, const Strategy& strategy, bool keepsOtherSplits);
    explicit Plan(const Analysis& analysis) : Plan(analysis.graph(), analysis.strategy(), false) {}

    /// Stops at the start.
    explicit Plan(const Position& start);

    /// A node that stops. Like the next two, this leaves the plan to be settled.
    int add(std::vector<double> entries);
    /// One of a message's answers, with chances in any proportion to those of the others.
    struct Answer {
        Arm arm;
        Chances chances{};
    };
    /// A third answer takes a second message, and so a new node.
    void speak(int node, int speaker, std::span<const Answer> answers);
    /// A node on the start's ray becomes the start.
    void replaceStartBy(const Arm& twin);

    double value() const { return nodes[0].value; }
    /// Drops the nodes that nothing leads to, and works out all scales, values and flows.
    void settle();
    /// From the scales and the endings' values as they are. The arms must be as at the last
    /// `settle`.
    void solveValues();
    void solveFlows();

    /// One for each node that speaks, in their order. Their numbers are as short as `slack` allows.
    std::vector<Split> exactSplits(double slack) const;
    Protocol protocol(double slack) const;

    /// The start comes first, and stays pinned.
    std::vector<Node> nodes;

private:
    void keepReached();

    /// Strongly connected, and parts before what leads to them, inside each and between them.
    std::vector<std::vector<int>> components_;
};

/// How much of `target`, turned by `symmetry`, fits under `part`.
double fittingScale(std::span<const double> part, std::span<const double> target,
                    const Symmetry& symmetry);

}  // namespace splitgame
