#pragma once

#include <array>
#include <stop_token>
#include <vector>

#include "protocol/analysis.h"

namespace splitgame {

/// A player's masses on bit 0 and on bit 1, which is a point of the slice.
struct Masses {
    double sum() const { return zero + one; }
    Masses operator+(Masses other) const { return {zero + other.zero, one + other.one}; }
    Masses operator-(Masses other) const { return {zero - other.zero, one - other.one}; }
    Masses operator*(double factor) const { return {zero * factor, one * factor}; }
    bool operator==(const Masses&) const = default;

    double zero = 0;
    double one = 0;
};

inline Masses massesOf(const Position& position, int player) {
    return {position.portion(2 * player), position.portion(2 * player + 1)};
}

/// The speaker's chances of the left answer: holding 0, holding 1, and holding nothing. Mass that
/// is given up is shared out, so that a zero on one side means a sure answer.
std::array<Rational, 3> chancesOfLeft(const Split& split, int speaker);

/// A split as a straight segment through its position.
struct Segment {
    /// One answer. Divided by its share, it is a point of the slice.
    struct End {
        /// With the share 0, the end lies at infinity, in the direction of `own`.
        bool isInfinite() const { return share <= 0; }
        Masses at() const { return own * (1 / share); }

        Masses own;
        double share = 0;
    };

    Segment(Masses whole, const std::array<double, 3>& chances);

    Masses from;
    std::array<End, 2> ends;
};

/// The plane of all positions that differ from one only in the speaker's two masses. Its lengths
/// are parts of that position's mass.
class Slice {
public:
    /// The position must not be zero.
    Slice(Position position, int speaker);

    const Position& position() const { return position_; }
    int speaker() const { return speaker_; }
    Masses placeOf(int player) const { return massesOf(position_, player); }
    /// Of the position in which the speaker has these masses, and the others this share of theirs.
    std::vector<double> entriesAt(Masses own, double share = 1) const;
    /// A square of this side holds every player, and a plain vote by any of them. It is in the
    /// position's own numbers.
    Rational usualSide() const;

    /// Of a split that this speaker makes at a multiple of the position.
    Segment segmentOf(const Split& split) const;

    struct Found {
        SplitId split = none;
        Segment segment;
    };
    /// The splits whose silent players are these, at any scale and in any mirror image. Rounded
    /// numbers need only agree to three places.
    std::vector<Found> splitsIn(const Analysis& analysis, const std::stop_token& stop = {}) const;

    bool operator==(const Slice&) const = default;

private:
    Position position_;
    int speaker_;
    std::vector<double> portions_;
};

}  // namespace splitgame
