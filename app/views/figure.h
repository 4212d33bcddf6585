#pragma once

#include <QImage>
#include <functional>

#include "exports/figure_pages.h"
#include "support/progress.h"
#include "widgets/drawing.h"

namespace splitgame::app {

/// A picture for a paper, on one page or more. Its lengths are a diagram's.
struct Figure {
    struct Page {
        double height = 0;
        /// Below the heading, with the origin at its top left.
        std::function<void(QPainter&)> paint;
    };

    AnalysisPtr analysis;
    FigureOptions options;
    double width = 0;
    double pointsPerLength = leastPointsPerLength;
    std::vector<Page> pages;
};

/// It has no heading. Where the size is too small for its least room, its text shrinks.
Figure figureOf(const Drawing& drawing, const AnalysisPtr& analysis, FigureOptions options);

/// On white.
Colors paletteFor(const FigureOptions& options);

/// Of one page, or with `none` of all pages one below the other. In points.
QSizeF figureSize(const Figure& figure, int page = none);
/// Throws std::bad_alloc.
QImage figureImage(const Figure& figure, int page = none);
/// Empty if an image of all pages has the resolution of print.
QString resolutionWarning(const Figure& figure);

bool isFigureName(const QString& path);

/// The bytes of an .svg, .pdf or .png file, by the path's ending. Throws InputError, Cancelled or
/// std::bad_alloc.
std::string figureFile(const Figure& figure, const QString& path, const Progress& progress = {});

}  // namespace splitgame::app
