#pragma once

#include <QPainter>

#include "ui/axis.h"
#include "ui/plot.h"

namespace splitgame::app {

struct Axes {
    Axis x;
    Axis y;

    /// Around all of the points and the levels.
    static Axes fitting(const Plot& plot);
};

/// A plot laid out at one size, in plain lengths. It must not outlive the plot.
class PlotPainter {
public:
    PlotPainter(const Plot& plot, const Axes& axes, QSizeF size);

    void paint(QPainter& painter) const;

    /// Between the axes.
    const QRectF& area() const { return area_; }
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
    struct LegendEntry {
        QString text;
        QColor color;
        QPointF place;
    };
    void layOutLegend(double width);
    QPointF placeOf(QPointF value) const;
    QPolygonF outlineOf(const Plot::Series& series) const;
    QRectF placeForLabel(QSizeF size, double y, const QList<Label>& taken) const;
    bool isCrossed(const QRectF& box) const;
    void paintAxes(QPainter& painter) const;
    void paintSeries(QPainter& painter, const Plot::Series& series) const;

    const Plot& plot_;
    Axes axes_;
    bool isEmpty_;
    QList<LegendEntry> legend_;
    QList<Axis::Tick> yTicks_;
    QRectF area_;
};

}  // namespace splitgame::app
