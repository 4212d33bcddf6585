#include "stage/graph/figure.h"

#include <QBuffer>
#include <QFileInfo>
#include <QPdfWriter>
#include <QSvgGenerator>
#include <cmath>

#include "document/paths.h"
#include "exports/exports.h"
#include "formats/shown_text.h"
#include "support/files.h"
#include "support/size.h"
#include "ui/text.h"

namespace splitgame::app {
namespace {

constexpr double figureMargin = 18;
constexpr double legendStep = 130;

constexpr double headingStep = 20;

QStringList figureHeading(const Scene& scene) {
    QStringList lines;
    for (const std::string& line : headingLines(scene.analysis->protocol().title))
        lines += qs(line);
    return lines;
}

double headerHeight(const Scene& scene) {
    return 32 + headingStep * static_cast<double>(figureHeading(scene).size());
}

QSizeF figureSize(const Scene& scene) {
    double title = 0;
    for (const QString& line : figureHeading(scene))
        title = std::max(title, QFontMetricsF(uiFont(15, QFont::DemiBold)).horizontalAdvance(line));
    const double width = std::max({scene.bounds().width(), title, 320.0,
                                   legendStep * scene.analysis->protocol().start.players()});
    return {width + 2 * figureMargin,
            scene.bounds().height() + headerHeight(scene) + 14 + 2 * figureMargin};
}

void paintFigure(QPainter& painter, const Scene& scene, const Colors& palette) {
    const QRectF page(QPointF(), figureSize(scene)),
        inner = page.adjusted(figureMargin, figureMargin, -figureMargin, -figureMargin);
    painter.fillRect(page, palette.canvas);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(palette.ink);
    painter.setFont(uiFont(15, QFont::DemiBold));
    QRectF headingBox(inner.topLeft(), QSizeF(inner.width(), 18));
    for (const QString& line : figureHeading(scene)) {
        paintFitted(painter, headingBox, line, Qt::AlignLeft);
        headingBox.translate(0, headingStep);
    }
    painter.setFont(uiFont(13));
    painter.drawText(QPointF(inner.left(), inner.top() + headerHeight(scene) - 18),
                     "Success probability " + qs(scoreText(scene.analysis->successProbability())));
    painter.setFont(uiFont(11));
    for (int player = 0; player < scene.analysis->protocol().start.players(); ++player) {
        const QPointF start(inner.left() + legendStep * player, inner.bottom() - 5);
        painter.setPen(QPen(palette.player(player), 1.8,
                            palette.isPrint ? printPattern(player) : Qt::SolidLine, Qt::FlatCap));
        painter.drawLine(start, start + QPointF(30, 0));
        painter.drawText(start + QPointF(36, 4), qs(playerName(player)) + " speaks");
    }
    painter.translate(inner.center().x() - scene.bounds().center().x(),
                      inner.top() + headerHeight(scene));
    paintScene(painter, scene, {palette});
}

}  // namespace

DiagramSpec wholeFigure(const Protocol& protocol) {
    return {.detail = figureDetail(protocol)};
}

QImage figureImage(const Scene& scene, const Colors& palette) {
    constexpr double mostPixels = 6e7, longestSide = 16'000;
    const QSizeF size = figureSize(scene);
    const double scale = std::min({2.0, std::sqrt(mostPixels / size.width() / size.height()),
                                   longestSide / std::max(size.width(), size.height())});
    QImage image((size * scale).toSize().expandedTo({1, 1}), QImage::Format_RGB32);
    image.fill(palette.canvas);
    QPainter painter(&image);
    painter.scale(scale, scale);
    paintFigure(painter, scene, palette);
    return image;
}

bool isFigureName(const QString& path) {
    return QStringList{"svg", "pdf", "png"}.contains(QFileInfo(path).suffix(), Qt::CaseInsensitive);
}

void saveFigure(const Scene& scene, const Colors& palette, const QString& path) {
    const QString kind = QFileInfo(path).suffix().toLower();
    const QSizeF size = figureSize(scene);
    QBuffer buffer;
    buffer.open(QBuffer::WriteOnly);
    if (kind == "png") {
        figureImage(scene, palette).save(&buffer, "PNG");
    } else if (kind == "svg") {
        QSvgGenerator svg;
        svg.setOutputDevice(&buffer);
        svg.setSize(size.toSize());
        svg.setViewBox(QRectF(QPointF(), size));
        svg.setTitle("Splitgame figure");  // Not the user's title: Qt 6.4 does not escape this one.
        QPainter painter(&svg);
        paintFigure(painter, scene, palette);
    } else if (kind == "pdf") {
        constexpr double longestPage = 14'000;  // What PDF readers accept, in points.
        const double scale = std::min(0.75, longestPage / std::max(size.width(), size.height()));
        QPdfWriter pdf(&buffer);
        pdf.setResolution(72);
        pdf.setTitle(figureHeading(scene).join(' '));
        pdf.setCreator("Splitgame");
        pdf.setPageSize(QPageSize(size * scale, QPageSize::Point, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({});
        QPainter painter(&pdf);
        painter.scale(scale, scale);
        paintFigure(painter, scene, palette);
    } else {
        throw InputError("the name of a figure must end in .svg, .pdf or .png");
    }
    replaceFile(pathBytes(path), buffer.data().toStdString());
}

}  // namespace splitgame::app
