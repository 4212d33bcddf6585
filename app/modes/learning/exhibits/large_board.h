#pragma once

#include "modes/learning/exhibits/canvas.h"

namespace splitgame::app {

/// Paints a board's outline and axes at the left of an area, and returns its square.
QRectF paintLargeFrame(Canvas& canvas, const QRectF& area);

}  // namespace splitgame::app
