#include "searching/frame_files.h"

#include <QBuffer>
#include <QDir>
#include <QRegularExpression>

#include "support/files.h"
#include "support/size.h"

namespace splitgame::app {
namespace {

/// The window's chart is a widget, which only the window's thread may paint.
void paintValueCurve(const Strokes& strokes, const QRectF& area,
                     const std::vector<double>& values) {
    // The first values lie so far below the others that they would flatten them.
    const int first = std::clamp(sizeOf(values) - 6, 0, 3), last = sizeOf(values) - 1;
    if (last <= first) return;
    const auto [low, high] = std::ranges::minmax(std::span(values).subspan(first));
    const PlotBox plot{area.adjusted(50, 28, -6, -22),
                       {1.0 * first, low, 1.0 * (last - first), std::max(1e-9, high - low)}};
    strokes.heading(area, "The search's value of the start");
    for (const double value : {low, high}) {
        const double y = plot.map(first, value).y();
        strokes.painter.fillRect(QRectF(plot.box.left(), y, plot.box.width(), 1),
                                 strokes.palette.line);
        strokes.line({area.left(), y - 7, 46, 14}, QString::number(value, 'f', 5),
                     strokes.palette.muted, 11);
    }
    strokes.line({plot.box.left(), area.bottom() - 16, plot.box.width(), 14},
                 QString("passes %1 to %2").arg(first).arg(last), strokes.palette.muted, 11,
                 Qt::AlignCenter);
    QPolygonF curve;
    for (int pass = first; pass <= last; ++pass) curve += plot.map(pass, values[pass]);
    strokes.painter.setPen(QPen(strokes.palette.ink, 1.6));
    strokes.painter.drawPolyline(curve);
}

QByteArray frameAsPng(const Shown& shown, const FrameStyle& style) {
    constexpr double recipeWidth = 240;
    const double zoom = style.viewpoint.resolution;
    QImage image(1920, 1080, QImage::Format_RGB32);
    image.fill(style.palette.panel);
    QPainter painter(&image);
    painter.scale(zoom, zoom);
    const Strokes strokes{painter, style.palette};
    const QRectF picture(0, 0, image.width() / zoom - recipeWidth, image.height() / zoom);
    paintPicture(strokes, picture, shown, style.viewpoint);
    painter.fillRect(QRectF(picture.topRight(), QSizeF(1, picture.height())), style.palette.line);
    paintRecipe(strokes, {picture.right() + 10, 106, recipeWidth - 20, 0}, recipeFor(shown.frame));
    paintValueCurve(strokes, {picture.right() + 10, picture.bottom() - 230, recipeWidth - 20, 210},
                    shown.frame.climb);
    painter.end();
    QBuffer buffer;
    image.save(&buffer, "PNG");
    return buffer.data();
}

}  // namespace

QString makeFramesFolder(const QString& parent, const QString& title) {
    const QString name = title.toLower().replace(QRegularExpression("[^a-z0-9]+"), "-");
    const QDir place(parent);
    QString unused = name;
    for (int number = 2; place.exists(unused); ++number)
        unused = QString("%1-(%2)").arg(name).arg(number);
    if (!place.mkdir(unused))
        throw FileError("no folder can be made in " +
                        QDir::toNativeSeparators(parent).toStdString());
    return place.filePath(unused);
}

int saveFrames(Recording& recording, FrameStyle style, const QString& folder,
               const std::function<void(int)>& saved, const std::stop_token& stop) {
    style.viewpoint = {
        .row = style.viewpoint.row, .along = style.viewpoint.along, .resolution = 1.75};
    style.wish.moment = {};
    style.wish.trail.clear();
    ShownPtr shown;
    int count = 0;
    while (!shown || !shown->frame.isLast) {
        throwIfStopped(stop);
        shown = makeShown(recording, style.wish, style.palette, shown, stop);
        const QString name = QString("/frame-%1.png").arg(++count, 4, 10, QChar('0'));
        replaceFile((folder + name).toStdString(), frameAsPng(*shown, style).toStdString());
        saved(count);
        style.wish.moment = momentAfter(shown->frame, style.pace);
    }
    return count;
}

}  // namespace splitgame::app
