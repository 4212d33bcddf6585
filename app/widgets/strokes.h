#pragma once

#include <QPainter>
#include <QPainterPath>

#include "game/position.h"
#include "notation/card_text.h"
#include "replay/frame.h"
#include "widgets/theme.h"

namespace splitgame::app {

/// A painter with a palette, and the few strokes that the painted pictures are made of.
struct Strokes {
    /// One line, narrowed if it would not fit.
    void line(const QRectF& box, const QString& text, const QColor& color, double pixels,
              Qt::Alignment alignment = Qt::AlignLeft, QFont::Weight weight = QFont::Normal) const;
    void heading(const QRectF& box, const QString& text) const;
    /// Wrapped, from the top of the box. Returns where it ends.
    double paragraph(const QRectF& box, const QString& text, const QColor& color,
                     double pixels = 13, Qt::Alignment alignment = Qt::AlignLeft) const;
    void arrow(const QPainterPath& path, const QColor& color, double width = 1.6) const;
    void dot(QPointF centre, double radius, const QColor& color, bool isFilled = true) const;
    void card(const QRectF& box, const Position& position, Unit unit, const QColor& outline) const;

    /// Of a cell, on a scale that ends at `deepest`.
    QColor shade(Shading shading, double amount, double deepest) const;

    QPainter& painter;
    const Colors& palette;
};

/// Maps values into a box, with y upwards.
struct PlotBox {
    QPointF map(double x, double y) const {
        return {box.left() + box.width() * (x - values.left()) / values.width(),
                box.bottom() - box.height() * (y - values.top()) / values.height()};
    }

    QRectF box;
    QRectF values;
};

/// Of about this width, for a position with so many players.
QSizeF cardSize(double width, int players);
QRectF centredAt(QPointF centre, QSizeF size);

}  // namespace splitgame::app
