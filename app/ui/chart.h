#pragma once

#include <QToolButton>
#include <QWidget>

#include "ui/plot_painter.h"

namespace splitgame::app {

QString csvOf(const Plot& plot);

/// Zooms by Ctrl and the wheel or by dragging, gives values on hover, and exports from its menu.
class Chart : public QWidget {
    Q_OBJECT
public:
    Chart(const char* id, const QString& name);

    void setPlot(Plot plot);
    QSize sizeHint() const override { return minimumSize(); }
    const Plot& plot() const { return plot_; }
    Axes axes() const { return zoom_ ? *zoom_ : Axes::fitting(plot_); }
    PlotPainter laidOut() const;
    /// Without the menu's button, and with so many pixels for each plain length.
    QImage image(int sharpness) const;

signals:
    void pointClicked(int series, int point);

protected:
    void paintEvent(QPaintEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    void zoomTo(const QRectF& box);
    void resetZoom();
    void showMenu(const QPoint& at);
    void save(bool asImage);

    Plot plot_;
    std::optional<Axes> zoom_;
    /// From the press to the pointer, while a box is dragged out.
    std::optional<QRectF> dragged_;
    QToolButton* menuButton_;
};

}  // namespace splitgame::app
