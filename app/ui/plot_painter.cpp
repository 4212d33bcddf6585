#include "ui/plot_painter.h"

#include <cmath>

#include "ui/text.h"
#include "ui/theme.h"

namespace splitgame::app {
namespace {

constexpr double legendLine = 15;

QColor inkColor(Plot::Ink ink) {
    const Colors& c = colors();
    return std::array{c.good, c.muted, c.gold, c.cycle, c.faint}[ink];
}

double plotTextWidth(const QString& text, QFont::Weight weight = QFont::Normal) {
    return QFontMetricsF(uiFont(11, weight)).horizontalAdvance(text);
}

/// In values: the line itself, or the polygon that bars or a band fill.
QPolygonF shapeOf(const Plot::Series& series) {
    if (series.form != Plot::Bars)
        return series.points + QList(series.lower.rbegin(), series.lower.rend());
    const double half = series.points.size() < 50 ? 0.4 : 0.5;
    QPolygonF steps;
    for (const QPointF& top : series.points) {
        steps << QPointF(top.x() - half, 0) << QPointF(top.x() - half, top.y())
              << QPointF(top.x() + half, top.y()) << QPointF(top.x() + half, 0);
    }
    return steps;
}

}  // namespace

Axes Axes::fitting(const Plot& plot) {
    const Axis x{plot.logarithmicX}, y{plot.logarithmicY};
    QPolygonF all;
    for (const Plot::Series& series : plot.series) {
        for (const QPointF& point : shapeOf(series))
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

PlotPainter::PlotPainter(const Plot& plot, const Axes& axes, QSizeF size)
    : plot_(plot),
      axes_(axes),
      isEmpty_(std::ranges::all_of(
          plot.series, [](const Plot::Series& series) { return series.points.isEmpty(); })) {
    layOutLegend(size.width() - 26);
    const double top = 9 + (legend_.isEmpty() ? 13 : legend_.back().place.y()),
                 height = std::max(10.0, size.height() - top - 34);
    if (!isEmpty_) yTicks_ = axes_.y.ticks(height / 26);
    double left = 12;
    for (const Axis::Tick& tick : yTicks_) left = std::max(left, plotTextWidth(tick.label) + 10);
    area_ = {left, top, std::max(10.0, size.width() - left - 20), height};
}

void PlotPainter::layOutLegend(double width) {
    QPointF next(plotTextWidth(plot_.yTitle, QFont::DemiBold) + 12, 13);
    for (const Plot::Series& series : plot_.series) {
        const QString text = "● " + series.name;
        if (plot_.series.size() == 1 || std::ranges::count(legend_, text, &LegendEntry::text) > 0)
            continue;
        if (next.x() + plotTextWidth(text) > width) next = {2, next.y() + legendLine};
        legend_ += {text, series.ink == Plot::Faint ? colors().muted : inkColor(series.ink), next};
        next.rx() += plotTextWidth(text) + 10;
    }
}

QPointF PlotPainter::placeOf(QPointF value) const {
    return {area_.left() + area_.width() * axes_.x.portionAt(axes_.x.unitsOf(value.x())),
            area_.bottom() - area_.height() * axes_.y.portionAt(axes_.y.unitsOf(value.y()))};
}

QPolygonF PlotPainter::outlineOf(const Plot::Series& series) const {
    QPolygonF outline = shapeOf(series);
    for (QPointF& point : outline) point = placeOf(point);
    return outline;
}

std::optional<PlotPainter::Hit> PlotPainter::pointAt(QPointF place) const {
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

QString PlotPainter::describe(QPointF place) const {
    const std::optional<Hit> hit = pointAt(place);
    for (const Plot::Level& level : plot_.levels) {
        const double distance = std::abs(placeOf({0, level.value}).y() - place.y());
        if (distance <= 4 && (!hit || hit->distance > distance + 4)) return level.name;
    }
    if (!hit) return {};
    const Plot::Series& series = plot_.series[hit->series];
    const QPointF point = series.points[hit->point];
    return QString("%1 %2\n%3 %4")
        .arg(plot_.xTitle, QString::number(point.x(), 'g', 8), series.name,
             QString::number(point.y(), 'g', 10));
}

QList<PlotPainter::Label> PlotPainter::levelLabels() const {
    QList<Label> labels;
    for (const Plot::Level& level : plot_.levels) {
        Label label{level.name, {}, placeOf({0, level.value}).y()};
        if (label.y < area_.top() || label.y > area_.bottom()) continue;
        // Where the whole name has no room, its first part may; the rest is in the tooltip.
        for (const QString& text : {level.name, level.name.section(',', 0, 0)}) {
            if (!label.box.isEmpty()) break;
            label.text = text;
            label.box = placeForLabel({plotTextWidth(text) + 8, 13}, label.y, labels);
        }
        if (label.box.isEmpty()) label.text.clear();
        labels += label;
    }
    return labels;
}

/// Beside a level's line, and clear of the curves and of the other labels.
QRectF PlotPainter::placeForLabel(QSizeF size, double y, const QList<Label>& taken) const {
    for (const double across : {1.0, 0.0, 0.5, 0.75, 0.25}) {
        for (const double top : {y + 4, y - 15}) {
            const QRectF box({area_.left() + across * (area_.width() - size.width()), top}, size);
            const auto overlaps = [&](const Label& other) { return box.intersects(other.box); };
            if (box.bottom() <= area_.bottom() && top >= area_.top() - 4 &&
                std::ranges::none_of(taken, overlaps) && !isCrossed(box))
                return box;
        }
    }
    return {};
}

bool PlotPainter::isCrossed(const QRectF& box) const {
    for (const Plot::Level& level : plot_.levels) {
        const double y = placeOf({0, level.value}).y();
        if (y > box.top() && y < box.bottom()) return true;
    }
    for (const Plot::Series& series : plot_.series) {
        std::optional<QPointF> before;
        for (const QPointF& here : outlineOf(series)) {
            if (QRectF(before.value_or(here), here)
                    .normalized()
                    .adjusted(-3, -3, 3, 3)
                    .intersects(box))
                return true;
            if (series.form != Plot::Dots) before = here;
        }
    }
    return false;
}

void PlotPainter::paintAxes(QPainter& painter) const {
    const auto write = [&](QPointF at, Qt::Alignment alignment, const QString& text) {
        painter.setPen(colors().muted);
        painter.drawText(QRectF(at, QSizeF(0, 0)), static_cast<int>(alignment) | Qt::TextDontClip,
                         text);
    };
    const auto rule = [&](const QColor& color, const QLineF& line) {
        painter.setPen(color);
        painter.drawLine(line);
    };
    rule(colors().faint, {area_.bottomLeft(), area_.bottomRight()});
    if (isEmpty_) return;
    write({area_.center().x(), area_.bottom() + 18}, Qt::AlignHCenter | Qt::AlignTop, plot_.xTitle);
    for (const Axis::Tick& tick : yTicks_) {
        if (tick.label.isEmpty()) continue;
        const double y = area_.bottom() - area_.height() * axes_.y.portionAt(tick.units);
        rule(mix(colors().panel, colors().line, 0.45), {area_.left(), y, area_.right(), y});
        write({area_.left() - 5, y}, Qt::AlignRight | Qt::AlignVCenter, tick.label);
    }
    for (const Axis::Tick& tick : axes_.x.ticks(area_.width() / 56, true)) {
        const double x = area_.left() + area_.width() * axes_.x.portionAt(tick.units);
        rule(colors().faint,
             {x, area_.bottom(), x, area_.bottom() + (tick.label.isEmpty() ? 2 : 4)});
        write({x, area_.bottom() + 5}, Qt::AlignHCenter | Qt::AlignTop, tick.label);
    }
}

void PlotPainter::paintSeries(QPainter& painter, const Plot::Series& series) const {
    QColor color = inkColor(series.ink);
    const QPolygonF outline = outlineOf(series);
    if (series.form == Plot::Band || series.form == Plot::Bars) {
        color.setAlpha(series.form == Plot::Bars ? 220 : 56);
        painter.setPen(Qt::NoPen);
        painter.setBrush(color);
        painter.drawPolygon(outline);
        return;
    }
    // Line by line, since Qt strokes a long wide polyline slowly.
    painter.setPen(QPen(color, series.ink == Plot::Faint ? 1.2 : 2, Qt::SolidLine, Qt::RoundCap));
    for (qsizetype end = 1; series.form != Plot::Dots && end < outline.size(); ++end)
        painter.drawLine(outline[end - 1], outline[end]);
    painter.setPen(QPen(color, series.form == Plot::Dots ? 7 : 5, Qt::SolidLine, Qt::RoundCap));
    if (series.form != Plot::Line) painter.drawPoints(outline);
}

void PlotPainter::paint(QPainter& painter) const {
    painter.setFont(uiFont(11, QFont::DemiBold));
    painter.setPen(colors().ink);
    painter.drawText(QPointF(2, 13), plot_.yTitle);
    painter.setFont(uiFont(11));
    for (const LegendEntry& entry : legend_) {
        painter.setPen(entry.color);
        painter.drawText(entry.place, entry.text);
    }
    paintAxes(painter);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setClipRect(area_.adjusted(-2, -4, 4, 2));
    for (const Plot::Series& series : plot_.series) paintSeries(painter, series);
    painter.restore();
    for (const Label& label : levelLabels()) {
        painter.setPen(QPen(colors().faint, 1, Qt::DashLine));
        painter.drawLine(QLineF(area_.left(), label.y, area_.right(), label.y));
        painter.setPen(colors().muted);
        painter.drawText(label.box, Qt::AlignLeft | Qt::AlignVCenter, label.text);
    }
    painter.setPen(colors().muted);
    if (isEmpty_) painter.drawText(area_, Qt::AlignCenter | Qt::TextWordWrap, plot_.placeholder);
}

}  // namespace splitgame::app
