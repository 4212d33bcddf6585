#pragma once

#include <QChartView>

#include "widgets/plot_layout.h"

class QAreaSeries;
class QCategoryAxis;
class QLineSeries;
class QScatterSeries;

namespace splitgame::app {

/// Draws a plot with Qt Charts, of which the rest of the program knows nothing. Its series hold
/// the units of the axes, and so logarithms on a log scale. It takes no input.
class ChartView : public QChartView {
public:
    explicit ChartView(QWidget* parent);

    /// Keeps the series and axes that it has, and replaces their points and ticks.
    void draw(const PlotLayout& layout, bool isZoomed);
    /// In plain lengths. An empty box is not drawn.
    void drawDraggedBox(const QRectF& box);

private:
    /// What one series of a plot may need.
    struct Curve {
        QAreaSeries* area;
        QLineSeries* line;
        QScatterSeries* dots;
    };

    template <class Series>
    Series* attached(Series* series);
    void drawAxes(const PlotLayout& layout);
    void drawCurves(const PlotLayout& layout);
    void drawLevels(const PlotLayout& layout);
    /// As plain text, wrapped and aligned within a box of plain lengths.
    void write(const QRectF& box, Qt::Alignment alignment, const QString& text, const QColor& color,
               QFont::Weight weight = QFont::Normal);

    /// An axis labels all of its ticks or none, so the marks along x have an axis of their own.
    QCategoryAxis* xMarks_;
    QCategoryAxis* x_;
    QCategoryAxis* y_;
    QList<Curve> curves_;
    QList<QLineSeries*> levels_;
    QList<QGraphicsTextItem*> texts_;
    qsizetype textsInUse_ = 0;
    QGraphicsRectItem* draggedBox_;
};

}  // namespace splitgame::app
