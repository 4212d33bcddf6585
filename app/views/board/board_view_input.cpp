#include <QKeyEvent>
#include <cmath>

#include "support/size.h"
#include "views/board/board_view.h"
#include "views/board/board_words.h"

namespace splitgame::app {

void BoardView::setWindow(QRectF window) {
    window.moveTo(std::clamp(window.left(), 0.0, 1 - window.width()),
                  std::clamp(window.top(), 0.0, 1 - window.height()));
    viewpoint().board.window = window;
    hover({});
    update();
}

void BoardView::zoomBy(double factor, QPointF around) {
    constexpr double narrowest = 1e-3;
    const QRectF window = viewpoint().board.window;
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

bool BoardView::isSelected(const Board::Place& place) const {
    const Board::Mark& mark = scene_->board().marks()[place.mark];
    return mark.node == shown().selectedNode() && mark.split == shown().selectedSplit() &&
           distanceBetween(scene_->board().spotOf(place), token()) < 1e-6;
}

Board::Place BoardView::choiceIn(const Hit& hit) const {
    const auto selected = std::ranges::find_if(
        hit.places, [this](const Board::Place& place) { return isSelected(place); });
    return hit.places.empty() ? Board::Place()
                              : (selected != hit.places.end() ? *selected : hit.places.front());
}

void BoardView::pick(const Board::Place& place) {
    if (place.mark == none || isSelected(place)) return;
    const BoardPtr board = contents_.board;
    const auto take = [this,
                       mark = board->marks()[place.mark]](const std::optional<LineOfPlay>& found) {
        if (!found)
            notices().tell(
                "That is only a mirror image. Play comes to the position where the ring is.");
        const LineOfPlay line = found ? *found : shown().lines().to(mark.node);
        select(mark.isEnding() ? line : line.goingOnWith(analysis(), mark.split));
    };
    if (BoardScene::isSmall(*board)) {
        take(board->lineTo(place));
        catchUp();
    } else {
        picking_.start(
            [board, place](const Job::Context& job) { return board->lineTo(place, job.stop); },
            take);
    }
}

/// Begins to drag what the press has selected. Returns false if the press is to pan.
bool BoardView::takeHold(QPointF now) {
    const auto* view = std::ranges::find_if(allMirrorImages, [this](MirrorImage image) {
        return distanceBetween(image.of(press_->spot), token()) < 1e-6;
    });
    if (press_->hit.places.empty() || view == allMirrorImages.end()) return false;
    const QPointF way = now - press_->start;
    return drag_.begin(press_->hit.isOnSegment,
                       {static_cast<float>(way.x()), static_cast<float>(-way.y())}, *view);
}

/// To the part of the selected split that lies that way, or else back, if that is the way back.
void BoardView::walkTowards(QPoint direction) {
    const LineOfPlay line = shown().line;
    const auto progressTo = [&](Spot spot) {
        return (spot.p - token().p) * static_cast<float>(direction.x()) +
               (spot.q - token().q) * static_cast<float>(direction.y());
    };
    // Giving up a trace of mass also moves the point a little to the side.
    const auto liesThatWay = [&](Spot spot) {
        return progressTo(spot) > distanceBetween(token(), spot) / 2;
    };
    bool leadsAway = false;
    for (int part = 0; line.next() != nullptr && part < sizeOf(line.next()->split.parts());
         ++part) {
        const Spot spot = PairEntries(line.next()->split.parts()[part]).spot(token());
        leadsAway = leadsAway || distanceBetween(spot, token()) > 1e-6;
        if (!liesThatWay(spot)) continue;
        LineOfPlay on = line;
        on.advance(line.next()->split, {line.next()->step.split, part});
        select(on);
        return;
    }
    if (line.depth() > 0 && liesThatWay(spots_[line.depth() - 1])) {
        moves().walk(-1);
    } else if (!leadsAway) {
        moves().walk(1);
    }
}

void BoardView::leaveEvent(QEvent* /*event*/) {
    hover({});
}

void BoardView::mousePressEvent(QMouseEvent* event) {
    const QPointF at = plainPoint(event->position());
    if (event->button() == Qt::RightButton || drag_.isHeld()) return;
    press_ = {at, at};
    if (event->button() != Qt::LeftButton || !isCurrent()) return;
    const Hit hit = hitAt(*scene_, look(), at);
    const Board::Place place = choiceIn(hit);
    if (place.mark == none) return;
    // A field has a point under every press. There only the selection is dragged, and the rest
    // pans.
    const bool isSmall = BoardScene::isSmall(scene_->board()), wasSelected = isSelected(place);
    if (isSmall || wasSelected) press_ = {at, at, hit, scene_->board().spotOf(place), wasSelected};
    if (isSmall) pick(place);
}

void BoardView::mouseMoveEvent(QMouseEvent* event) {
    constexpr double jitter = 6, snapReach = 3;
    const QPointF at = plainPoint(event->position());
    if (!press_) {
        if (isCurrent()) hover(choiceIn(hitAt(*scene_, look(), at)));
        return;
    }
    if (!press_->hasMoved && (at - press_->start).manhattanLength() <= jitter) return;
    if (!std::exchange(press_->hasMoved, true) && !takeHold(at)) press_->hit = {};
    setCursor(Qt::ClosedHandCursor);
    if (press_->hit.places.empty()) {
        panBy(at - std::exchange(press_->now, at));
        return;
    }
    const BoardFrame frame = look().frame;
    const QPointF pointer = frame.unmap(at);
    const Spot spot{static_cast<float>(pointer.x()), static_cast<float>(pointer.y())};
    drag_.moveTo(spot, snapReach * frame.window.width() / frame.square.width());
    update();
}

void BoardView::mouseReleaseEvent(QMouseEvent* event) {
    if (drag_.isHeld() && event->button() != Qt::LeftButton) return;
    const std::optional<Press> press = std::exchange(press_, std::nullopt);
    drag_.release();
    unsetCursor();
    update();
    if (!press || press->hasMoved || event->button() != Qt::LeftButton || !isCurrent()) return;
    Hit hit = hitAt(*scene_, look(), press->start);
    Board::Place place = choiceIn(hit);
    if (press->wasSelected && place.mark != none) {
        // Another click on a shared spot gives its next position, in an order that no selection
        // changes.
        const std::vector<Board::Mark>& marks = scene_->board().marks();
        std::ranges::sort(hit.places, {}, [&](const Board::Place& one) {
            return std::pair(marks[one.mark].node, marks[one.mark].split);
        });
        place = hit.places[(std::ranges::find(hit.places, place) - hit.places.begin() + 1) %
                           sizeOf(hit.places)];
    }
    if (press->wasSelected || press->hit.places.empty()) pick(place);
    hover(choiceIn(hitAt(*scene_, look(), press->start)));
}

void BoardView::mouseDoubleClickEvent(QMouseEvent* event) {
    const bool isOnAPlace =
        isCurrent() && !hitAt(*scene_, look(), plainPoint(event->position())).places.empty();
    isOnAPlace ? mousePressEvent(event) : fitAll();
}

bool BoardView::event(QEvent* event) {
    // During a drag no command may run, and Esc takes the drag back.
    if (event->type() != QEvent::ShortcutOverride || !drag_.isHeld()) return View::event(event);
    event->accept();
    return true;
}

void BoardView::wheelEvent(QWheelEvent* event) {
    if (isPanningGesture(*event)) {
        panBy(plainPoint(event->pixelDelta()));
    } else {
        zoomBy(std::pow(1.002, event->angleDelta().y()), plainPoint(event->position()));
    }
}

void BoardView::keyPressEvent(QKeyEvent* event) {
    const QPoint step = arrowStep(event->key());
    if (drag_.isHeld()) {
        if (event->key() == Qt::Key_Escape) drag_.cancel();
        update();
    } else if (!step.isNull() && event->modifiers().testFlag(Qt::ShiftModifier)) {
        panBy({-80.0 * step.x(), 80.0 * step.y()});
    } else if (!step.isNull()) {
        walkTowards(step);
    } else if (event->key() == Qt::Key_Space || event->key() == Qt::Key_Backspace) {
        moves().walk(event->key() == Qt::Key_Space ? 1 : -1);
    } else if (isEnter(event->key())) {
        workspace().navigation().go(Destination::EditorField);
    } else {
        event->ignore();
    }
}

}  // namespace splitgame::app
