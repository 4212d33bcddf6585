#pragma once

#include "protocol/protocol.h"

namespace splitgame {

/// The protocols of four rounds that two numbers describe. After the opening hint, Bob leans to his
/// bit. If he has leaned to 1, Alice may say "1" early, and otherwise Bob says a bit.
class TwoSliders {
public:
    /// `lean`: the chance that Bob leans to the bit that he holds, from 1/2 to below 1.
    /// `early`: the chance that Alice speaks early if she holds that bit, from 0 to below 1.
    TwoSliders(Rational lean, const Rational& early);

    /// One of the two ways to end.
    struct Ending {
        /// Of all plays.
        Rational share;
        /// The players' chance there.
        Rational wins;

        Rational gain() const { return share * (wins - Rational(1, 3)); }
    };
    Ending earlyEnding() const;
    Ending lateEnding() const;
    /// The late ending is two: Bob says 0, or 1.
    Rational winsLateOn(int bit) const;
    Rational score() const { return Rational(1, 3) + earlyEnding().gain() + lateEnding().gain(); }

    Protocol protocol() const;

private:
    /// In units of Alice's mass after Bob has leaned.
    Rational bobsMass() const { return bobEarly_ + bobLate_; }

    Rational lean_;
    /// Alice's mass on each bit when she has not spoken early, and what has.
    Rational zeroLate_;
    Rational oneLate_;
    Rational oneEarly_;
    /// As much of Bob's as makes each ending a tie for Eve.
    Rational bobEarly_;
    Rational bobLate_;
};

}  // namespace splitgame
