#include "widgets/plot_layout.h"

#include <QFontMetricsF>
#include <QLineF>
#include <algorithm>
#include <cmath>

#include "base/text.h"

namespace splitgame::app {
namespace {

constexpr double legendLine = 15;

QColor inkColor(Plot::Ink ink, const Colors& palette) {
    return std::array{palette.good, palette.muted, palette.gold, palette.cycle, palette.faint}[ink];
}

double plotTextWidth(const QString& text, QFont::Weight weight = QFont::Normal) {
    return QFontMetricsF(uiFont(PlotLayout::textSize, weight)).horizontalAdvance(text);
}

/// In values: the line itself, or the outline of the bars.
QPolygonF upperEdgeOf(const Plot::Series& series) {
    if (series.form != Plot::Bars) return series.points;
    const double half = series.points.size() < 50 ? 0.4 : 0.5;
    QPolygonF steps;
    for (const QPointF& top : series.points) {
        steps << QPointF(top.x() - half, 0) << QPointF(top.x() - half, top.y())
              << QPointF(top.x() + half, top.y()) << QPointF(top.x() + half, 0);
    }
    return steps;
}

/// The same line inside the box. Where it leaves the box, it runs along the box's edge.
QPolygonF confinedTo(const QRectF& box, const QPolygonF& line) {
    // Nearer to the last point than this, a point adds nothing that can be seen.
    constexpr double finest = 0.2;
    QPolygonF confined;
    const auto add = [&](QPointF at) {
        at = {std::clamp(at.x(), box.left(), box.right()),
              std::clamp(at.y(), box.top(), box.bottom())};
        if (confined.isEmpty() || (at - confined.back()).manhattanLength() > finest) confined += at;
    };
    for (qsizetype end = 0; end < line.size(); ++end) {
        const QLineF way(line[std::max<qsizetype>(end - 1, 0)], line[end]);
        if (!box.contains(way.p1()) || !box.contains(way.p2())) {
            std::vector<double> crossings;
            const auto cross = [&](double distance, double length) {
                if (length != 0 && distance / length > 0 && distance / length < 1)
                    crossings.push_back(distance / length);
            };
            for (const double x : {box.left(), box.right()}) cross(x - way.x1(), way.dx());
            for (const double y : {box.top(), box.bottom()}) cross(y - way.y1(), way.dy());
            std::ranges::sort(crossings);
            for (const double portion : crossings) add(way.pointAt(portion));
        }
        add(way.p2());
    }
    return confined;
}

}  // namespace

Axes Axes::fitting(const Plot& plot) {
    const Axis x{plot.logarithmicX}, y{plot.logarithmicY};
    QPolygonF all;
    for (const Plot::Series& series : plot.series) {
        for (const QPointF& point : upperEdgeOf(series) + series.lower)
            all << QPointF(x.unitsOf(point.x()), y.unitsOf(point.y()));
    }
    for (const Plot::Level& level : plot.levels)
        all << QPointF(all.value(0).x(), y.unitsOf(level.value));
    QRectF box = all.boundingRect();
    box.setWidth(std::max(box.width(), plot.leastWidth));
    if (box.width() == 0) box.adjust(plot.logarithmicX ? -1 : 0, 0, plot.logarithmicX ? 0 : 1, 0);
    if (box.height() < 1e-9) box.adjust(0, -1e-3, 0, 1e-3);
    if (plot.logarithmicY)
        box.setCoords(box.left(), std::floor(box.top()), box.right(), std::ceil(box.bottom()));
    const auto [low, high] = plot.yRange.value_or(
        std::pair(box.top() - 0.04 * box.height(), box.bottom() + 0.1 * box.height()));
    return {Axis{plot.logarithmicX, box.left(), box.right()}.between(-0.02, 1.02),
            {plot.logarithmicY, low, high}};
}

PlotLayout::PlotLayout(const Plot& plot, const Axes& axes, QSizeF size)
    : plot_(plot),
      axes_(axes),
      isEmpty_(std::ranges::all_of(
          plot.series, [](const Plot::Series& series) { return series.points.isEmpty(); })) {
    layOutLegend(size.width() - 26);
    const double top = 9 + (legend_.isEmpty() ? titlePlace : legend_.back().place).y(),
                 height = std::max(10.0, size.height() - top - 34);
    if (!isEmpty_) yTicks_ = axes_.y.ticks(height / 26);
    yTicks_.removeIf([](const Axis::Tick& tick) { return tick.label.isEmpty(); });
    double left = 12;
    for (const Axis::Tick& tick : yTicks_) left = std::max(left, plotTextWidth(tick.label) + 10);
    area_ = {left, top, std::max(10.0, size.width() - left - 20), height};
    if (!isEmpty_) xTicks_ = axes_.x.ticks(area_.width() / 56, true);
}

void PlotLayout::layOutLegend(double width) {
    QPointF next(plotTextWidth(plot_.yTitle, QFont::DemiBold) + 12, titlePlace.y());
    for (const Plot::Series& series : plot_.series) {
        const QString text = "● " + series.name;
        if (plot_.series.size() == 1 || series.name.isEmpty() ||
            std::ranges::count(legend_, text, &LegendEntry::text) > 0)
            continue;
        if (next.x() + plotTextWidth(text) > width) next = {titlePlace.x(), next.y() + legendLine};
        legend_ += {text, series.ink, next, static_cast<int>(&series - plot_.series.data())};
        next.rx() += plotTextWidth(text) + 10;
    }
}

QPointF PlotLayout::placeOf(QPointF value) const {
    return {area_.left() + area_.width() * axes_.x.portionAt(axes_.x.unitsOf(value.x())),
            area_.bottom() - area_.height() * axes_.y.portionAt(axes_.y.unitsOf(value.y()))};
}

QPointF PlotLayout::unitsAt(QPointF place) const {
    return {std::lerp(axes_.x.low, axes_.x.high, (place.x() - area_.left()) / area_.width()),
            std::lerp(axes_.y.low, axes_.y.high, (area_.bottom() - place.y()) / area_.height())};
}

QPolygonF PlotLayout::placesOf(QPolygonF values) const {
    for (QPointF& point : values) point = placeOf(point);
    return values;
}

PlotLayout::Drawn PlotLayout::drawn(const Plot::Series& series) const {
    // Far enough out that a line along its edge is cut off whole.
    const QRectF surroundings = area_.adjusted(-8, -8, 8, 8);
    const QPolygonF edge = placesOf(upperEdgeOf(series));
    Drawn parts;
    if (series.form != Plot::Dots) parts.line = confinedTo(surroundings, edge);
    if (series.form >= Plot::Band)
        parts.lowerEdge = confinedTo(surroundings, placesOf(series.lower));
    if (series.form == Plot::Bars && !edge.isEmpty())
        parts.lowerEdge = confinedTo(surroundings, QPolygonF{edge.front(), edge.back()});
    if (series.form == Plot::Dots || series.form == Plot::LineAndDots)
        std::ranges::copy_if(edge, std::back_inserter(parts.dots),
                             [this](QPointF at) { return area_.contains(at); });
    return parts;
}

std::optional<PlotLayout::Hit> PlotLayout::pointAt(QPointF place) const {
    double nearest = 40;
    std::optional<Hit> hit;
    for (int series = 0; series < plot_.series.size(); ++series) {
        const Plot::Series& own = plot_.series[series];
        for (int point = 0; point < own.points.size(); ++point) {
            const QPointF away = placeOf(own.points[point]) - place;
            const double distance = std::hypot(away.x(), own.form == Plot::Bars ? 0 : away.y());
            if (distance >= nearest) continue;
            nearest = distance;
            hit = {series, point, distance};
        }
    }
    return hit;
}

QString PlotLayout::describe(QPointF place) const {
    const std::optional<Hit> hit = pointAt(place);
    for (const Plot::Level& level : plot_.levels) {
        const double distance = std::abs(placeOf({0, level.value}).y() - place.y());
        if (distance <= 4 && (!hit || hit->distance > distance + 4)) return level.name;
    }
    if (!hit) return {};
    const Plot::Series& series = plot_.series[hit->series];
    const QPointF point = series.points[hit->point];
    return QString("%1 %2\n%3 %4")
        .arg(plot_.xTitle, qs(digitsText(point.x(), 8)), series.name,
             qs(digitsText(point.y(), 10)));
}

QList<PlotLayout::Label> PlotLayout::levelLabels() const {
    if (plot_.levels.isEmpty()) return {};
    const QList<QRectF> inTheWay = obstacles();
    QList<Label> labels;
    for (const Plot::Level& level : plot_.levels) {
        Label label{level.name, {}, placeOf({0, level.value}).y()};
        if (label.y < area_.top() || label.y > area_.bottom()) continue;
        // Where the whole name has no room, its first part may; the rest is in the tooltip.
        for (const QString& text : {level.name, level.name.section(',', 0, 0)}) {
            if (!label.box.isEmpty()) break;
            label.text = text;
            label.box = placeForLabel({plotTextWidth(text) + 8, 13}, label.y, labels, inTheWay);
        }
        if (label.box.isEmpty()) label.text.clear();
        labels += label;
    }
    return labels;
}

/// Beside a level's line, and clear of the curves and of the other labels.
QRectF PlotLayout::placeForLabel(QSizeF size, double y, const QList<Label>& taken,
                                 const QList<QRectF>& obstacles) const {
    for (const double across : {1.0, 0.0, 0.5, 0.75, 0.25}) {
        for (const double top : {y + 4, y - 15}) {
            const QRectF box({area_.left() + across * (area_.width() - size.width()), top}, size);
            const auto overlaps = [&](const QRectF& other) { return box.intersects(other); };
            if (box.bottom() <= area_.bottom() && top >= area_.top() - 4 &&
                std::ranges::none_of(taken, overlaps, &Label::box) &&
                std::ranges::none_of(obstacles, overlaps))
                return box;
        }
    }
    return {};
}

/// Boxes round the levels' lines, the dots, and each piece of a curve.
QList<QRectF> PlotLayout::obstacles() const {
    QList<QRectF> boxes;
    for (const Plot::Level& level : plot_.levels)
        boxes += QRectF(area_.left(), placeOf({0, level.value}).y(), area_.width(), 1e-3);
    const auto addAround = [&](QPointF from, QPointF to) {
        boxes += QRectF(from, to).normalized().adjusted(-3, -3, 3, 3);
    };
    for (const Plot::Series& series : plot_.series) {
        const Drawn parts = drawn(series);
        for (const QPointF& dot : parts.dots) addAround(dot, dot);
        for (const QPolygonF& line : {parts.line, parts.lowerEdge}) {
            for (qsizetype end = 1; end < line.size(); ++end) addAround(line[end - 1], line[end]);
        }
    }
    return boxes;
}

SeriesLook::SeriesLook(const Plot::Series& series, const Colors& palette)
    : color(inkColor(series.ink, palette)),
      isArea(series.form >= Plot::Bars),
      lineWidth(series.ink == Plot::Faint ? 1.2 : 2),
      dotWidth(series.form == Plot::Dots ? 7 : 5) {
    if (isArea)
        color.setAlpha(series.form == Plot::Band ? 56 : (series.form == Plot::Stack ? 150 : 220));
}

QColor legendColor(Plot::Ink ink, const Colors& palette) {
    return ink == Plot::Faint ? palette.muted : inkColor(ink, palette);
}

QColor gridColor(const Colors& palette) {
    return mix(palette.panel, palette.line, 0.45);
}

}  // namespace splitgame::app
