#pragma once

#include <QPainter>
#include <QStringList>

#include "notation/card_text.h"
#include "widgets/theme.h"

namespace splitgame::app {

/// What a card shows: a row for each player and a column for each bit, shaded by mass.
struct CardFace {
    CardFace() = default;
    CardFace(const Position& position, Unit unit);

    QSizeF naturalSize() const;
    /// A line for each player.
    QString words() const;
    QColor fill(int entry, const Colors& palette) const;

    QStringList cells;
    /// Each entry over the largest.
    std::vector<double> shades;
};

struct CardStyle {
    QPen outline;
    /// Replaces the players' colours, if valid.
    QColor tint;
    double fontPixels = 12;
    bool hasText = true;
    /// A row for each player, however many there are.
    bool isGrid = false;
};

void paintCard(QPainter& painter, const QRectF& box, const CardFace& face, const Colors& palette,
               const CardStyle& style);

/// The names of a card's rows and columns.
void paintAxes(QPainter& painter, const QRectF& box, int players, const Colors& palette);

/// Says what will appear in an area that is still empty.
void paintPlaceholder(QPainter& painter, const QRectF& area, const QString& text);

/// Draws text in a box, smaller if it would not fit: the layout guesses widths without a font.
void paintFitted(QPainter& painter, const QRectF& box, const QString& text,
                 Qt::Alignment alignment = Qt::AlignCenter);

}  // namespace splitgame::app
