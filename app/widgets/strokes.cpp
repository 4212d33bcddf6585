#include "widgets/strokes.h"

#include "base/text.h"
#include "widgets/card_painter.h"
#include "widgets/shapes.h"

namespace splitgame::app {

void Strokes::line(const QRectF& box, const QString& text, const QColor& color, double pixels,
                   Qt::Alignment alignment, QFont::Weight weight) const {
    painter.setFont(uiFont(pixels, weight));
    painter.setPen(color);
    paintFitted(painter, box, text, alignment);
}

void Strokes::heading(const QRectF& box, const QString& text) const {
    line({box.topLeft(), QSizeF(box.width(), 18)}, text, palette.ink, 13, Qt::AlignLeft,
         QFont::DemiBold);
}

double Strokes::paragraph(const QRectF& box, const QString& text, const QColor& color,
                          double pixels, Qt::Alignment alignment) const {
    painter.setFont(uiFont(pixels));
    painter.setPen(color);
    QRectF taken;
    painter.drawText(box, static_cast<int>(alignment) | Qt::TextWordWrap | Qt::TextDontClip, text,
                     &taken);
    return taken.bottom();
}

void Strokes::arrow(const QPainterPath& path, const QColor& color, double width) const {
    painter.strokePath(path, QPen(color, width, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin));
    const QPointF way = QLineF::fromPolar(1, path.angleAtPercent(0.995)).p2();
    paintArrowhead(painter, path.currentPosition() + 1.5 * way, 8 * way, 0.5, color);
}

void Strokes::dot(QPointF centre, double radius, const QColor& color, bool isFilled) const {
    paintDisc(painter, centre, radius, QPen(color, 1.6), isFilled ? color : palette.panel);
}

void Strokes::card(const QRectF& box, const Position& position, Unit unit,
                   const QColor& outline) const {
    const double rowHeight = box.height() / position.players();
    paintCard(painter, box, CardFace(position, unit), palette,
              {.outline = QPen(outline, outline == palette.line ? 1 : 2),
               .fontPixels = std::min(unit == Unit::Percent ? 11.0 : 14.0, 0.58 * rowHeight),
               .hasText = rowHeight > 12});
}

QColor Strokes::shade(Shading shading, double amount, double deepest) const {
    if (amount <= 0) return palette.panel;
    // The least change must still stand out from none.
    const double part = 0.14 + 0.86 * std::min(1.0, amount / deepest);
    return shading == Shading::Change ? palette.scale(part) : palette.heat(part);
}

QSizeF cardSize(double width, int players) {
    return {width, std::min(1.15 * width, 0.32 * width * players)};
}

QRectF centredAt(QPointF centre, QSizeF size) {
    return {centre - QPointF(size.width(), size.height()) / 2, size};
}

}  // namespace splitgame::app
