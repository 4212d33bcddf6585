#pragma once

#include <QStringList>

#include "stage/board/board_scene.h"

namespace splitgame::app {

/// Where a position lies on the board, and whom Eve suspects there.
QStringList whereabouts(const Position& position, Pair pair);

/// That, and what happens at the place.
QStringList describePlace(const BoardScene& scene, const Board::Place& place);

}  // namespace splitgame::app
