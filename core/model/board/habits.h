#pragma once

#include "board/orientations.h"

namespace splitgame {

/// What the strategy's messages are like, on average over its plays.
struct Habits {
    explicit Habits(const Orientations& orientations);

    /// A message that moves the speaker's odds by less than this is faint.
    static constexpr double faintStep = 0.05;

    /// The mean length of a play, as the protocol's summary has it.
    double rounds = 0;
    /// Messages in one play, by kind. Those of mass that is given up are in no kind.
    double faint = 0;
    double loud = 0;
    /// Those that end the play, however far they move.
    double last = 0;
    /// The part of the faint messages that take the speaker's odds further from even.
    double outwards = 0;
    /// The part of all messages but the last after which another player speaks.
    double takingTurns = 0;
};

}  // namespace splitgame
