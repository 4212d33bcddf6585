#include "widgets/card_painter.h"

#include <algorithm>

#include "base/text.h"
#include "layout/diagram.h"
#include "notation/card_text.h"
#include "widgets/shapes.h"

namespace splitgame::app {

namespace {

void paintStrip(QPainter& painter, const QRectF& inner, const CardFace& face, const Colors& palette,
                const QColor& tint) {
    const double width = 2 * inner.width() / static_cast<double>(face.cells.size()),
                 middle = inner.center().y();
    for (int entry = 0; entry < face.cells.size(); ++entry) {
        const int player = entry / 2;
        const double length = face.shades[entry] * (inner.height() / 2 - 0.5);
        const QColor ink = tint.isValid() ? tint : palette.player(player);
        painter.fillRect(
            QRectF(inner.left() + (player + 0.12) * width,
                   entry % 2 == 0 ? middle - 0.5 - length : middle + 0.5, 0.76 * width, length),
            mix(palette.panel, ink, entry % 2 == 0 ? 0.85 : 0.55));
    }
    painter.fillRect(QRectF(inner.left(), middle - 0.4, inner.width(), 0.8), palette.faint);
}

void paintStripAxes(QPainter& painter, const QRectF& box, int players, const Colors& palette) {
    const double width = (box.width() - 2 * Diagram::cardPadding) / players,
                 half = box.height() / 2;
    for (int bit = 0; bit < 2; ++bit)
        paintFitted(painter,
                    {box.left() - Diagram::namesWidth, box.top() + bit * half,
                     Diagram::namesWidth - 6, half},
                    QString("bit %1").arg(bit), Qt::AlignRight);
    for (int player = 0; player < players; ++player) {
        painter.setPen(palette.player(player));
        paintFitted(painter,
                    {box.left() + Diagram::cardPadding + player * width,
                     box.top() - Diagram::labelHeight, width, Diagram::labelHeight},
                    qs(playerName(player)).left(1));
    }
}

}  // namespace

CardFace::CardFace(const Position& position, Unit unit) : shades(position.portions()) {
    for (const std::string& cell : cellTexts(position, unit)) cells.push_back(qs(cell));
    const double largest = std::ranges::max(shades);
    for (double& shade : shades) shade = largest > 0 ? shade / largest : 0;
}

QSizeF CardFace::naturalSize() const {
    qsizetype longest = 0;
    for (const QString& cell : cells) longest = std::max(longest, cell.size());
    const Box box = Diagram::cardBox(static_cast<int>(cells.size() / 2), static_cast<int>(longest));
    return {box.width, box.height};
}

QString CardFace::words() const {
    QStringList lines;
    for (int own = 0; own < cells.size(); own += 2)
        lines += QString("%1: %2 and %3").arg(qs(playerName(own / 2)), cells[own], cells[own + 1]);
    return lines.join('\n');
}

QColor CardFace::fill(int entry, const Colors& palette) const {
    if (cells[entry] == "0") return palette.panel;
    return mix(palette.panel, palette.player(entry / 2),
               palette.isPrint ? 0.16 * shades[entry] : 0.08 + 0.27 * shades[entry]);
}

void paintFitted(QPainter& painter, const QRectF& box, const QString& text,
                 Qt::Alignment alignment) {
    const QFontMetricsF metrics(painter.font());
    const double natural = metrics.horizontalAdvance(text), width = std::min(natural, box.width());
    double left = box.center().x() - width / 2;
    if (alignment.testFlag(Qt::AlignLeft)) left = box.left();
    if (alignment.testFlag(Qt::AlignRight)) left = box.right() - width;
    const QPointF base(left, box.center().y() + metrics.capHeight() / 2);
    if (natural <= box.width()) {
        painter.drawText(base, text);
        return;
    }
    painter.save();
    painter.translate(base);
    painter.scale(width / natural, 1);
    painter.drawText(QPointF(), text);
    painter.restore();
}

void paintAxes(QPainter& painter, const QRectF& box, int players, const Colors& palette) {
    painter.setFont(uiFont(11));
    painter.setPen(palette.muted);
    if (players > Diagram::mostRows) {
        paintStripAxes(painter, box, players, palette);
        return;
    }
    const double room = std::max(28.0, box.width() / 2 - Diagram::cardPadding);
    for (int bit = 0; bit < 2; ++bit) {
        paintFitted(painter,
                    {box.center().x() + (bit - 1) * room, box.top() - Diagram::labelHeight, room,
                     Diagram::labelHeight},
                    QString("bit %1").arg(bit));
    }
    painter.setFont(uiFont(11, QFont::DemiBold));
    const double rowHeight = (box.height() - 2 * Diagram::cardPadding) / players;
    for (int player = 0; player < players; ++player) {
        painter.setPen(palette.player(player));
        paintFitted(painter,
                    {box.left() - Diagram::namesWidth,
                     box.top() + Diagram::cardPadding + player * rowHeight, Diagram::namesWidth - 6,
                     rowHeight},
                    qs(playerName(player)), Qt::AlignRight);
    }
}

void paintPlaceholder(QPainter& painter, const QRectF& area, const QString& text) {
    painter.setRenderHint(QPainter::Antialiasing);
    paintBox(painter, area, Qt::NoPen, colors().chrome, 6);
    painter.setPen(colors().muted);
    painter.drawText(area.adjusted(12, 0, -12, 0), Qt::AlignCenter | Qt::TextWordWrap, text);
}

void paintCard(QPainter& painter, const QRectF& box, const CardFace& face, const Colors& palette,
               const CardStyle& style) {
    paintBox(painter, box, style.outline, palette.panel, 5);
    const QRectF inner = box.adjusted(Diagram::cardPadding, Diagram::cardPadding,
                                      -Diagram::cardPadding, -Diagram::cardPadding);
    if (face.cells.size() / 2 > Diagram::mostRows && !style.isGrid) {
        paintStrip(painter, inner, face, palette, style.tint);
        return;
    }
    const QSizeF size(inner.width() / 2,
                      inner.height() * 2 / static_cast<double>(face.cells.size()));
    if (style.hasText) painter.setFont(uiFont(style.fontPixels, QFont::Medium));
    for (int entry = 0; entry < face.cells.size(); ++entry) {
        const int player = entry / 2;
        const QRectF cell =
            QRectF(inner.topLeft() + QPointF(entry % 2 * size.width(), player * size.height()),
                   size)
                .adjusted(0.5, 0.5, -0.5, -0.5);
        painter.setPen(Qt::NoPen);
        painter.setBrush(style.tint.isValid() ? mix(palette.panel, style.tint, 0.55)
                                              : face.fill(entry, palette));
        if (!style.hasText) {
            painter.drawRect(cell);
            continue;
        }
        painter.drawRoundedRect(cell, 2.5, 2.5);
        painter.setPen(face.cells[entry] == "0" ? palette.muted : palette.ink);
        paintFitted(painter, cell.adjusted(1, 0, -1, 0), face.cells[entry]);
    }
}

}  // namespace splitgame::app
