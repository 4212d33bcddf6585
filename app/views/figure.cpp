#include "views/figure.h"

#include <QFileInfo>

#include "base/text.h"
#include "support/size.h"
#include "widgets/card_painter.h"
#include "widgets/sheet.h"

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
    painter.scale(figure.pointsPerLength, figure.pointsPerLength);
    if (only <= 0) paintHeading(painter, figure);
    for (int page = 0; page < sizeOf(figure.pages); ++page) {
        if (only != none && page != only) continue;
        painter.save();
        figure.pages[page].paint(painter);
        painter.restore();
        painter.translate(0, figure.pages[page].height + gapBetweenPages);
    }
}

/// It must not outlive the figure.
Sheet sheetOf(const Figure& figure, int page) {
    return {figureSize(figure, page),
            [&figure, page](QPainter& painter) { paintFigure(painter, figure, page); }};
}

}  // namespace

Figure figureOf(const Drawing& drawing, const AnalysisPtr& analysis, FigureOptions options) {
    constexpr double comfortable = 0.75, usualWidth = 160;
    options.hasTitle = false;
    const double width = options.width.value_or(usualWidth) * pointsPerMillimetre,
                 height = options.height.value_or(HUGE_VAL) * pointsPerMillimetre,
                 scale = std::min(
                     {comfortable, width / drawing.least.width(), height / drawing.least.height()});
    const QRectF area(
        0, 0, width / scale,
        std::min(height / scale, std::max(drawing.least.height(), drawing.aspect * width / scale)));
    const auto paint = [=](QPainter& painter) {
        drawing.paint(painter, area, paletteFor(options));
    };
    return {analysis, options, area.width(), scale, {{area.height(), paint}}};
}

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
    return imageOf(sheetOf(figure, page));
}

QString resolutionWarning(const Figure& figure) {
    const double resolution = resolutionFor(figureSize(figure));
    if (resolution >= printResolution) return {};
    return QString(
               "As one image, this figure is too large for %1 dots to the inch, and gets %2. "
               "A PDF keeps its lines and text sharp.")
        .arg(printResolution)
        .arg(qFloor(resolution));
}

bool isFigureName(const QString& path) {
    return QStringList{"svg", "pdf", "png"}.contains(QFileInfo(path).suffix(), Qt::CaseInsensitive);
}

std::string figureFile(const Figure& figure, const QString& path, const Progress& progress) {
    if (!isFigureName(path))
        throw InputError("the name of a figure must end in .svg, .pdf or .png");
    std::vector<Sheet> pages;
    for (int page = 0; page < sizeOf(figure.pages); ++page) pages.push_back(sheetOf(figure, page));
    return pictureFile(path, sheetOf(figure, none), pages, qs(figure.analysis->protocol().title),
                       progress);
}

}  // namespace splitgame::app
