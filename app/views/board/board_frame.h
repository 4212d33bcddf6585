#pragma once

#include <QPainter>

#include "board/spot.h"
#include "widgets/theme.h"

namespace splitgame::app {

/// Where a board is drawn, and which part of it.
struct BoardFrame {
    /// What is on the edge reaches this far out of the square.
    static constexpr double overhang = 10;
    /// The largest that fits an area, with its ticks and titles.
    static BoardFrame within(const QRectF& area, const QRectF& window);

    QPointF map(Spot spot) const {
        return {square.left() + (spot.p - window.left()) / window.width() * square.width(),
                square.bottom() - (spot.q - window.top()) / window.height() * square.height()};
    }
    /// From the picture to the board's own coordinates.
    QPointF unmap(QPointF point) const;
    /// Where another window on the board lies in this picture.
    QRectF map(const QRectF& other) const;
    QRectF withOverhang() const {
        return square.adjusted(-overhang, -overhang, overhang, overhang);
    }
    /// The square, and more where its side is the board's own edge: nothing lies beyond that, and
    /// the signs on it must not be cut.
    QRectF withSignsOnTheEdge() const;

    /// The outline, the middle lines, the ticks and the axes' titles.
    void paint(QPainter& painter, const Colors& palette) const;

    QRectF square;
    /// A part of the unit square, with y upwards.
    QRectF window{0, 0, 1, 1};
};

inline constexpr const char* boardExplanation =
    "Alice's messages move sideways, Bob's up and down. Play ends at the edge.";

}  // namespace splitgame::app
