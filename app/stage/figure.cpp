#include "stage/figure.h"

#include <QBuffer>
#include <QFileInfo>
#include <QPdfWriter>
#include <QSvgGenerator>
#include <cmath>

#include "document/paths.h"
#include "formats/shown_text.h"
#include "support/files.h"
#include "ui/card_painter.h"
#include "ui/text.h"

namespace splitgame::app {
namespace {

constexpr double figureMargin = 18;
constexpr double headingStep = 20;

QStringList figureHeading(const Figure& figure) {
    QStringList lines;
    for (const std::string& line : headingLines(figure.analysis->protocol().title))
        lines += qs(line);
    return lines;
}

double headerHeight(const Figure& figure) {
    return 32 + headingStep * static_cast<double>(figureHeading(figure).size());
}

QSizeF figureSize(const Figure& figure) {
    double title = 0;
    for (const QString& line : figureHeading(figure))
        title = std::max(title, QFontMetricsF(uiFont(15, QFont::DemiBold)).horizontalAdvance(line));
    return {std::max({figure.size.width(), title, 320.0}) + 2 * figureMargin,
            figure.size.height() + headerHeight(figure) + 2 * figureMargin};
}

void paintFigure(QPainter& painter, const Figure& figure) {
    const QRectF page(QPointF(), figureSize(figure)),
        inner = page.adjusted(figureMargin, figureMargin, -figureMargin, -figureMargin);
    painter.fillRect(page, figure.palette.canvas);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(figure.palette.ink);
    painter.setFont(uiFont(15, QFont::DemiBold));
    QRectF headingBox(inner.topLeft(), QSizeF(inner.width(), 18));
    for (const QString& line : figureHeading(figure)) {
        paintFitted(painter, headingBox, line, Qt::AlignLeft);
        headingBox.translate(0, headingStep);
    }
    painter.setFont(uiFont(13));
    painter.drawText(QPointF(inner.left(), inner.top() + headerHeight(figure) - 18),
                     "Success probability " + qs(scoreText(figure.analysis->successProbability())));
    figure.paint(painter, inner.adjusted(0, headerHeight(figure), 0, 0));
}

}  // namespace

QImage figureImage(const Figure& figure) {
    constexpr double mostPixels = 6e7, longestSide = 16'000;
    const QSizeF size = figureSize(figure);
    const double scale = std::min({2.0, std::sqrt(mostPixels / size.width() / size.height()),
                                   longestSide / std::max(size.width(), size.height())});
    QImage image((size * scale).toSize().expandedTo({1, 1}), QImage::Format_RGB32);
    image.fill(figure.palette.canvas);
    QPainter painter(&image);
    painter.scale(scale, scale);
    paintFigure(painter, figure);
    return image;
}

bool isFigureName(const QString& path) {
    return QStringList{"svg", "pdf", "png"}.contains(QFileInfo(path).suffix(), Qt::CaseInsensitive);
}

void saveFigure(const Figure& figure, const QString& path) {
    const QString kind = QFileInfo(path).suffix().toLower();
    const QSizeF size = figureSize(figure);
    QBuffer buffer;
    buffer.open(QBuffer::WriteOnly);
    if (kind == "png") {
        figureImage(figure).save(&buffer, "PNG");
    } else if (kind == "svg") {
        QSvgGenerator svg;
        svg.setOutputDevice(&buffer);
        svg.setSize(size.toSize());
        svg.setViewBox(QRectF(QPointF(), size));
        svg.setTitle("Splitgame figure");  // Not the user's title: Qt 6.4 does not escape this one.
        QPainter painter(&svg);
        paintFigure(painter, figure);
    } else if (kind == "pdf") {
        constexpr double longestPage = 14'000;  // What PDF readers accept, in points.
        const double scale = std::min(0.75, longestPage / std::max(size.width(), size.height()));
        QPdfWriter pdf(&buffer);
        pdf.setResolution(72);
        pdf.setTitle(figureHeading(figure).join(' '));
        pdf.setCreator("Splitgame");
        pdf.setPageSize(QPageSize(size * scale, QPageSize::Point, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({});
        QPainter painter(&pdf);
        painter.scale(scale, scale);
        paintFigure(painter, figure);
    } else {
        throw InputError("the name of a figure must end in .svg, .pdf or .png");
    }
    replaceFile(pathBytes(path), buffer.data().toStdString());
}

}  // namespace splitgame::app
