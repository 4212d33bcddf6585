#pragma once

#include <QPainter>
#include <cstdint>

#include "widgets/colour_key.h"

namespace splitgame::app {

/// The signs of the board.
enum class Glyph : std::uint8_t {
    Across,
    Up,
    Arrow,
    Dotted,
    Trail,
    Disc,
    Square,
    Diamond,
    Ring,
    DottedRing,
    Plus,
    Halo
};

/// Of about this radius.
void paintGlyph(QPainter& painter, Glyph glyph, QPointF centre, double radius, const QColor& color);

/// What a board's colours and signs mean.
struct Legend : ColourKey {
    struct Entry {
        Glyph glyph;
        QColor color;
        QString text;
        /// It cannot be seen while the board is a field.
        bool needsZoom = false;
        bool isEnding = false;
    };

    /// The height that it needs at this width.
    double heightAt(double width) const;
    void paint(QPainter& painter, const QRectF& box, const Colors& palette) const;
    /// The same in words.
    QString text() const;

    /// Above the scale of colours, which may be empty.
    QString title;

    QList<Entry> entries;
};

}  // namespace splitgame::app
