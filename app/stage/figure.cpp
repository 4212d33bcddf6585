#include "stage/figure.h"

#include <QBuffer>
#include <QFileInfo>
#include <QPdfWriter>
#include <QSvgGenerator>
#include <cmath>

#include "document/paths.h"
#include "support/files.h"
#include "support/size.h"
#include "ui/card_painter.h"
#include "ui/text.h"

namespace splitgame::app {
namespace {

constexpr double gapBetweenPages = 16;

FigureHeading headingOf(const Figure& figure) {
    return {*figure.analysis, figure.options, figure.width};
}

void paintHeading(QPainter& painter, const Figure& figure) {
    const FigureHeading heading = headingOf(figure);
    QRectF line(GraphPages::margin, 0, figure.width - 2 * GraphPages::margin,
                FigureHeading::lineHeight);
    painter.setPen(paletteFor(figure.options).ink);
    for (const bool isTitle : {true, false}) {
        painter.setFont(isTitle ? uiFont(14, QFont::DemiBold) : uiFont(13));
        for (const std::string& words : isTitle ? heading.title : heading.score) {
            paintFitted(painter, line, qs(words), Qt::AlignLeft);
            line.translate(0, line.height());
        }
    }
    painter.translate(0, heading.height());
}

/// In points.
void paintFigure(QPainter& painter, const Figure& figure, int only) {
    painter.save();
    painter.fillRect(QRectF(QPointF(), figureSize(figure, only)), Qt::white);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(figure.pointsPerLength, figure.pointsPerLength);
    if (only <= 0) paintHeading(painter, figure);
    for (int page = 0; page < sizeOf(figure.pages); ++page) {
        if (only != none && page != only) continue;
        painter.save();
        figure.pages[page].paint(painter);
        painter.restore();
        painter.translate(0, figure.pages[page].height + gapBetweenPages);
    }
    painter.restore();
}

void writePdf(const Figure& figure, QIODevice& device) {
    QPdfWriter pdf(&device);
    pdf.setResolution(72);
    pdf.setTitle(qs(figure.analysis->protocol().title).left(200));
    pdf.setCreator("Splitgame");
    pdf.setPageMargins({});
    QPainter painter;
    for (int page = 0; page < sizeOf(figure.pages); ++page) {
        // A page is a whole number of points, and must not come out wider than was asked.
        const QSizeF size = figureSize(figure, page);
        pdf.setPageSize(QPageSize(QSizeF(std::floor(size.width()), std::ceil(size.height())),
                                  QPageSize::Point, {}, QPageSize::ExactMatch));
        page == 0 ? painter.begin(&pdf) : pdf.newPage();
        paintFigure(painter, figure, page);
    }
}

void writeSvg(const Figure& figure, QIODevice& device) {
    const QSizeF size = figureSize(figure);
    QSvgGenerator svg;
    svg.setOutputDevice(&device);
    svg.setResolution(72);
    svg.setSize(size.toSize());
    svg.setViewBox(QRectF(QPointF(), size));
    svg.setTitle("Splitgame figure");  // Not the user's title: Qt 6.4 does not escape this one.
    QPainter painter(&svg);
    paintFigure(painter, figure, none);
}

}  // namespace

Colors paletteFor(const FigureOptions& options) {
    Colors palette = options.isColoured ? Colors::light() : Colors::print();
    palette.canvas = Qt::white;
    return palette;
}

QSizeF figureSize(const Figure& figure, int page) {
    double height = (page <= 0 ? headingOf(figure).height() : 0) - gapBetweenPages;
    for (int index = 0; index < sizeOf(figure.pages); ++index) {
        if (page == none || page == index) height += figure.pages[index].height + gapBetweenPages;
    }
    return QSizeF(figure.width, height) * figure.pointsPerLength;
}

QImage figureImage(const Figure& figure, int page) {
    constexpr double mostPixels = 6e7, longestSide = 16'000, printQuality = 300.0 / 72;
    const QSizeF size = figureSize(figure, page);
    const double scale =
        std::min({printQuality, std::sqrt(mostPixels / size.width() / size.height()),
                  longestSide / std::max(size.width(), size.height())});
    QImage image((size * scale).toSize().expandedTo({1, 1}), QImage::Format_RGB32);
    image.fill(Qt::white);
    {
        QPainter painter(&image);
        painter.scale(scale, scale);
        paintFigure(painter, figure, page);
    }
    image.setDotsPerMeterX(qRound(1000 * pointsPerMillimetre * scale));
    image.setDotsPerMeterY(image.dotsPerMeterX());
    return image;
}

bool isFigureName(const QString& path) {
    return QStringList{"svg", "pdf", "png"}.contains(QFileInfo(path).suffix(), Qt::CaseInsensitive);
}

void saveFigure(const Figure& figure, const QString& path) {
    if (!isFigureName(path))
        throw InputError("the name of a figure must end in .svg, .pdf or .png");
    const QString kind = QFileInfo(path).suffix().toLower();
    QBuffer buffer;
    buffer.open(QBuffer::WriteOnly);
    if (kind == "png") figureImage(figure).save(&buffer, "PNG");
    if (kind == "svg") writeSvg(figure, buffer);
    if (kind == "pdf") writePdf(figure, buffer);
    replaceFile(pathBytes(path), buffer.data().toStdString());
}

}  // namespace splitgame::app
