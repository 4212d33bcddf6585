#pragma once

#include <QPainterPath>
#include <memory>

#include "layout/diagram.h"
#include "widgets/card_painter.h"

namespace splitgame::app {

inline QRectF toRect(const Box& box) {
    return {box.left, box.top, box.width, box.height};
}

/// A diagram made ready to paint. It never changes, and can be built on any thread.
struct Scene {
    Scene(const AnalysisPtr& of, const DiagramSpec& spec, const std::stop_token& stop = {});

    Scene(AnalysisPtr of, Diagram made);

    /// The item under a point, or `none`.
    int itemAt(QPointF point) const;
    QRectF bounds() const { return toRect(diagram.bounds); }

    AnalysisPtr analysis;
    Diagram diagram;
    std::vector<CardFace> faces;
    std::vector<QPainterPath> paths;
};
using ScenePtr = std::shared_ptr<const Scene>;

struct SceneLook {
    Colors palette = Colors::light();
    /// Pixels for each unit of the diagram, which decides how much is drawn.
    double zoom = 1;
    /// Nothing outside is drawn, unless it is null.
    QRectF visible;
    int selected = none;
    int hovered = none;
    /// A colour for each item in place of the players', or none.
    std::vector<QColor> tints;
    /// How far each item is from its place, or none.
    std::vector<QPointF> offsets;
    /// The split with which the line goes on from the selected card.
    SplitId nextSplit = none;
    /// For each node, how much it is lit; or none.
    std::span<const double> lights;
};

void paintScene(QPainter& painter, const Scene& scene, const SceneLook& look);

/// Speakers differ by the pattern of their lines where there is no colour.
Qt::PenStyle printPattern(int speaker);

}  // namespace splitgame::app
