#pragma once

#include <array>
#include <optional>

#include "game/split.h"

namespace splitgame::app {

enum class Snap : std::uint8_t { WholeNumbers, SimpleFractions, Off };

/// A split as its controls set it. Whatever is set, `split` is legal.
class SplitSetting {
public:
    /// The three chances of "left": the speaker's two bits, and the silent players' share.
    enum Control : std::uint8_t { Bit0, Bit1, Share };

    /// Starts with a plain hint at the bit.
    void reset(const Position& whole, int speaker);
    /// Keeps this very split, even a relaxed one, until a control moves.
    void load(const Split& split);
    void rescale(const Rational& factor);

    const Position& whole() const { return whole_; }
    int speaker() const { return speaker_; }
    void setSpeaker(int speaker);
    const Rational& chance(Control control) const { return chances_[control]; }
    /// Clamped to [0, 1].
    void setChance(Control control, const Rational& chance);
    Control controlOf(int entry) const {
        return entry / 2 == speaker_ ? static_cast<Control>(entry % 2) : Share;
    }

    /// Rounding down gives the paper's relaxed splits.
    void setDropping(bool roundsDown, bool dropsRight);
    bool roundsDown() const { return roundsDown_; }
    bool dropsRight() const { return dropsRight_; }
    Snap snap() const { return snap_; }
    void setSnap(Snap snap) { snap_ = snap; }

    /// The values that a control snaps to, rising from 0 to 1.
    std::vector<Rational> stops(Control control) const;
    Rational nearestStop(Control control, double chance) const;
    void step(Control control, int steps);

    Split split() const;

private:
    Position whole_ = Position::uniform(2);
    int speaker_ = 0;
    std::array<Rational, 3> chances_;
    Snap snap_ = Snap::WholeNumbers;
    bool roundsDown_ = false;
    bool dropsRight_ = false;
    std::optional<Split> loaded_;
};

}  // namespace splitgame::app
