#pragma once

#include "algebra/signs.h"
#include "refine/tuning.h"

namespace splitgame {

/// One player's odds at one point of the board, and so a whole row or column of it.
struct Coordinate {
    FloatProtocol::Odds odds;
    int player = 0;
    /// In the orientation in which `player` and the odds are meant.
    Position position;

    Rational value() const { return oddsOf(position, player); }
};

/// A score along a coordinate, in floating point.
struct ScoreCurve {
    struct Point {
        Rational at;
        double score = 0;
    };
    /// From left to right.
    std::vector<Point> points;
    /// The present place or else the simplest fraction, of those next to the highest place found.
    Point best;
    /// The end of the range, if the score rises all the way to it and no protocol lies there.
    std::optional<Rational> risesTowards;
};
/// So many simple fractions, spread about evenly inside a range.
std::vector<Rational> placesInside(const Interval& range, int count);

/// The two-player protocols of one shape: those that dragging its points can make.
class Family {
public:
    /// Throws InputError with the reason if no point of the protocol can move, or the line does not
    /// lead to one from the start.
    Family(const AnalysisPtr& analysis, const LineOfPlay& line);
    /// The same with no variations: the line's splits, and elsewhere those that earn most.
    static Family ofWork(const AnalysisPtr& analysis, const LineOfPlay& line,
                         const std::stop_token& stop = {});

    const Analysis& analysis() const { return *analysis_; }
    const FloatProtocol& protocol() const { return protocol_; }
    bool leavesOutVariations() const { return leavesOutVariations_; }

    /// Of the line's place, and with the first position on the line that has them. Throws
    /// InputError with the reason if the odds cannot move.
    Coordinate coordinateOf(int player) const;
    bool canMove(int player) const;
    /// Each that can move and is not on the edge, once. Those from the line's place on come first.
    std::vector<Coordinate> coordinates() const;
    /// Strictly inside it, every message still moves its speaker's odds both ways.
    Interval rangeOf(const Coordinate& coordinate) const;

    /// What a drag there would make. Throws InputError if the value is out of range.
    Reworked movedTo(const Coordinate& coordinate, const Rational& value,
                     const std::stop_token& stop = {}) const;
    /// For a large protocol it has fewer points, and leaves out that a split may cease to pay.
    ScoreCurve curveAlong(const Coordinate& coordinate, const std::stop_token& stop = {}) const;

private:
    /// Settled. Empty if it is not sound.
    std::optional<FloatProtocol> with(const Coordinate& coordinate, const Rational& value,
                                      const std::stop_token& stop) const;

    AnalysisPtr analysis_;
    LineOfPlay line_;
    FloatProtocol protocol_;
    FloatProtocol::Route route_;
    FloatProtocol::Link held_;
    bool leavesOutVariations_ = false;
};

}  // namespace splitgame
