#pragma once

#include <QImage>
#include <QPainter>
#include <functional>
#include <span>
#include <string>

#include "support/progress.h"

// Pictures as the bytes of files. Short of memory, Qt makes null images, leaves images out of a
// page and writes half a file, all in silence. So every picture that is exported is made here,
// where each of these throws std::bad_alloc.
namespace splitgame::app {

#ifdef SPLITGAME_WITHOUT_SVG
inline constexpr bool writesSvg = false;
#else
inline constexpr bool writesSvg = true;
#endif

/// A picture on white paper.
struct Sheet {
    /// In points, which are also the lengths that it is painted in.
    QSizeF size;
    std::function<void(QPainter&)> paint;
};

QImage filledImage(QSize size, const QColor& color);
/// Draws an image so that a PDF or an SVG is sure to hold it.
void paintImage(QPainter& painter, const QRectF& area, const QImage& image);
/// Cuts off what `paint` draws outside the box, also in an SVG.
void paintClipped(QPainter& painter, const QRectF& box, const std::function<void()>& paint);

inline constexpr int printResolution = 300;
/// Dots to the inch: `printResolution`, or fewer if few programs could open so large an image.
double resolutionFor(QSizeF points);
QImage imageOf(const Sheet& sheet);

std::string pngOf(const QImage& image);
/// A page for each sheet. Throws Cancelled when told to stop.
std::string pdfOf(std::span<const Sheet> sheets, const QString& title,
                  const Progress& progress = {});
/// By the path's ending: a PNG or an SVG of the whole picture, and otherwise a PDF of its pages.
/// Throws InputError for an SVG in a build that cannot write one.
std::string pictureFile(const QString& path, const Sheet& whole, std::span<const Sheet> pages,
                        const QString& title, const Progress& progress = {});

}  // namespace splitgame::app
