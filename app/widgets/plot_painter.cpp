#include "widgets/plot_painter.h"

namespace splitgame::app {
namespace {

void paintPlotAxes(QPainter& painter, const PlotLayout& layout, const Colors& palette) {
    const QRectF& area = layout.area();
    const auto write = [&](QPointF at, Qt::Alignment alignment, const QString& text) {
        painter.setPen(palette.muted);
        painter.drawText(QRectF(at, QSizeF(0, 0)), static_cast<int>(alignment) | Qt::TextDontClip,
                         text);
    };
    const auto rule = [&](const QColor& color, const QLineF& line) {
        painter.setPen(color);
        painter.drawLine(line);
    };
    rule(palette.faint, {area.bottomLeft(), area.bottomRight()});
    if (layout.isEmpty()) return;
    write({area.center().x(), area.bottom() + 18}, Qt::AlignHCenter | Qt::AlignTop,
          layout.plot().xTitle);
    for (const Axis::Tick& tick : layout.yTicks()) {
        const double y = area.bottom() - area.height() * layout.axes().y.portionAt(tick.units);
        rule(gridColor(palette), {area.left(), y, area.right(), y});
        write({area.left() - 5, y}, Qt::AlignRight | Qt::AlignVCenter, tick.label);
    }
    for (const Axis::Tick& tick : layout.xTicks()) {
        const double x = area.left() + area.width() * layout.axes().x.portionAt(tick.units);
        rule(palette.faint, {x, area.bottom(), x, area.bottom() + (tick.label.isEmpty() ? 2 : 4)});
        write({x, area.bottom() + 5}, Qt::AlignHCenter | Qt::AlignTop, tick.label);
    }
}

/// In black and white, dashes tell the lines apart, in their order.
Qt::PenStyle dashesOf(const Plot& plot, const Plot::Series& series, const Colors& palette) {
    constexpr std::array patterns{Qt::SolidLine, Qt::DashLine, Qt::DotLine, Qt::DashDotLine};
    const auto before = std::count_if(plot.series.data(), &series, [&](const Plot::Series& other) {
        return other.form != Plot::Dots && !other.name.isEmpty();
    });
    const auto first = std::ranges::find(plot.series, series.ink, &Plot::Series::ink);
    if (&*first != &series) return dashesOf(plot, *first, palette);
    return palette.isPrint ? patterns[before % patterns.size()] : Qt::SolidLine;
}

void paintLegend(QPainter& painter, const PlotLayout& layout, const Colors& palette) {
    for (const PlotLayout::LegendEntry& entry : layout.legend()) {
        const Plot::Series& series = layout.plot().series[entry.series];
        const bool showsLine = palette.isPrint && series.form != Plot::Dots;
        const double indent = showsLine ? painter.fontMetrics().horizontalAdvance("● ") : 0;
        painter.setPen(QPen(legendColor(entry.ink, palette), 1.4,
                            dashesOf(layout.plot(), series, palette), Qt::FlatCap));
        if (showsLine)
            painter.drawLine(entry.place + QPointF(-4, -4), entry.place + QPointF(indent - 3, -4));
        painter.drawText(entry.place + QPointF(indent, 0), entry.text.mid(showsLine ? 2 : 0));
    }
}

void paintSeries(QPainter& painter, const PlotLayout::Drawn& parts, const SeriesLook& look,
                 Qt::PenStyle dashes) {
    if (!look.isArea) {
        painter.setPen(QPen(look.color, look.lineWidth, dashes, Qt::RoundCap, Qt::RoundJoin));
        if (parts.line.size() > 1) painter.drawPolyline(parts.line);
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(look.color);
    if (look.isArea)
        painter.drawPolygon(parts.line + QList(parts.lowerEdge.rbegin(), parts.lowerEdge.rend()));
    for (const QPointF& dot : parts.dots)
        painter.drawEllipse(dot, look.dotWidth / 2, look.dotWidth / 2);
}

}  // namespace

void paintPlot(QPainter& painter, const PlotLayout& layout, const Colors& palette) {
    const Plot& plot = layout.plot();
    const QRectF& area = layout.area();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(uiFont(PlotLayout::textSize, QFont::DemiBold));
    painter.setPen(palette.ink);
    painter.drawText(PlotLayout::titlePlace, plot.yTitle);
    painter.setFont(uiFont(PlotLayout::textSize));
    paintLegend(painter, layout, palette);
    paintPlotAxes(painter, layout, palette);
    paintClipped(painter, area.adjusted(-2, -4, 4, 2), [&] {
        for (const Plot::Series& series : plot.series)
            paintSeries(painter, layout.drawn(series), {series, palette},
                        dashesOf(plot, series, palette));
    });
    for (const PlotLayout::Label& label : layout.levelLabels()) {
        painter.setPen(QPen(palette.faint, 1, Qt::DashLine));
        painter.drawLine(QLineF(area.left(), label.y, area.right(), label.y));
        painter.setPen(palette.muted);
        painter.drawText(label.box, Qt::AlignLeft | Qt::AlignVCenter, label.text);
    }
    painter.setPen(palette.muted);
    if (layout.isEmpty())
        painter.drawText(area, Qt::AlignCenter | Qt::TextWordWrap, plot.placeholder);
}

Sheet plotSheet(const Plot& plot, const Axes& axes) {
    // 127 × 79 mm, with text of 8 points.
    constexpr double pointsForALength = 0.75, margin = 6;
    constexpr QSizeF size(480, 300);
    return {size * pointsForALength, [=](QPainter& painter) {
                painter.scale(pointsForALength, pointsForALength);
                painter.translate(margin, margin);
                paintPlot(painter, {plot, axes, size - 2 * QSizeF(margin, margin)},
                          Colors::light());
            }};
}

}  // namespace splitgame::app
