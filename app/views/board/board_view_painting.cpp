#include "views/board/board_view.h"
#include "views/board/line_painter.h"
#include "widgets/card_painter.h"
#include "widgets/shapes.h"

namespace splitgame::app {

void BoardView::paintEvent(QPaintEvent* /*event*/) {
    PlainPainter painter(this);
    const BoardLook seen = look();
    painter.fillRect(plainRect(this).adjusted(0, 0, 1, 1), colors().canvas);
    seen.frame.paint(painter, colors());
    if (!scene_) {
        paintPlaceholder(painter, seen.frame.square.adjusted(40, 40, -40, -40),
                         "Drawing the board…");
        return;
    }
    isQuickToPaint(*scene_) ? paintBoard(painter, *scene_, seen)
                            : stills_.paint(painter, scene_, seen);
    // Until the field has been made anew, the new line is drawn over the last one.
    const bool isOtherGame =
        scene_->board().analysis().protocol().start.players() != shown().selection().players();
    if (isOtherGame || (shown().isLate && !drag_.isHeld())) {
        painter.setOpacity(0.45);
        painter.fillRect(seen.frame.withOverhang(), colors().canvas);
        return;
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setClipRect(seen.frame.withOverhang());
    show_.isRunning() ? show_.paint(painter, seen.frame, colors()) : paintLine(painter, seen.frame);
    paintGhosts(painter, seen.frame);
    painter.setClipping(false);
    if (drag_.isHeld()) {
        paintGlyph(painter, Glyph::Ring, seen.frame.map(drag_.spot()), 10, colors().focus);
        paintWords(painter, seen.frame.map(drag_.spot()), drag_.words());
    } else if (hovered_.mark != none) {
        const QPointF at = seen.frame.map(scene_->board().spotOf(hovered_));
        paintGlyph(painter, Glyph::Ring, at, 8, colors().focus);
        paintWords(painter, at, hoverText_);
    }
}

void BoardView::paintLine(QPainter& painter, const BoardFrame& frame) const {
    const LineOfPlay& line = shown().line;
    const double left =
        glide_.state() == QAbstractAnimation::Running ? glide_.currentValue().toDouble() : 0;
    const QPointF at = frame.map(glidesFrom_) * left + frame.map(token()) * (1 - left);
    QPolygonF way;
    for (const Spot spot : std::span(spots_).first(line.depth() + 1)) way += frame.map(spot);
    if (line.depth() > 0 && glidesFrom_ == spots_[line.depth() - 1]) way.back() = at;
    paintPlayed(painter, *scene_, line, way);
    if (left == 0) paintNextSplit(painter, *scene_, frame, line, token());
    paintToken(painter, at, colors());
    if (line.depth() > 0 || line.root() != analysis().protocol().start) return;
    painter.setFont(uiFont(11, QFont::Medium));
    const bool invites =
        line.next() == nullptr && BoardScene::isOpen(scene_->board(), Graph::start);
    const QString text = invites ? "start: drag out of it" : "start";
    const QRectF label(at + QPointF(11, 7),
                       QSizeF(painter.fontMetrics().horizontalAdvance(text) + 12, 17));
    paintBox(painter, label, Qt::NoPen, colors().ink, 4);
    painter.setPen(colors().panel);
    painter.drawText(label, Qt::AlignCenter, text);
}

void BoardView::paintGhosts(QPainter& painter, const BoardFrame& frame) const {
    if (!ghosts_) return;
    for (const Board::Mark& mark : ghosts_->marks()) {
        if (mark.isEnding()) continue;
        const Split& split = ghosts_->analysis().graph().split(mark.split);
        if (std::ranges::count(analysis().protocol().splits, split) > 0) continue;
        for (const Board::Arm& arm : mark.arms) {
            if (arm.node == none) continue;
            painter.setPen(QPen(colors().focus, 1.8, Qt::DashLine));
            painter.drawPolyline(
                QPolygonF{frame.map(mark.at), frame.map(arm.spoken), frame.map(arm.landed)});
            paintGlyph(painter, Glyph::Ring, frame.map(arm.landed), 5, colors().focus);
        }
    }
}

void BoardView::paintWords(QPainter& painter, QPointF at, const QStringList& lines) const {
    painter.setFont(uiFont(12));
    const QString text = lines.join('\n');
    const QRectF all = plainRect(this).adjusted(4, 4, -4, -4);
    QRectF box = painter.boundingRect(all, 0, text).adjusted(-8, -5, 8, 5);
    box.moveBottomLeft(at + QPointF(14, -14));
    if (box.right() > all.right()) box.moveLeft(std::max(all.left(), at.x() - 14 - box.width()));
    if (box.top() < all.top()) box.moveTop(at.y() + 14);
    box.moveTop(std::clamp(box.top(), all.top(), std::max(all.top(), all.bottom() - box.height())));
    paintBox(painter, box, Qt::NoPen, colors().ink, 6);
    painter.setPen(colors().panel);
    painter.drawText(box.adjusted(8, 5, 0, 0), text);
}

}  // namespace splitgame::app
