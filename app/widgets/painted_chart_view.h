#pragma once

#include <QWidget>
#include <optional>

#include "widgets/plot_layout.h"

namespace splitgame::app {

/// Stands in for `ChartView` in a build without Qt Charts, with the painter of the figures.
class PaintedChartView : public QWidget {
public:
    explicit PaintedChartView(QWidget* parent);

    void draw(const PlotLayout& layout, bool isZoomed);
    /// In plain lengths. An empty box is not drawn.
    void drawDraggedBox(const QRectF& box);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::optional<PlotLayout> layout_;
    bool isZoomed_ = false;
    QRectF draggedBox_;
};

}  // namespace splitgame::app
