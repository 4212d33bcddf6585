#include "widgets/drawing.h"

#include "base/text.h"
#include "widgets/plot_painter.h"

namespace splitgame::app {

Drawing drawingOf(const QString& name, const Plot& plot, const Axes& axes) {
    return {
        name, {240, 150}, 0.55, [=](QPainter& painter, const QRectF& area, const Colors& palette) {
            paintPlot(painter, {plot, axes, area.size()}, palette);
        }};
}

Drawing drawingOf(const QString& name, const QList<QStringList>& rows, qsizetype rowCount) {
    constexpr double rowHeight = 17, gap = 16, widestColumn = 900;
    const QFontMetricsF metrics(uiFont(12));
    QList<QStringList> shown = rows;
    if (rowCount > rows.size())
        shown += QStringList{"and " + qs(groupedText(rowCount - rows.size())) + " more"};
    QList<double> widths;
    for (QStringList& row : shown) {
        widths.resize(std::max(widths.size(), row.size()));
        for (qsizetype column = 0; column < row.size(); ++column) {
            row[column] = metrics.elidedText(row[column], Qt::ElideRight, widestColumn);
            widths[column] = std::max(widths[column], metrics.horizontalAdvance(row[column]) + gap);
        }
    }
    const QSizeF least(std::reduce(widths.begin(), widths.end(), gap),
                       rowHeight * static_cast<double>(shown.size()) + 4);
    return {name, least, 0, [=](QPainter& painter, const QRectF& /*area*/, const Colors& palette) {
                painter.setFont(uiFont(12));
                painter.setPen(palette.ink);
                QPointF place(0, -4);
                for (const QStringList& row : shown) {
                    place = {2, place.y() + rowHeight};
                    for (qsizetype column = 0; column < row.size(); place.rx() += widths[column++])
                        painter.drawText(place, row[column]);
                }
            }};
}

}  // namespace splitgame::app
