#include <QKeyEvent>
#include <QToolTip>

#include "notation/number_text.h"
#include "notation/words.h"
#include "support/size.h"
#include "views/slice/slice_view.h"
#include "widgets/gestures.h"

namespace splitgame::app {

Masses SliceView::massesAt(QPointF plain) const {
    const QRectF box = square();
    return picture_.scene.massesAt(
        {(plain.x() - box.left()) / box.width(), (box.bottom() - plain.y()) / box.height()});
}

SliceView::Hit SliceView::hitAt(QPointF plain) const {
    const SliceScene& scene = picture_.scene;
    const auto nearest = [&](const auto& marks, auto placeOf, double reach) {
        int found = none;
        for (int index = 0; index < sizeOf(marks); ++index) {
            const double distance =
                QLineF(placeIn(square(), marks[index].*placeOf), plain).length();
            if (distance >= reach) continue;
            reach = distance;
            found = index;
        }
        return found;
    };
    // An end that lies on the speaker is taken only where the pointer is nearer to it.
    const double toSpeaker = QLineF(placeIn(square(), scene.place), plain).length();
    if (const int end =
            nearest(scene.ends, &SliceScene::End::at, std::min(dotRadius + 5, toSpeaker));
        end != none)
        return {.end = end};
    if (const int dot = nearest(scene.dots, &SliceScene::Dot::at, dotRadius + 2); dot != none)
        return {.dot = dot};
    if (const int other = nearest(picture_.others, &SliceScene::Other::from, 7); other != none)
        return {.other = other};
    return {.ring = nearest(picture_.rings, &SliceRing::at, 8)};
}

QString SliceView::tipAt(QPointF plain) const {
    const SliceScene& scene = picture_.scene;
    const Hit hit = hitAt(plain);
    if (hit.end != none && sight_.split)
        return qs(scene.ends[hit.end].words + ": " +
                  positionText(sight_.split->parts()[hit.end], shown().unit) + "\nIt is said " +
                  likelihoodText(*sight_.split, hit.end) + ".\nClick to go there, or drag it.");
    if (hit.dot != none) {
        QStringList names;
        for (const int player : scene.dots[hit.dot].players) names += qs(playerName(player));
        return names.join(", ") + "\nClick to choose who speaks, or drag a split out.";
    }
    if (hit.other != none) return "Another split in this plane. Click to go there.";
    if (hit.ring != none)
        return "An end that is dropped here lands on " +
               qs(shortText(analysis().graph().position(picture_.rings[hit.ring].node))) +
               ", which the protocol has.";
    if (!square().contains(plain) || !picture_.contours || picture_.isBehind) return {};
    const SliceGrid& grid = picture_.contours->grid;
    const Masses masses = massesAt(plain);
    const Point at = scene.placeOf(masses);
    return qs(scene.massText(masses.zero) + " on bit 0, " + scene.massText(masses.one) +
              " on bit 1\n" + layerName(scene.layer) + ": " +
              estimateText(
                  grid.at(qRound(at.x * grid.steps), qRound(at.y * grid.steps)),
                  std::max(3, placesToShow(picture_.contours->most - picture_.contours->least))));
}

bool SliceView::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip) return View::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    QToolTip::showText(help->globalPos(), plainTip(tipAt(plainPoint(help->pos()))), this);
    return true;
}

void SliceView::setWindow(std::optional<SliceWindow> window) {
    if (window)
        window->corner = {std::max(0.0, window->corner.zero), std::max(0.0, window->corner.one)};
    viewpoint().slice.window = window;
    invalidate(Change::Unit);
}

void SliceView::zoomBy(double factor, Masses around) {
    constexpr double narrowest = 1e-4, widest = 20;
    const SliceWindow old = picture_.scene.window;
    const double side = std::clamp(old.side / factor, narrowest, widest);
    if (!hold_) setWindow(SliceWindow{around + (old.corner - around) * (side / old.side), side});
}

void SliceView::zoomBy(double factor) {
    zoomBy(factor, sight_.slice.placeOf(sight_.slice.speaker()));
}

void SliceView::fitAll() {
    setWindow({});
}

/// The speaker if that is one of them, or with `movesOn` the next of them.
int SliceView::nextSpeakerIn(const SliceScene::Dot& dot, bool movesOn) const {
    const auto place = std::ranges::find(dot.players, sight_.slice.speaker());
    if (place == dot.players.end()) return dot.players[0];
    return dot.players[(place - dot.players.begin() + (movesOn ? 1 : 0)) % dot.players.size()];
}

