#include "widgets/chart_view.h"

#include <QAreaSeries>
#include <QCategoryAxis>
#include <QGraphicsLayout>
#include <QLineSeries>
#include <QScatterSeries>
#include <QTextDocument>

#include "widgets/sizing.h"

namespace splitgame::app {
namespace {

/// Above all that Qt Charts draws.
constexpr double overChart = 100;

QRectF inPixels(const QRectF& plain) {
    return {plain.topLeft() * sizeFactor(), plain.size() * sizeFactor()};
}

QFont chartFont(QFont::Weight weight = QFont::Normal) {
    return uiFont(PlotLayout::textSize * sizeFactor(), weight);
}

/// A value axis would choose its own ticks, and could write them only as printf does.
void setTicks(QCategoryAxis& axis, const Axis& range, const QList<Axis::Tick>& ticks) {
    QStringList labels = axis.categoriesLabels();
    const auto isThere = [&](const QString& label, const Axis::Tick& tick) {
        return label == tick.label && axis.endValue(label) == tick.units;
    };
    // The first category's start gets a tick too, and is kept out of sight.
    const double start = range.between(-1, 1).low;
    if (!std::ranges::equal(labels, ticks, isThere) ||
        axis.startValue(labels.value(0)) >= range.low) {
        std::ranges::reverse(labels);
        for (const QString& label : labels) axis.remove(label);
        axis.setStartValue(start);
        for (const Axis::Tick& tick : ticks) axis.append(tick.label, tick.units);
    }
    axis.setRange(range.low, range.high);
}

}  // namespace

ChartView::ChartView(QWidget* parent)
    : QChartView(parent),
      xMarks_(new QCategoryAxis),
      x_(new QCategoryAxis),
      y_(new QCategoryAxis),
      draggedBox_(new QGraphicsRectItem(chart())) {
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setAttribute(Qt::WA_TransparentForMouseEvents);
    setInteractive(false);
    setRenderHint(QPainter::Antialiasing);
    setViewportUpdateMode(FullViewportUpdate);
    scene()->setItemIndexMethod(QGraphicsScene::NoIndex);
    chart()->legend()->hide();
    chart()->setBackgroundVisible(false);
    chart()->setMargins({});
    chart()->setMinimumSize(1, 1);
    chart()->layout()->setContentsMargins(0, 0, 0, 0);
    for (QCategoryAxis* axis : {xMarks_, x_, y_}) {
        axis->setLabelsPosition(QCategoryAxis::AxisLabelsPositionOnValue);
        axis->setTruncateLabels(false);
        axis->setLabelsVisible(axis != xMarks_);
        axis->setLineVisible(axis == xMarks_);
        axis->setGridLineVisible(axis == y_);
        chart()->addAxis(axis, axis == y_ ? Qt::AlignLeft : Qt::AlignBottom);
    }
    draggedBox_->setZValue(overChart);
    draggedBox_->hide();
}

void ChartView::draw(const PlotLayout& layout, bool isZoomed) {
    const Plot& plot = layout.plot();
    const QRectF& area = layout.area();
    setBackgroundBrush(colors().panel);
    textsInUse_ = 0;
    chart()->setPlotArea(inPixels(area));
    drawCurves(layout);
    drawLevels(layout);
    drawAxes(layout);

    const auto writeFrom = [&](QPointF baseline, const QString& text, const QColor& color,
                               QFont::Weight weight) {
        const double ascent = QFontMetricsF(chartFont(weight)).ascent() / sizeFactor();
        write({baseline - QPointF(0, ascent), QSizeF(0, 0)}, Qt::AlignLeft | Qt::AlignTop, text,
              color, weight);
    };
    writeFrom(PlotLayout::titlePlace, plot.yTitle, colors().ink, QFont::DemiBold);
    for (const PlotLayout::LegendEntry& entry : layout.legend())
        writeFrom(entry.place, entry.text, legendColor(entry.ink, colors()), QFont::Normal);
    if (layout.isEmpty()) {
        write(area, Qt::AlignCenter, plot.placeholder, colors().muted);
    } else {
        write({area.center().x(), area.bottom() + 19, 0, 0}, Qt::AlignHCenter | Qt::AlignTop,
              plot.xTitle, colors().muted);
    }
    if (isZoomed)
        write({area.right(), area.bottom() - 3, 0, 0}, Qt::AlignRight | Qt::AlignBottom,
              PlotLayout::zoomedText, colors().focus);
    for (QGraphicsTextItem* unused : texts_.mid(textsInUse_)) unused->hide();
    // A new plot area moves the series, but the axes only with the next layout. So that is made at
    // once, and no frame shows new curves over old axes.
    chart()->layout()->invalidate();
    chart()->layout()->activate();
}

void ChartView::drawDraggedBox(const QRectF& box) {
    draggedBox_->setPen(QPen(colors().focus, sizeFactor(), Qt::DashLine));
    draggedBox_->setRect(inPixels(box));
    draggedBox_->setVisible(!box.isEmpty());
}

template <class Series>
Series* ChartView::attached(Series* series) {
    chart()->addSeries(series);
    series->attachAxis(x_);
    series->attachAxis(y_);
    return series;
}

void ChartView::drawAxes(const PlotLayout& layout) {
    QList<Axis::Tick> marks = layout.xTicks(), labelled = marks;
    labelled.removeIf([](const Axis::Tick& tick) { return tick.label.isEmpty(); });
    // Each category needs a name of its own, and an axis without any is not drawn.
    marks += Axis::Tick{layout.axes().x.between(0, 2).high};
    for (int index = 0; index < marks.size(); ++index) marks[index].label = QString::number(index);
    setTicks(*xMarks_, layout.axes().x, marks);
    setTicks(*x_, layout.axes().x, labelled);
    setTicks(*y_, layout.axes().y, layout.yTicks());
    for (QCategoryAxis* axis : {x_, y_}) {
        axis->setVisible(axis->count() > 0);
        axis->setLabelsFont(chartFont());
        axis->setLabelsBrush(colors().muted);
    }
    xMarks_->setLinePen(QPen(colors().faint, sizeFactor()));
    y_->setGridLinePen(QPen(gridColor(colors()), sizeFactor()));
}

void ChartView::drawCurves(const PlotLayout& layout) {
    const QList<Plot::Series>& all = layout.plot().series;
    while (curves_.size() < all.size()) {
        auto* area = new QAreaSeries;
        area->setUpperSeries(new QLineSeries(area));
        area->setLowerSeries(new QLineSeries(area));
        curves_ += {attached(area), attached(new QLineSeries), attached(new QScatterSeries)};
    }
    const auto fill = [&](QXYSeries& series, QPolygonF places) {
        for (QPointF& point : places) point = layout.unitsAt(point);
        if (series.count() > 0 || !places.isEmpty()) series.replace(places);
    };
    for (qsizetype index = 0; index < curves_.size(); ++index) {
        const Plot::Series series = all.value(index);
        const PlotLayout::Drawn parts = layout.drawn(series);
        const SeriesLook look(series, colors());
        const auto [area, line, dots] = curves_[index];
        area->setPen(Qt::NoPen);
        area->setBrush(look.color);
        area->setVisible(look.isArea && !parts.line.isEmpty());
        fill(*area->upperSeries(), look.isArea ? parts.line : QPolygonF());
        fill(*area->lowerSeries(), parts.lowerEdge);
        line->setPen(QPen(look.color, look.lineWidth * sizeFactor(), Qt::SolidLine, Qt::RoundCap));
        line->setVisible(!look.isArea && !parts.line.isEmpty());
        fill(*line, look.isArea ? QPolygonF() : parts.line);
        dots->setPen(Qt::NoPen);
        dots->setBrush(look.color);
        dots->setMarkerSize(look.dotWidth * sizeFactor());
        fill(*dots, parts.dots);
    }
}

void ChartView::drawLevels(const PlotLayout& layout) {
    const QList<PlotLayout::Label> labels = layout.levelLabels();
    while (levels_.size() < labels.size()) levels_ += attached(new QLineSeries);
    for (qsizetype index = 0; index < levels_.size(); ++index) {
        QLineSeries& line = *levels_[index];
        line.setVisible(index < labels.size());
        if (!line.isVisible()) continue;
        const PlotLayout::Label& label = labels[index];
        line.setPen(QPen(colors().faint, sizeFactor(), Qt::DashLine));
        line.replace({layout.unitsAt({layout.area().left(), label.y}),
                      layout.unitsAt({layout.area().right(), label.y})});
        write({label.box.left(), label.box.center().y(), 0, 0}, Qt::AlignLeft | Qt::AlignVCenter,
              label.text, colors().muted);
    }
}

void ChartView::write(const QRectF& box, Qt::Alignment alignment, const QString& text,
                      const QColor& color, QFont::Weight weight) {
    if (textsInUse_ == texts_.size()) {
        texts_ += new QGraphicsTextItem(chart());
        texts_.back()->setZValue(overChart);
        texts_.back()->document()->setDocumentMargin(0);
        texts_.back()->document()->setDefaultTextOption({Qt::AlignHCenter});
    }
    QGraphicsTextItem& item = *texts_[textsInUse_++];
    const QRectF room = inPixels(box);
    const double width = room.width() > 0 ? room.width() : -1;
    // Each of these lays the text out again.
    if (item.font() != chartFont(weight)) item.setFont(chartFont(weight));
    if (item.textWidth() != width) item.setTextWidth(width);
    if (item.toPlainText() != text) item.setPlainText(text);
    item.setDefaultTextColor(color);
    const auto portion = [&](Qt::AlignmentFlag first, Qt::AlignmentFlag last) {
        return alignment.testFlag(first) ? 0 : (alignment.testFlag(last) ? 1 : 0.5);
    };
    const QSizeF spare = room.size() - item.boundingRect().size();
    item.setPos(qRound(room.left() + spare.width() * portion(Qt::AlignLeft, Qt::AlignRight)),
                qRound(room.top() + spare.height() * portion(Qt::AlignTop, Qt::AlignBottom)));
    item.show();
}

}  // namespace splitgame::app
