#pragma once

#include <span>

#include "views/board/board_frame.h"

namespace splitgame::app {

/// A numbered arrow for each step from one spot to the next.
void paintLap(QPainter& painter, std::span<const Spot> lap, const BoardFrame& frame,
              const Colors& palette);

}  // namespace splitgame::app
