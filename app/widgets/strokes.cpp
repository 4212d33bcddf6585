#include "widgets/strokes.h"

#include "base/text.h"
#include "widgets/card_painter.h"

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
    painter.save();
    painter.translate(path.currentPosition());
    painter.rotate(-path.angleAtPercent(0.995));
    painter.setPen(Qt::NoPen);
    painter.setBrush(color);
    painter.drawPolygon(QPolygonF{{1.5, 0}, {-6.5, -4}, {-6.5, 4}});
    painter.restore();
}

void Strokes::dot(QPointF centre, double radius, const QColor& color, bool isFilled) const {
    painter.setPen(QPen(color, 1.6));
    painter.setBrush(isFilled ? color : palette.panel);
    painter.drawEllipse(centre, radius, radius);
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

void Strokes::key(const QRectF& box, Shading shading, double deepest) const {
    const bool isChange = shading == Shading::Change;
    const QRectF top(box.topLeft(), QSizeF(box.width(), 16));
    line(top, isChange ? "Colour: the gain in this pass" : "Colour: the distance to the best known",
         palette.muted, 12);
    const QRectF below = top.translated(0, 17);
    if (deepest <= 0) {
        line(below, isChange ? "This pass has raised nothing." : "None that the hints know of.",
             palette.muted, 12);
        return;
    }
    const QRectF bar(below.left() + 14, below.top() + 4, std::min(150.0, box.width() - 80), 8);
    QLinearGradient gradient(bar.topLeft(), bar.topRight());
    for (const double stop : {1e-9, 0.42, 1.0}) gradient.setColorAt(stop, shade(shading, stop, 1));
    painter.fillRect(bar, gradient);
    line(below, "0", palette.muted, 12);
    line(below.adjusted(bar.width() + 20, 0, 0, 0), qs(smallNumberText(deepest)), palette.muted,
         12);
}

QSizeF cardSize(double width, int players) {
    return {width, std::min(1.15 * width, 0.32 * width * players)};
}

QRectF centredAt(QPointF centre, QSizeF size) {
    return {centre - QPointF(size.width(), size.height()) / 2, size};
}

}  // namespace splitgame::app
