#pragma once

#include "views/board/board_painter.h"

namespace splitgame::app {

struct Hit {
    /// Several can share a spot. The one on top comes first.
    std::vector<Board::Place> places;
    /// It is their split that is there, and not their point.
    bool isOnSegment = false;
};
/// What is under a point of the picture.
Hit hitAt(const BoardScene& scene, const BoardLook& look, QPointF point);

}  // namespace splitgame::app
