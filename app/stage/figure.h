#pragma once

#include <QImage>
#include <functional>

#include "protocol/analysis.h"
#include "ui/theme.h"

namespace splitgame::app {

/// A picture for a page, under its protocol's title and score.
struct Figure {
    AnalysisPtr analysis;
    Colors palette;
    QSizeF size;
    /// Into a box that is at least that large.
    std::function<void(QPainter&, const QRectF&)> paint;
};

QImage figureImage(const Figure& figure);

bool isFigureName(const QString& path);

/// Writes it as .svg, .pdf or .png, by the path's ending. Throws InputError.
void saveFigure(const Figure& figure, const QString& path);

}  // namespace splitgame::app