void SliceView::takeHold(const Hit& hit) {
    if (shown().isStale || shown().selection().isZero()) return;
    if (hit.dot != none) {
        study().chooseSpeaker(nextSpeakerIn(picture_.scene.dots[hit.dot], false));
        catchUp();
    }
    const std::optional<Split>& old = sight_.split;
    hold_ = {hit.end != none && old ? SliceGesture(sight_.slice, landings_, *old, hit.end)
                                    : SliceGesture(sight_.slice, landings_),
             sight_, hit.dot != none ? Draft::Above : Draft::InItsPlace};
    hold_->sight.window = picture_.scene.window;
}

void SliceView::dragTo(QPointF plain) {
    constexpr double reach = 7;
    if (!hold_) return;
    const QRectF box = square();
    const std::optional<Split> split =
        hold_->gesture.splitAt(massesAt({std::clamp(plain.x(), box.left(), box.right()),
                                         std::clamp(plain.y(), box.top(), box.bottom())}),
                               reach / box.width() * picture_.scene.window.side);
    if (split == hold_->sight.split) return;
    hold_->sight.split = split;
    hold_->sight.id = none;
    if (!split) {
        study().chooseSpeaker(sight_.slice.speaker());
        return;
    }
    EditorState editor = *study().state().editor;
    editor.take(*split, hold_->placing);
    study().setEditor(std::move(editor));
}

void SliceView::click(const Hit& hit) {
    if (hit.end != none && sight_.id != none && !shown().selection().isZero()) {
        LineOfPlay line = shown().line;
        line.advance(analysis().graph(), {sight_.id, hit.end});
        select(line);
    } else if (hit.dot != none) {
        study().chooseSpeaker(nextSpeakerIn(picture_.scene.dots[hit.dot], true));
    } else if (hit.other != none) {
        const SplitId id = picture_.others[hit.other].split;
        select(shown().lines().to(analysis().graph().move(id).from).goingOnWith(analysis(), id));
    }
}

void SliceView::mousePressEvent(QMouseEvent* event) {
    const QPointF at = plainPoint(event->position());
    if (event->button() != Qt::LeftButton) return;
    stopWatching();
    press_ = {at, at, hitAt(at)};
}

void SliceView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF at = plainPoint(event->position());
    if (!press_) {
        const Hit hit = hitAt(at);
        setCursor(hit.end != none || hit.dot != none || hit.other != none ? Qt::PointingHandCursor
                                                                          : Qt::ArrowCursor);
        return;
    }
    const Press press = *press_;
    if (!press.hasMoved && QLineF(press.start, at).length() < 5) return;
    press_ = {press.start, at, press.hit, true};
    if (press.hit.end != none || press.hit.dot != none) {
        if (!press.hasMoved) takeHold(press.hit);
        dragTo(at);
    } else if (sight_.window) {
        setWindow(SliceWindow{sight_.window->corner + massesAt(press.now) - massesAt(at),
                              sight_.window->side});
    }
}

void SliceView::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton) return;
    const std::optional<Press> press = std::exchange(press_, {});
    if (press && !press->hasMoved) click(press->hit);
    if (!std::exchange(hold_, {})) return;
    // The selection stays, so that the other end can be dragged next.
    const std::optional<Draft> draft = study().state().draft();
    draft ? moves().play(*draft, false) : study().resetEditor();
}

void SliceView::wheelEvent(QWheelEvent* event) {
    if (!isPanningGesture(*event)) {
        zoomBy(std::pow(1.002, event->angleDelta().y()), massesAt(plainPoint(event->position())));
    } else if (sight_.window && !hold_) {
        setWindow(SliceWindow{
            sight_.window->corner + massesAt({}) - massesAt(plainPoint(event->pixelDelta())),
            sight_.window->side});
    }
}

void SliceView::keyPressEvent(QKeyEvent* event) {
    const QPoint step = arrowStep(event->key());
    if (step.x() != 0) {
        moves().walk(step.x());
    } else if (step.y() != 0) {
        moves().stepAside(-step.y());
    } else if (isEnter(event->key())) {
        workspace().navigation().go(Destination::EditorField);
    } else {
        event->ignore();
    }
}

}  // namespace splitgame::app
