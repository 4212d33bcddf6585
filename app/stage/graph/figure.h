#pragma once

#include <QImage>

#include "stage/graph/scene.h"

namespace splitgame::app {

/// What a figure of the whole graph shows: all of it, or the heaviest part of one too large for a
/// page.
DiagramSpec wholeFigure(const Protocol& protocol);

/// The scene with its title, score and legend.
QImage figureImage(const Scene& scene, const Colors& palette);

bool isFigureName(const QString& path);

/// Writes a figure as .svg, .pdf or .png, by the path's ending. Throws InputError.
void saveFigure(const Scene& scene, const Colors& palette, const QString& path);

}  // namespace splitgame::app
