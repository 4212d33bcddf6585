#include "searching/frame_files.h"

#include <QBuffer>
#include <QDir>
#include <QRegularExpression>

#include "support/files.h"

namespace splitgame::app {
namespace {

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
