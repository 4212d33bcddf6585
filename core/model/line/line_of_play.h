#pragma once

#include <functional>
#include <span>

#include "protocol/insights.h"

namespace splitgame {

/// A split as it is played at a position on its ray: with that position's players and bits, and at
/// its scale if the parts are then whole numbers. Otherwise it keeps the scale that it is written
/// in.
Split playedAt(const Split& written, const Position& position);

/// One step of a line: a split as it is played there, and the part that play goes on in.
struct Turn {
    Split split;
    Step step;

    const Position& arrival() const { return split.parts()[step.part]; }
    /// `none` where mass is only given up.
    int speaker() const { return speakerOf(split); }
    bool operator==(const Turn&) const = default;
};

/// A way through a protocol, and a place on it, as in a chess program. It fixes the orientation and
/// the scale of each position. The turns after the place say how play would go on.
///
/// A line belongs to one analysis, whose splits it counts; `movedTo` takes it to another.
class LineOfPlay {
public:
    /// The root is the start, unless the line lies among unattached splits or is very long.
    explicit LineOfPlay(Position root = {}) : root_(std::move(root)) {}

    const Position& root() const { return root_; }
    const std::vector<Turn>& turns() const { return turns_; }
    /// The number of turns up to the place.
    int depth() const { return depth_; }
    std::span<const Turn> played() const { return std::span(turns_).first(depth_); }
    const Position& positionAt(int depth) const {
        return depth == 0 ? root_ : turns_[depth - 1].arrival();
    }
    const Position& position() const { return positionAt(depth_); }
    /// The turn from the place; null where the players stop.
    const Turn* next() const { return depth_ < std::ssize(turns_) ? &turns_[depth_] : nullptr; }

    /// Whether the turns up to the place of `other` are this line's first ones.
    bool beginsWith(const LineOfPlay& other) const;

    /// Another place on the same line.
    LineOfPlay atDepth(int depth) const;
    /// The same place, with nothing after it.
    LineOfPlay endingHere() const;
    /// Replaces what follows the place by this turn, and moves the place to its end.
    void advance(const Split& split, Step step);
    void advance(const Graph& graph, Step step) { advance(graph.split(step.split), step); }
    /// The same place, with this split next.
    LineOfPlay goingOnWith(const Analysis& analysis, SplitId id) const;
    /// With a good many turns after the place: the leading splits, and their heavier parts.
    /// `choice` may name another split for a node, or `none`.
    LineOfPlay continuedIn(const Analysis& analysis,
                           const std::function<SplitId(NodeId)>& choice = {}) const;
    /// The place beside this one: another part of the last split, or of a variation of it.
    LineOfPlay beside(const Analysis& analysis, int direction) const;
    /// As much of the line as an edited protocol still has, from the same root.
    LineOfPlay movedTo(const Analysis& analysis) const;

    bool operator==(const LineOfPlay&) const = default;

private:
    Position root_;
    std::vector<Turn> turns_;
    int depth_ = 0;
};

/// What the protocol earns if its players keep to the line up to its place and take the next split
/// there, also where something else would pay more: a success probability, rounded down where it is
/// long.
Rational scoreOf(const LineOfPlay& line, const Analysis& analysis);

}  // namespace splitgame
