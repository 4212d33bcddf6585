#pragma once

#include <QWidget>
#include <functional>
#include <vector>

namespace splitgame::app {

/// A square grid of coloured cells with (0, 0) at the bottom left, to point at or to walk by keys.
class HeatMap : public QWidget {
    Q_OBJECT
public:
    struct Cell {
        double value = 0;
        bool isMarked = false;
    };
    struct Grid {
        int side = 0;
        /// Row by row from the bottom.
        std::vector<Cell> cells;
        QString xTitle;
        QString yTitle;
        /// Shown while there are no cells.
        QString placeholder;
        /// It gets a ring.
        QPoint chosen;
        std::function<QString(int x, int y)> describe;
    };

    HeatMap(const char* id, const QString& name);
    void setGrid(Grid grid);
    /// In plain lengths.
    QRectF cellBox(int x, int y) const;

signals:
    void chosen(int x, int y);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QRectF area() const;
    bool pointAt(QPointF pixel);
    void paintKey(QPainter& painter, double low, double high) const;

    Grid grid_;
    QPoint cursor_;
};

}  // namespace splitgame::app
