#pragma once

#include "layout/diagram.h"

namespace splitgame {

/// Says below each card that shows no splits what becomes of it, and adds the arcs that close
/// cycles.
void addCaptions(Diagram& diagram, const Analysis& analysis, const std::stop_token& stop);

}  // namespace splitgame
