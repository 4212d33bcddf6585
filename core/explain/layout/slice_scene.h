#pragma once

#include <optional>
#include <string>
#include <vector>

#include "board/stances.h"
#include "layout/contours.h"
#include "line/line_of_play.h"
#include "notation/card_text.h"

namespace splitgame {

/// What somebody wants to see of a slice.
struct SliceSight {
    /// At the line's place, for its next speaker or else for Alice.
    static SliceSight at(const LineOfPlay& line, Unit unit);

    Slice slice;
    /// By the slice's speaker at its position. It has the id `none` if the protocol lacks it.
    std::optional<Split> split;
    SplitId id = none;
    SliceLayer layer = SliceLayer::BestKnown;
    Unit unit = Unit::Percent;
    /// Without one, it holds the players and the split.
    std::optional<SliceWindow> window;
};

/// All that is drawn over a slice's contours, in the unit square with y upwards. It takes no time
/// to make.
class SliceScene {
public:
    /// The players who stand at one place.
    struct Dot {
        bool has(int player) const { return std::ranges::count(players, player) > 0; }
        std::string initials() const;

        Point at;
        std::vector<int> players;
    };
    struct End {
        Point at;
        /// It lies beyond the window or at infinity, and is an arrow at the edge.
        bool isBeyond = false;
        /// The answer's name, and how often it is given.
        std::string words;
    };
    struct Tick {
        double at = 0;
        std::string label;
    };
    /// One of the protocol's splits in this plane.
    struct Other {
        SplitId split = none;
        Point from;
        std::array<Point, 2> ends;
        bool isUsed = false;
        std::optional<Stance> stance;
    };

    SliceScene(const SliceSight& sight, const Stances& stances);

    Point placeOf(Masses masses) const;
    Masses massesAt(Point at) const;
    /// As the axes have it.
    std::string massText(double mass) const;
    std::vector<Tick> ticks(int bit) const;
    std::string axisTitle(int bit) const;

    /// For contours that look smooth, in a fraction of a second.
    int fineSteps() const { return slice.position().players() == 2 ? 120 : 60; }

    /// What the protocol wins at the position, and at the ends of its split.
    std::vector<SliceScore> scores(const Analysis& analysis) const;

    // These take longer.
    Contours contours(int steps, const std::vector<SliceScore>& scores,
                      const std::stop_token& stop = {}) const;
    std::vector<Other> others(const Analysis& analysis, const Stances& stances,
                              const std::stop_token& stop = {}) const;

    Slice slice;
    SliceLayer layer;
    SliceWindow window;
    /// Of the speaker.
    Point place;
    std::vector<Dot> dots;
    /// Two, or none without a split.
    std::vector<End> ends;

private:
    End endOf(const Segment& segment, int side) const;

    std::optional<Split> split_;
    /// From the slice's lengths to the numbers on the axes.
    double factor_;
    bool isPercent_;
};

/// "Best known", "Gap to the ceiling"
std::string layerName(SliceLayer layer);
/// What the contours of a layer mean.
std::string layerText(SliceLayer layer);
/// What the marks over the contours mean.
std::string sliceKey();
/// What a split earns, read off its chord.
std::string chordText(const SliceProfile& profile, const Split& split);
/// Why the best message is a concave envelope.
std::string envelopeText();

}  // namespace splitgame
