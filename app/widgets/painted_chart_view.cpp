#include "widgets/painted_chart_view.h"

#include "widgets/plot_painter.h"
#include "widgets/shapes.h"
#include "widgets/sizing.h"

namespace splitgame::app {

PaintedChartView::PaintedChartView(QWidget* parent) : QWidget(parent) {
    setAttribute(Qt::WA_TransparentForMouseEvents);
}

void PaintedChartView::draw(const PlotLayout& layout, bool isZoomed) {
    layout_.emplace(layout);
    isZoomed_ = isZoomed;
    update();
}

void PaintedChartView::drawDraggedBox(const QRectF& box) {
    draggedBox_ = box;
    update();
}

void PaintedChartView::paintEvent(QPaintEvent* /*event*/) {
    PlainPainter painter(this);
    painter.fillRect(plainRect(this), colors().panel);
    if (!layout_) return;
    painter.setRenderHint(QPainter::Antialiasing);
    paintPlot(painter, *layout_, colors());
    if (!draggedBox_.isEmpty()) paintBox(painter, draggedBox_, {colors().focus, 1, Qt::DashLine});
    if (!isZoomed_) return;
    painter.setPen(colors().focus);
    painter.setFont(uiFont(PlotLayout::textSize));
    painter.drawText(layout_->area(), Qt::AlignRight | Qt::AlignBottom, PlotLayout::zoomedText);
}

}  // namespace splitgame::app
