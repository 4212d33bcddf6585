#include <QKeyEvent>
#include <QToolTip>
#include <cmath>

#include "canvas/graph_view.h"
#include "protocol/editing.h"
#include "support/size.h"
#include "ui/widgets.h"

namespace splitgame::app {

int GraphView::itemAt(QPointF pixel) const {
    return scene_ ? scene_->itemAt(camera().inverted().map(pixel)) : none;
}

void GraphView::selectItem(int item) {
    if (item == none) return;
    const Position position = scene_->diagram.items[item].position;
    const bool isChip = scene_->diagram.items[item].kind == Diagram::Kind::Chip;
    selected_ = isChip ? scene_->diagram.find(position) : item;
    workspace_.document().select(scene_->diagram.items[selected_].position);
    bringIntoView(selected_);
    update();
}

QString GraphView::describe(int index) const {
    const Diagram::Item& item = scene_->diagram.items[index];
    const Analysis& analysis = *scene_->analysis;
    QStringList lines{qs(item.position.text())};
    if (item.kind == Diagram::Kind::Chip) {
        lines +=
            "This part is drawn elsewhere, at another scale (×), with the players swapped (swap) "
            "or with the bit flipped (flip).";
        if (item.isOnCycle)
            lines +=
                "It closes a cycle: that much of the mass at the arrow's tip comes back to it.";
        return lines.join('\n');
    }
    lines += "Worth " + lowerText(analysis.valueOf(item.position)) + " in this protocol";
    if (item.node != none && !analysis.isPlayed(item.node))
        lines += "Faint: the strategy does not come here, as something else pays at least as much.";
    if (item.kind == Diagram::Kind::Stub)
        lines +=
            "Folded: double-click to unfold. Folded cards can lead to the same positions, so their "
            "counts overlap.";
    if (item.kind == Diagram::Kind::Leaf)
        lines += "The players stop here. Drag it onto another position to reuse that one.";
    if (item.kind == Diagram::Kind::Card)
        lines += qs(analysis.graph().split(leadingSplit(analysis, item.node)).note());
    return lines.join('\n').trimmed();
}

bool GraphView::event(QEvent* event) {
    if (event->type() == QEvent::Leave) {
        hovered_ = none;
        update();
    }
    if (event->type() != QEvent::ToolTip) return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const int item = itemAt(help->pos());
    QToolTip::showText(help->globalPos(), item == none ? QString() : plainTip(describe(item)),
                       this);
    return true;
}

void GraphView::mousePressEvent(QMouseEvent* event) {
    const int item = itemAt(event->position());
    const bool isLeaf = item != none && scene_->diagram.items[item].kind == Diagram::Kind::Leaf;
    if (event->button() != Qt::MiddleButton) selectItem(item);
    if (event->button() != Qt::RightButton)
        drag_ = {event->position(), event->position(),
                 isLeaf && event->button() == Qt::LeftButton ? item : none};
}

void GraphView::mouseMoveEvent(QMouseEvent* event) {
    if (drag_) {
        constexpr double jitter = 5;
        drag_->hasMoved =
            drag_->hasMoved || (event->position() - drag_->start).manhattanLength() > jitter;
        if (!drag_->hasMoved) return;
        const QPointF shift = event->position() - std::exchange(drag_->now, event->position());
        update();
        if (drag_->leaf == none) {
            setCursor(Qt::ClosedHandCursor);
            setCamera(camera() * QTransform::fromTranslate(shift.x(), shift.y()));
            return;
        }
    }
    const int item = itemAt(event->position());
    setCursor(item == none ? Qt::ArrowCursor : Qt::PointingHandCursor);
    if (std::exchange(hovered_, item) != item) update();
}

void GraphView::mouseReleaseEvent(QMouseEvent* event) {
    const std::optional<Drag> drag = std::exchange(drag_, std::nullopt);
    unsetCursor();
    update();
    const int target = itemAt(event->position());
    if (!drag || !drag->hasMoved || drag->leaf == none || target == none || target == drag->leaf)
        return;
    const ScenePtr held = scene_;  // The move may replace the scene that its arguments live in.
    moves_.offerReuse(held->diagram.items[drag->leaf].position,
                      held->diagram.items[target].position);
}

void GraphView::mouseDoubleClickEvent(QMouseEvent* event) {
    const int item = itemAt(event->position());
    if (item == none) {
        fitAll();
    } else if (scene_->diagram.items[item].kind == Diagram::Kind::Leaf) {
        emit editRequested();
    } else {
        moves_.toggleFold(Position(scene_->diagram.items[item].position));
    }
}

void GraphView::wheelEvent(QWheelEvent* event) {
    // A touchpad reports pixels and pans; a wheel zooms.
    if (!event->pixelDelta().isNull() && !event->modifiers().testFlag(Qt::ControlModifier) &&
        event->phase() != Qt::NoScrollPhase) {
        setCamera(camera() *
                  QTransform::fromTranslate(event->pixelDelta().x(), event->pixelDelta().y()));
    } else {
        zoomBy(std::pow(1.0015, event->angleDelta().y()), event->position());
    }
}

int GraphView::neighbour(QPoint direction) const {
    const Diagram& diagram = scene_->diagram;
    if (selected_ == none) return 0;
    const Diagram::Item& from = diagram.items[selected_];
    const auto isChip = [&](int item) {
        return item != none && diagram.items[item].kind == Diagram::Kind::Chip;
    };
    if (direction.y() > 0) {
        int above = from.parent;
        while (isChip(above)) above = diagram.items[above].parent;
        return above;
    }
    if (direction.y() < 0) {
        int below = selected_;
        do {
            const auto edge = std::ranges::find(diagram.edges, below, &Diagram::Edge::from);
            below = edge == diagram.edges.end() ? none : edge->to;
        } while (isChip(below));
        return below;
    }
    int nearest = none;
    const auto distance = [&](int item) {
        return (diagram.items[item].box.left - from.box.left) * direction.x();
    };
    for (int item = 0; item < sizeOf(diagram.items); ++item) {
        if (isChip(item) || diagram.items[item].box.top != from.box.top || distance(item) <= 0)
            continue;
        if (nearest == none || distance(item) < distance(nearest)) nearest = item;
    }
    return nearest;
}

void GraphView::keyPressEvent(QKeyEvent* event) {
    const QPoint step = arrowStep(event->key());
    if (!scene_) return;
    if (!step.isNull() && event->modifiers().testFlag(Qt::ShiftModifier)) {
        setCamera(camera() * QTransform::fromTranslate(-80.0 * step.x(), 80.0 * step.y()));
    } else if (!step.isNull()) {
        selectItem(neighbour(step));
    } else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        emit editRequested();
    } else {
        event->ignore();
    }
}

}  // namespace splitgame::app
