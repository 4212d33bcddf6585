#include <QKeyEvent>
#include <cmath>

#include "stage/board/board_view.h"
#include "stage/board/board_words.h"
#include "support/size.h"

namespace splitgame::app {

void BoardView::setWindow(QRectF window) {
    window.moveTo(std::clamp(window.left(), 0.0, 1 - window.width()),
                  std::clamp(window.top(), 0.0, 1 - window.height()));
    document().board.window = window;
    hover({});
    update();
}

void BoardView::zoomBy(double factor, QPointF around) {
    constexpr double narrowest = 1e-3;
    const QRectF window = document().board.window;
    const double side = std::clamp(window.width() / factor, narrowest, 1.0);
    const QPointF fixed = look().frame.unmap(around);
    setWindow({fixed + (window.topLeft() - fixed) * (side / window.width()), QSizeF(side, side)});
}

void BoardView::zoomBy(double factor) {
    const BoardFrame frame = look().frame;
    const QPointF selection = frame.map(token());
    zoomBy(factor, frame.withOverhang().contains(selection) ? selection : frame.square.center());
}

void BoardView::fitAll() {
    setWindow(BoardFrame().window);
}

void BoardView::panBy(QPointF plain) {
    const BoardFrame frame = look().frame;
    setWindow(frame.window.translated(frame.unmap({}) - frame.unmap(plain)));
}

void BoardView::hover(const Board::Place& place) {
    if (std::exchange(hovered_, place) == place) return;
    hoverText_ = place.mark == none ? QStringList() : describePlace(*scene_, place);
    setCursor(place.mark == none ? Qt::ArrowCursor : Qt::PointingHandCursor);
    update();
}

void BoardView::pick(const Board::Place& place) {
    if (place.mark == none) return;
    picked_ = place;
    const Board::Mark mark = scene_->board().marks()[place.mark];
    picking_.start(
        [board = contents_.board, place](const Job::Context& job) {
            return board->lineTo(place, job.stop);
        },
        [this, mark](const std::optional<LineOfPlay>& found) {
            if (!found)
                workspace().tell(
                    "That is only a mirror image. Play comes to the position where the ring is.");
            const LineOfPlay line = found ? *found : document().lines().to(mark.node);
            document().select(mark.isEnding() ? line : line.goingOnWith(analysis(), mark.split));
        });
}

/// To the part of the selected split that lies that way, or else back, if that is the way back.
void BoardView::walkTowards(QPoint direction) {
    const LineOfPlay line = document().line();
    const auto progressTo = [&](Spot spot) {
        return (spot.p - token().p) * static_cast<float>(direction.x()) +
               (spot.q - token().q) * static_cast<float>(direction.y());
    };
    // Giving up a trace of mass also moves the point a little to the side.
    const auto liesThatWay = [&](Spot spot) {
        return progressTo(spot) > distanceBetween(token(), spot) / 2;
    };
    bool moves = false;
    for (int part = 0; line.next() != nullptr && part < sizeOf(line.next()->split.parts());
         ++part) {
        const Spot spot = PairEntries(line.next()->split.parts()[part], pair()).spot(token());
        moves = moves || distanceBetween(spot, token()) > 1e-6;
        if (!liesThatWay(spot)) continue;
        LineOfPlay on = line;
        on.advance(line.next()->split, {line.next()->step.split, part});
        document().select(on);
        return;
    }
    if (line.depth() > 0 && liesThatWay(spots_[line.depth() - 1])) {
        moves_.walk(-1);
    } else if (!moves) {
        moves_.walk(1);
    }
}

void BoardView::leaveEvent(QEvent* /*event*/) {
    hover({});
}

void BoardView::mousePressEvent(QMouseEvent* event) {
    const QPointF at = plainPoint(event->position());
    if (event->button() != Qt::RightButton) drag_ = {at, at};
}

void BoardView::mouseMoveEvent(QMouseEvent* event) {
    constexpr double jitter = 5;
    const QPointF at = plainPoint(event->position());
    if (!drag_) {
        if (isCurrent()) hover(placeAt(*scene_, look(), at));
        return;
    }
    drag_->hasMoved = drag_->hasMoved || (at - drag_->start).manhattanLength() > jitter;
    if (!drag_->hasMoved) return;
    panBy(at - std::exchange(drag_->now, at));
    setCursor(Qt::ClosedHandCursor);
}

void BoardView::mouseReleaseEvent(QMouseEvent* event) {
    const std::optional<Drag> drag = std::exchange(drag_, std::nullopt);
    if (drag && drag->hasMoved) unsetCursor();
    if (!drag || drag->hasMoved || event->button() != Qt::LeftButton || !isCurrent()) return;
    const bool isStillSelected =
        picked_.mark != none &&
        scene_->board().marks()[picked_.mark].node == document().selectedNode();
    const Board::Place place =
        placeAt(*scene_, look(), drag->start, isStillSelected ? picked_ : Board::Place());
    hover(place);
    pick(place);
}

void BoardView::mouseDoubleClickEvent(QMouseEvent* event) {
    const bool isOnAPlace =
        isCurrent() && placeAt(*scene_, look(), plainPoint(event->position())).mark != none;
    isOnAPlace ? mousePressEvent(event) : fitAll();
}

void BoardView::wheelEvent(QWheelEvent* event) {
    if (isPanningGesture(*event)) {
        panBy(event->pixelDelta());
    } else {
        zoomBy(std::pow(1.002, event->angleDelta().y()), plainPoint(event->position()));
    }
}

void BoardView::keyPressEvent(QKeyEvent* event) {
    const QPoint step = arrowStep(event->key());
    if (!step.isNull() && event->modifiers().testFlag(Qt::ShiftModifier)) {
        panBy({-80.0 * step.x(), 80.0 * step.y()});
    } else if (!step.isNull()) {
        walkTowards(step);
    } else if (event->key() == Qt::Key_Space || event->key() == Qt::Key_Backspace) {
        moves_.walk(event->key() == Qt::Key_Space ? 1 : -1);
    } else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        emit editRequested();
    } else {
        event->ignore();
    }
}

}  // namespace splitgame::app
