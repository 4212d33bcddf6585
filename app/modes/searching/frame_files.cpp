#include "modes/searching/frame_files.h"

#include <QDir>
#include <QRegularExpression>

#include "base/paths.h"
#include "support/files.h"
#include "support/size.h"
#include "widgets/plot_painter.h"

namespace splitgame::app {
namespace {

/// The window's chart is a widget, which only the window's thread may paint.
void paintValueCurve(const Strokes& strokes, const QRectF& area,
                     const std::vector<double>& values) {
    // The first values lie so far below the others that they would flatten them.
    const int first = std::clamp(sizeOf(values) - 6, 0, 3), last = sizeOf(values) - 1;
    if (last <= first) return;
    Plot plot{.xTitle = "pass",
              .yTitle = "The search's value of the start",
              .series = {{"search", Plot::Plain}}};
    for (int pass = first; pass <= last; ++pass)
        plot.series[0].points += QPointF(pass, values[pass]);
    strokes.painter.save();
    strokes.painter.translate(area.topLeft());
    paintPlot(strokes.painter, {plot, Axes::fitting(plot), area.size()}, strokes.palette);
    strokes.painter.restore();
}

std::string frameAsPng(const Shown& shown, const FrameStyle& style) {
    constexpr double recipeWidth = 240;
    const double zoom = style.viewpoint.resolution;
    QImage image = filledImage({1920, 1080}, style.palette.panel);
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
    return pngOf(image);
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

int saveFrames(Recording& recording, int lastTick, FrameStyle style, const QString& folder,
               const Progress& progress) {
    style.viewpoint = {
        .row = style.viewpoint.row, .along = style.viewpoint.along, .resolution = 1.75};
    style.wish.moment = {};
    style.wish.trail.clear();
    ShownPtr shown;
    int count = 0;
    while (!shown || (!shown->frame.isLast && !progress.hasHadEnough())) {
        throwIfStopped(progress.stop());
        shown = makeShown(recording, style.wish, style.palette, shown, progress.stop());
        const QString name = QString("/frame-%1.png").arg(++count, 4, 10, QChar('0'));
        replaceFile(pathBytes(folder + name), frameAsPng(*shown, style));
        progress.reach(1.0 * shown->frame.wish.moment.tick / lastTick);
        style.wish.moment = momentAfter(shown->frame, style.pace);
    }
    return count;
}

}  // namespace splitgame::app
