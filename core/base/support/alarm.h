#pragma once

#include <stop_token>
#include <thread>

namespace splitgame {

/// Asks `source` to stop after some seconds, unless it is destroyed first.
std::jthread alarmAfter(double seconds, const std::stop_source& source);

}  // namespace splitgame
