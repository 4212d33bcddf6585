#pragma once

#include "views/board/board_frame.h"
#include "views/board/board_scene.h"

// The selected line on a board, in the window and in a figure.
namespace splitgame::app {

/// The turns up to the line's place. `way` has a point for the root, and one after each of them.
void paintPlayed(QPainter& painter, const BoardScene& scene, const LineOfPlay& line,
                 const QPolygonF& way);

/// The split at the line's place, which lies at `from`, if there is one. It needs pointing out,
/// since it may be a faint image, or one dot of a field.
void paintNextSplit(QPainter& painter, const BoardScene& scene, const BoardFrame& frame,
                    const LineOfPlay& line, Spot from);

}  // namespace splitgame::app
