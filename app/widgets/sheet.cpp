#include "widgets/sheet.h"

#include <QPaintEngine>
#include <QPdfWriter>
#include <QUuid>
#include <cmath>

#include "support/errors.h"
#include "support/size.h"

#ifndef SPLITGAME_WITHOUT_SVG
#include <QSvgGenerator>
#endif

namespace splitgame::app {
namespace {

constexpr int pointsPerInch = 72;

/// Collects a file. It throws only when it is asked for the bytes, since Qt writes from destructors
/// and through libpng, which no exception may leave.
class FileBytes : public QIODevice {
public:
    FileBytes() { open(WriteOnly | Unbuffered); }

    std::string take(bool wasWritten) {
        if (!wasWritten || hasFailed_) throw std::bad_alloc();
        return std::move(bytes_);
    }

protected:
    qint64 readData(char* /*data*/, qint64 /*most*/) override { return -1; }
    qint64 writeData(const char* data, qint64 size) override {
        try {
            bytes_.append(data, size);
            return size;
        } catch (const std::bad_alloc&) {
            hasFailed_ = true;
            return -1;
        }
    }

private:
    std::string bytes_;
    bool hasFailed_ = false;
};

void paintSheet(QPainter& painter, const Sheet& sheet) {
    painter.save();
    painter.fillRect(QRectF(QPointF(), sheet.size), Qt::white);
    painter.setRenderHint(QPainter::Antialiasing);
    sheet.paint(painter);
    painter.restore();
}

/// QSvgGenerator ignores clipping. So `paintClipped` writes this as text, with the box after it
/// where a clip begins and alone where it ends. It is random, so that no title can pass for it.
const QString& clipMark() {
    static const QString mark = QUuid::createUuid().toString(QUuid::Id128);
    return mark;
}

#ifdef SPLITGAME_WITHOUT_SVG

std::string svgOf(const Sheet& /*sheet*/) {
    throw InputError("this build of Splitgame cannot write SVG; choose PDF or PNG");
}

#else

/// Turns each pair of marks into a group with a clip path. The generator keeps one group open at
/// all times, for the painter's state, so that one is closed before and opened again after.
std::string withClipPaths(std::string svg) {
    const std::string mark = clipMark().toStdString(), endOfText = "</text>";
    int count = 0;
    for (std::size_t at = svg.find(mark); at != std::string::npos; at = svg.find(mark)) {
        const std::size_t from = svg.rfind("<text", at), to = svg.find(endOfText, at);
        const std::string outline = svg.substr(at + mark.size(), to - at - mark.size());
        const std::string name = "clip" + std::to_string(++count);
        svg.replace(from, to + endOfText.size() - from,
                    outline.empty()
                        ? "</g></g><g>"
                        : "</g><clipPath id=\"" + name + "\"><polygon points=\"" + outline +
                              "\"/></clipPath><g clip-path=\"url(#" + name + ")\"><g>");
    }
    // That profile has no clip paths.
    const std::string profile = " baseProfile=\"tiny\"";
    if (const std::size_t at = svg.find(profile); at != std::string::npos)
        svg.erase(at, profile.size());
    return svg;
}

std::string svgOf(const Sheet& sheet) {
    FileBytes file;
    QSvgGenerator svg;
    svg.setOutputDevice(&file);
    svg.setResolution(pointsPerInch);
    svg.setSize(sheet.size.toSize());
    svg.setViewBox(QRectF(QPointF(), sheet.size));
    svg.setTitle("Splitgame figure");  // Not the user's title: Qt 6.4 does not escape this one.
    QPainter painter(&svg);
    paintSheet(painter, sheet);
    return withClipPaths(file.take(painter.end()));
}

#endif

}  // namespace

QImage filledImage(QSize size, const QColor& color) {
    QImage image(size.expandedTo({1, 1}),
                 color.alpha() == 255 ? QImage::Format_RGB32 : QImage::Format_ARGB32_Premultiplied);
    if (image.isNull()) throw std::bad_alloc();
    image.fill(color);
    return image;
}

void paintImage(QPainter& painter, const QRectF& area, const QImage& image) {
    if (painter.paintEngine()->type() != QPaintEngine::Raster) {
        // Qt copies the image, converts the copy and encodes that. It does not tell if one of these
        // fails, so the room for them is tried first.
        const QImage room(image.width(), 3 * image.height(), image.format());
        if (room.isNull()) throw std::bad_alloc();
    }
    painter.drawImage(area, image);
}

void paintClipped(QPainter& painter, const QRectF& box, const std::function<void()>& paint) {
    const auto markSvg = [&](const QString& outline) {
        if (painter.paintEngine()->type() != QPaintEngine::SVG) return;
        painter.save();
        painter.setPen(Qt::black);
        painter.drawText(QPointF(), clipMark() + outline);
        painter.restore();
    };
    QStringList corners;
    for (const QPointF& corner : painter.combinedTransform().map(QPolygonF(box)))
        corners += QString("%1,%2").arg(corner.x()).arg(corner.y());
    markSvg(corners.join(' '));
    painter.save();
    painter.setClipRect(box, Qt::IntersectClip);
    paint();
    painter.restore();
    markSvg({});
}

double resolutionFor(QSizeF points) {
    constexpr double mostPixels = 6e7, longestSide = 16'000;
    const QSizeF inches = points / pointsPerInch;
    return std::min({double{printResolution},
                     std::sqrt(mostPixels / inches.width() / inches.height()),
                     longestSide / std::max(inches.width(), inches.height())});
}

QImage imageOf(const Sheet& sheet) {
    constexpr double metresPerInch = 0.0254;
    const double resolution = resolutionFor(sheet.size), scale = resolution / pointsPerInch;
    QImage image = filledImage((sheet.size * scale).toSize(), Qt::white);
    {
        QPainter painter(&image);
        painter.scale(scale, scale);
        paintSheet(painter, sheet);
    }
    image.setDotsPerMeterX(qRound(resolution / metresPerInch));
    image.setDotsPerMeterY(image.dotsPerMeterX());
    return image;
}

std::string pngOf(const QImage& image) {
    FileBytes file;
    return file.take(image.save(&file, "PNG"));
}

std::string pdfOf(std::span<const Sheet> sheets, const QString& title, const Progress& progress) {
    FileBytes file;
    QPdfWriter pdf(&file);
    pdf.setResolution(pointsPerInch);
    pdf.setTitle(title.left(200));
    pdf.setCreator("Splitgame");
    pdf.setPageMargins({});
    QPainter painter;
    for (int page = 0; page < sizeOf(sheets); ++page) {
        throwIfStopped(progress.stop());
        progress.reach(1.0 * page / sizeOf(sheets));
        const Sheet& sheet = sheets[page];
        // A page is a whole number of points, and must not come out wider than was asked.
        pdf.setPageSize(
            QPageSize(QSizeF(std::floor(sheet.size.width()), std::ceil(sheet.size.height())),
                      QPageSize::Point, {}, QPageSize::ExactMatch));
        if (!(painter.isActive() ? pdf.newPage() : painter.begin(&pdf))) throw std::bad_alloc();
        paintSheet(painter, sheet);
    }
    return file.take(painter.end());
}

std::string pictureFile(const QString& path, const Sheet& whole, std::span<const Sheet> pages,
                        const QString& title, const Progress& progress) {
    if (path.endsWith(".png", Qt::CaseInsensitive)) return pngOf(imageOf(whole));
    if (path.endsWith(".svg", Qt::CaseInsensitive)) return svgOf(whole);
    return pdfOf(pages, title, progress);
}

}  // namespace splitgame::app
