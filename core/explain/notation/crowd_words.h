#pragma once

#include <string>
#include <vector>

#include "board/roll_call.h"

// What a protocol for more than two players does, for the window and the command line.
namespace splitgame {

/// With dropping out as its yardstick.
RollCall rollCallOf(const Analysis& analysis, const std::stop_token& stop = {});

/// What the terms of the roll call mean.
std::string rollCallKey();
/// A numbered paragraph for each phase, then how play ends, and where it gains over dropping out.
std::vector<std::string> phaseSentences(const Analysis& analysis, const RollCall& roll);

}  // namespace splitgame
