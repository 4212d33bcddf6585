#pragma once

#include "replay/frame.h"

namespace splitgame::app {

/// How fast a search is shown. The search itself never waits for that.
enum class Pace : std::uint8_t { Slow, Brisk, Full };

/// One update on, or back. Where there are no updates, that is a pass.
Moment stepFrom(Moment moment, bool forwards);

/// What playing shows next. A slow play picks a few updates from each of the first passes.
Moment momentAfter(const Frame& frame, Pace pace);

/// How long it stays on the screen.
double secondsOn(const Frame& frame, Pace pace);
/// Most happens in the first passes, so a brisk play gathers speed.
double briskSecondsOn(int tick);

}  // namespace splitgame::app
