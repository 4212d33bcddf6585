#pragma once

#include <QPainter>

// Shapes that bring their own pen and brush, so that none depends on what was drawn before.
namespace splitgame::app {

inline void paintLine(QPainter& painter, const QPen& pen, const QPolygonF& points) {
    painter.setPen(pen);
    painter.drawPolyline(points);
}

inline void paintBox(QPainter& painter, const QRectF& box, const QPen& pen,
                     const QBrush& brush = {}, double radius = 0) {
    painter.setPen(pen);
    painter.setBrush(brush);
    painter.drawRoundedRect(box, radius, radius);
}

inline void paintDisc(QPainter& painter, QPointF centre, double radius, const QPen& pen,
                      const QBrush& brush) {
    painter.setPen(pen);
    painter.setBrush(brush);
    painter.drawEllipse(centre, radius, radius);
}

/// It points along `way`, which is as long as it is.
inline void paintArrowhead(QPainter& painter, QPointF tip, QPointF way, double spread,
                           const QColor& colour) {
    const QPointF side = spread * QPointF(way.y(), -way.x());
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawPolygon(QPolygonF{tip, tip - way + side, tip - way - side});
}

/// The area between two curves that run the same way.
inline void paintBetween(QPainter& painter, QPolygonF one, const QPolygonF& other,
                         const QColor& colour) {
    std::ranges::reverse_copy(other, std::back_inserter(one));
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawPolygon(one);
}

/// For the title of an upright axis: calls `paint` with the box turned, so that text runs upwards.
template <class Paint>
void paintUpright(QPainter& painter, const QRectF& box, Paint paint) {
    painter.save();
    painter.translate(box.bottomLeft());
    painter.rotate(-90);
    paint(QRectF(QPointF(), box.size().transposed()));
    painter.restore();
}

}  // namespace splitgame::app
