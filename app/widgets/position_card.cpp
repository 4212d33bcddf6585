#include "widgets/position_card.h"

#include "base/text.h"
#include "layout/diagram.h"
#include "widgets/sizing.h"

namespace splitgame::app {

PositionCard::PositionCard(int plainWidth) : width_(plainWidth) {
    sized(this, [this] { fit(); });
}

void PositionCard::fit() {
    const int players = static_cast<int>(face_.cells.size() / 2);
    players > Diagram::mostRows
        ? setFixedSize(px(280), px(76))
        : setFixedSize(px(width_), px(22 + players * (players == 2 ? 27 : 20)));
}

void PositionCard::setPosition(const Position& position, Unit unit, int truth) {
    face_ = CardFace(position, unit);
    if (truth != none) face_.cells[truth] += " ★";
    const int players = position.players();
    fit();
    setAccessibleDescription(qs(position.text()));
    setToolTip(
        plainTip("Eve's belief: each number is the weight of “this player holds this bit”.\n" +
                 (players > Diagram::mostRows ? face_.words() : qs(position.text()))));
    update();
}

void PositionCard::paintEvent(QPaintEvent* /*event*/) {
    if (face_.cells.isEmpty()) return;
    PlainPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const QRectF box =
        plainRect(this).adjusted(Diagram::namesWidth - 2, Diagram::labelHeight, -1, -1);
    const int players = static_cast<int>(face_.cells.size() / 2);
    paintCard(
        painter, box, face_, colors(),
        {QPen(colors().line), {}, players == 2 && face_.naturalSize().width() < 80 ? 16.0 : 13.0});
    paintAxes(painter, box, players, colors());
}

}  // namespace splitgame::app
