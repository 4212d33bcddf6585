#pragma once

#include <QPolygonF>

#include "widgets/axis.h"
#include "widgets/plot.h"
#include "widgets/theme.h"

namespace splitgame::app {

struct Axes {
    Axis x;
    Axis y;

    /// Around all of the points and the levels.
    static Axes fitting(const Plot& plot);
};

/// Where everything of a plot goes at one size, in plain lengths. The window's charts and the
/// plain painter both follow it, and so look alike. It must not outlive the plot.
class PlotLayout {
public:
    static constexpr double textSize = 11;
    static constexpr const char* zoomedText = "Zoomed in. Double-click to see all.";
    /// Where the baseline of the y axis's title begins.
    static constexpr QPointF titlePlace{2, 13};

    PlotLayout(const Plot& plot, const Axes& axes, QSizeF size);

    const Plot& plot() const { return plot_; }
    const Axes& axes() const { return axes_; }
    bool isEmpty() const { return isEmpty_; }
    /// Between the axes.
    const QRectF& area() const { return area_; }
    const QList<Axis::Tick>& xTicks() const { return xTicks_; }
    /// All of these have labels.
    const QList<Axis::Tick>& yTicks() const { return yTicks_; }

    struct LegendEntry {
        QString text;
        Plot::Ink ink = Plot::Good;
        /// Where its baseline begins.
        QPointF place;
        int series = 0;
    };
    const QList<LegendEntry>& legend() const { return legend_; }

    /// The places of a series' line, or of the edges of its bars or band. What cannot be seen is
    /// left out, so there are few, and none lies far from the area however deep the zoom.
    struct Drawn {
        QPolygonF line;
        QPolygonF lowerEdge;
        QPolygonF dots;
    };
    Drawn drawn(const Plot::Series& series) const;
    /// From a place to the units of the axes.
    QPointF unitsAt(QPointF place) const;

    struct Hit {
        int series = 0;
        int point = 0;
        double distance = 0;
    };
    /// The nearest point, if one is near. A bar is met at any height.
    std::optional<Hit> pointAt(QPointF place) const;
    /// The values of the point or the level at a place; empty if there is none near.
    QString describe(QPointF place) const;

    struct Label {
        QString text;
        /// Empty if there is no room.
        QRectF box;
        /// Of its level's line.
        double y = 0;
    };
    /// For each level in view.
    QList<Label> levelLabels() const;

private:
    void layOutLegend(double width);
    QPointF placeOf(QPointF value) const;
    QPolygonF placesOf(QPolygonF values) const;
    QRectF placeForLabel(QSizeF size, double y, const QList<Label>& taken,
                         const QList<QRectF>& obstacles) const;
    QList<QRectF> obstacles() const;

    const Plot& plot_;
    Axes axes_;
    bool isEmpty_;
    QList<LegendEntry> legend_;
    QList<Axis::Tick> xTicks_;
    QList<Axis::Tick> yTicks_;
    QRectF area_;
};

/// How a series is drawn, in plain lengths.
struct SeriesLook {
    SeriesLook(const Plot::Series& series, const Colors& palette);

    QColor color;
    /// Whether the room between its two edges is filled.
    bool isArea;
    double lineWidth;
    double dotWidth;
};

QColor legendColor(Plot::Ink ink, const Colors& palette);
QColor gridColor(const Colors& palette);

}  // namespace splitgame::app
