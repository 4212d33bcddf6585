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
        /// What it explains.
        enum Kind : std::uint8_t { Sign, Colour, Ending };

        Glyph glyph;
        QColor color;
        QString text;
        /// It cannot be seen while the board is a field.
        bool needsZoom = false;
        Kind kind = Sign;
    };

    Legend without(Entry::Kind kind) const {
        Legend rest = *this;
        rest.entries.removeIf([kind](const Entry& entry) { return entry.kind == kind; });
        return rest;
    }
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
