#pragma once

#include <QStringList>

#include "views/board/board_scene.h"

namespace splitgame::app {

/// Where a position lies on the board, and whom Eve suspects there.
QStringList whereabouts(const Position& position);

/// What a drag could do next in a small two-player protocol; empty where nothing needs saying.
QString dragAdvice(const Board& board, const LineOfPlay& line, bool offersTuning);

/// The place's whereabouts, and what happens there.
QStringList describePlace(const BoardScene& scene, const Board::Place& place);

}  // namespace splitgame::app
