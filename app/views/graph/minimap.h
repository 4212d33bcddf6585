#pragma once

#include "views/graph/graph_view.h"

namespace splitgame::app {

/// The whole picture in small, with the part that is in view. Hidden while all of it is.
class Minimap : public QWidget {
public:
    explicit Minimap(GraphView& view);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override { mousePressEvent(event); }

private:
    QTransform shrinking() const;

    GraphView& view_;
    ScenePtr drawn_;
    QImage picture_;
};

}  // namespace splitgame::app
