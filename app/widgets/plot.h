#pragma once

#include <QList>
#include <QPointF>
#include <QString>
#include <optional>

namespace splitgame::app {

/// All that a chart shows. Colours are named, so that a change of theme can repaint it.
struct Plot {
    enum Ink : std::uint8_t { Good, Plain, Gold, Violet, Faint };
    /// A stack is a band that lies on another, and has a stronger colour.
    enum Form : std::uint8_t { Line, Dots, LineAndDots, Bars, Band, Stack };

    struct Series {
        QString name;
        Ink ink = Good;
        Form form = Line;
        QList<QPointF> points;
        /// The other edge of a band.
        QList<QPointF> lower;
    };
    struct Level {
        QString name;
        double value = 0;
    };

    QString xTitle;
    QString yTitle;
    /// Shown while there are no points.
    QString placeholder;
    QList<Series> series;
    /// Dashed lines across the chart.
    QList<Level> levels;
    /// For a curve that grows, so that its first points do not fill the chart.
    double leastWidth = 0;
    bool logarithmicX = false;
    bool logarithmicY = false;
    /// If absent, the range fits the points and the levels.
    std::optional<std::pair<double, double>> yRange;
};

}  // namespace splitgame::app
