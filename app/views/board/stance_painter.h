#pragma once

#include "board/stance_sheet.h"
#include "views/board/board_frame.h"

namespace splitgame::app {

/// Over a sheet: an arrow along its climb, and arrows for its jumps, each kind with its name.
void paintMovesOf(QPainter& painter, const StanceSheet& sheet, const BoardFrame& frame,
                  const Colors& palette);

}  // namespace splitgame::app
