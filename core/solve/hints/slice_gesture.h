#pragma once

#include <optional>
#include <vector>

#include "board/slice.h"
#include "hints/reuse.h"

namespace splitgame {

/// One drag in a slice, which makes an exact split of each place of the pointer.
class SliceGesture {
public:
    /// Draws a new split out of the position. The landings are for that position.
    SliceGesture(const Slice& slice, const std::vector<Landing>& landings);
    /// Holds one end of a split that the slice's speaker makes there.
    SliceGesture(const Slice& slice, const std::vector<Landing>& landings, const Split& old,
                 int end);

    /// The held end snaps to what lies within `reach`: a landing, an axis, a player's level or a
    /// simple fraction, in this order. Empty where the message would tell nothing.
    std::optional<Split> splitAt(Masses pointer, double reach) const;

private:
    /// Exact masses, as parts of the position's.
    using Place = std::array<Rational, 2>;

    Rational snapped(double mass, double reach) const;
    std::optional<Place> slidTo(Masses pointer, double reach) const;
    Rational shareFor(const Place& held) const;

    Position whole_;
    int speaker_;
    Place from_;
    std::vector<Place> landings_;
    std::vector<Rational> levels_;
    /// Fractions are simple in this unit.
    Rational unit_;

    int end_ = 0;
    /// Of the held end before the drag: its share, and its direction from the position. The
    /// direction is zero for a new split.
    Rational share_{1, 2};
    Place way_;
    bool otherWasOnAnAxis_ = false;
};

}  // namespace splitgame
