#pragma once

#include <cstdint>

#include "refine/rig.h"

namespace splitgame {

/// One drag on the board, from the press to wherever the pointer is now. Each state is a legal
/// protocol, made afresh from the one at the press.
class Gesture {
public:
    enum class Kind : std::uint8_t {
        /// Moves a point, and so its row and its column.
        Move,
        /// Moves the row or column in which the line's next split lies.
        Shift,
        Split,
        Join,
    };

    /// Takes hold of the place of the line, or with `bySegment` of its next split. `first` is the
    /// way that the pointer has set off. Empty if the line is no part of a rig.
    static std::optional<Gesture> begin(const AnalysisPtr& analysis, const LineOfPlay& line,
                                        bool bySegment, Spot first);

    /// Whether anything can move at all. The start's row and column cannot.
    bool isFree() const { return isFree_[0] || isFree_[1]; }
    /// Snaps to what lies within `reach`. Returns whether the protocol has changed; where it would
    /// make no sense, the last one stays.
    bool moveTo(Spot pointer, double reach);

    Kind kind() const { return state_.joins ? Kind::Join : kind_; }
    /// Where the point that is held lies.
    const std::array<Rational, 2>& odds() const { return state_.odds; }
    /// About what the line's splits win.
    double estimate() const { return rig_.points()[Rig::start].rate; }

    struct Outcome {
        Protocol protocol;
        /// To the point that is held.
        LineOfPlay line;
    };
    Outcome outcome(const std::stop_token& stop = {}) const;

private:
    struct State {
        std::array<Rational, 2> odds;
        std::optional<Rig::Link> joins;
    };
    Gesture(Rig rig, std::vector<Rig::Hop> hops);
    Rational snapped(int player, double wanted, double reach) const;
    std::vector<Rig::Link> targetsNear(Spot pointer, double reach) const;
    /// The rig in that state and the hops to the point that is held; empty if it is not sound.
    std::optional<std::pair<Rig, std::vector<Rig::Hop>>> attempt(const State& state) const;

    std::shared_ptr<const Rig> pressed_;
    std::vector<Rig::Hop> pressedHops_;
    Rig::Link held_;
    Rig::Hop next_;
    Kind kind_ = Kind::Move;
    std::array<bool, 2> isFree_{};

    State state_;
    Rig rig_;
    std::vector<Rig::Hop> hops_;
};

}  // namespace splitgame
