#pragma once

#include <cstdint>

#include "refine/float_protocol.h"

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
    /// way that the pointer has set off. Empty if the line does not lead from the start to a point
    /// that can move.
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
    double estimate() const { return now_->protocol.rate(); }

    struct Outcome {
        Protocol protocol;
        /// To the point that is held.
        LineOfPlay line;
    };
    Outcome outcome(const std::stop_token& stop = {}) const;

private:
    struct State {
        std::array<Rational, 2> odds;
        std::optional<FloatProtocol::Link> joins;
    };
    /// The protocol in some state, and the way to the point that is held.
    struct Dragged {
        FloatProtocol protocol;
        FloatProtocol::Route route;
    };
    explicit Gesture(Dragged pressed);
    Rational snapped(int player, double wanted, double reach) const;
    std::vector<FloatProtocol::Link> targetsNear(Spot pointer, double reach) const;
    /// Null if the protocol would not be sound.
    std::shared_ptr<const Dragged> attempt(const State& state) const;

    std::shared_ptr<const Dragged> pressed_;
    FloatProtocol::Link held_;
    Kind kind_ = Kind::Move;
    std::array<bool, 2> isFree_{};

    State state_;
    std::shared_ptr<const Dragged> now_;
};

}  // namespace splitgame
