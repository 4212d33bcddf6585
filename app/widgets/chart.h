#pragma once

#include <QToolButton>
#include <QWidget>

#include "widgets/plot_layout.h"

namespace splitgame::app {

#ifdef SPLITGAME_WITHOUT_CHARTS
using ChartView = class PaintedChartView;
#else
class ChartView;
#endif

QString csvOf(const Plot& plot);

/// A plot in the window. It zooms by Ctrl and the wheel or by dragging, gives values on hover, and
/// exports from its menu.
class Chart : public QWidget {
    Q_OBJECT
public:
    Chart(const char* id, const QString& name);

    void setPlot(Plot plot);
    QSize sizeHint() const override { return minimumSize(); }
    const Plot& plot() const { return plot_; }
    Axes axes() const { return zoom_ ? *zoom_ : Axes::fitting(plot_); }
    const std::optional<Axes>& zoom() const { return zoom_; }
    PlotLayout laidOut() const;

signals:
    void pointClicked(int series, int point);
    /// Anywhere between the axes. `reach` is a few pixels, in the units of the x axis.
    void clickedAt(double x, double reach);

protected:
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    void redraw();
    void zoomTo(const QRectF& box);
    void resetZoom();
    void showMenu(const QPoint& at);
    /// Asks for a name, whose ending decides the format. Without one it gets this.
    void save(const QString& ending);

    Plot plot_;
    std::optional<Axes> zoom_;
    /// From the press to the pointer, while a box is dragged out.
    std::optional<QRectF> dragged_;
    ChartView* view_;
    QToolButton* menuButton_;
};

}  // namespace splitgame::app
