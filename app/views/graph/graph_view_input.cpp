#include <QKeyEvent>
#include <QToolTip>
#include <cmath>

#include "protocol/editing.h"
#include "views/graph/graph_view.h"
#include "widgets/widgets.h"

namespace splitgame::app {

int GraphView::itemAt(QPointF pixel) const {
    return scene_ ? scene_->itemAt(camera().inverted().map(plainPoint(pixel))) : none;
}

void GraphView::selectItem(int item) {
    if (item == none || !isCurrent()) return;
    if (const std::optional<LineOfPlay> line = scene_->diagram.lineTo(analysis(), item)) {
        select(*line);
    } else {
        study().select(scene_->diagram.items[item].position);
    }
    catchUp();
}

QString GraphView::describe(int index) const {
    using Kind = Diagram::Kind;
    const Diagram::Item& item = scene_->diagram.items[index];
    const Analysis& analysis = *scene_->analysis;
    if (item.kind == Kind::GivenUp)
        return "Mass that is in neither part. The score counts these plays as lost.";
    if (item.kind == Kind::Variation) {
        return ("One of several splits at this position. The one that earns most is used.\n" +
                qs(analysis.graph().split(item.step.split).note()))
            .trimmed();
    }
    QStringList lines{item.position.players() > Diagram::mostRows
                          ? "A bar up for bit 0, and down for bit 1.\n" +
                                scene_->faces[index].words()
                          : qs(item.position.text())};
    if (item.node != none) {
        const WinsAt wins(item.position, scene_->diagram.unit);
        lines += QString("From here this protocol wins %1 of %2.")
                     .arg(wins.atLeast(analysis.rate(item.node)), wins.whole());
    }
    if (!item.isUsed)
        lines += "Not in use yet, as stopping or another split pays at least as much.";
    if (item.isScaled)
        lines += "×: its parts are drawn at that multiple, to keep the numbers whole.";
    if (item.kind == Kind::Stub) {
        const std::vector<bool> below = analysis.graph().reachableFrom(item.node);
        lines +=
            QString(
                "Folded, with %1 from here on. Click to look, and double-click to keep it open.")
                .arg(qs(countText(std::ranges::count(below, true), "position")));
    }
    if (const std::string how =
            item.isJoined ? mirrorText(item.position, scene_->diagram.items[item.home].position)
                          : "";
        !how.empty())
        lines += "A mirror image of the card below: " + qs(how) + ".";
    if (item.kind == Kind::Reference)
        lines +=
            "The same game as the outlined card, so it goes on as that does. Click to follow it "
            "here.";
    if (item.kind == Kind::Leaf)
        lines += "The players stop here. Drag it onto another position to reuse that one.";
    if (item.hasNote)
        lines += "Note: " + qs(analysis.graph().split(leadingSplit(analysis, item.node)).note());
    return lines.join('\n');
}

bool GraphView::event(QEvent* event) {
    if (event->type() == QEvent::Leave) {
        hovered_ = none;
        update();
    }
    if (event->type() != QEvent::ToolTip) return View::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const int item = itemAt(help->pos());
    QToolTip::showText(help->globalPos(), item == none ? QString() : plainTip(describe(item)),
                       this);
    return true;
}

void GraphView::mousePressEvent(QMouseEvent* event) {
    const int item = itemAt(event->position());
    const bool isLeaf = item != none && scene_->diagram.items[item].kind == Diagram::Kind::Leaf;
    clickOpened_ = item != none && (scene_->diagram.items[item].kind == Diagram::Kind::Stub ||
                                    scene_->diagram.items[item].kind == Diagram::Kind::Reference);
    if (event->button() != Qt::MiddleButton) selectItem(item);
    const QPointF at = plainPoint(event->position());
    if (event->button() != Qt::RightButton)
        drag_ = {at, at, isLeaf && event->button() == Qt::LeftButton ? selected_ : none};
}

void GraphView::mouseMoveEvent(QMouseEvent* event) {
    if (drag_) {
        constexpr double jitter = 5;
        const QPointF at = plainPoint(event->position());
        drag_->hasMoved = drag_->hasMoved || (at - drag_->start).manhattanLength() > jitter;
        if (!drag_->hasMoved) return;
        const QPointF shift = at - std::exchange(drag_->now, at);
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
    const std::optional<Press> drag = std::exchange(drag_, std::nullopt);
    unsetCursor();
    update();
    const int target = itemAt(event->position());
    if (!drag || !drag->hasMoved || drag->leaf == none || target == none || target == drag->leaf)
        return;
    moves().offerReuse(Position(scene_->diagram.items[target].position));
}

void GraphView::mouseDoubleClickEvent(QMouseEvent* event) {
    const int item = itemAt(event->position());
    if (item == none) {
        fitAll();
    } else if (scene_->diagram.items[item].kind == Diagram::Kind::Leaf) {
        workspace().navigation().go(Destination::EditorField);
    } else if (clickOpened_) {
        study().keepUnfolded(shown().line);
    } else {
        moves().toggleFold();
    }
}

void GraphView::wheelEvent(QWheelEvent* event) {
    if (isPanningGesture(*event)) {
        const QPointF step = plainPoint(event->pixelDelta());
        setCamera(camera() * QTransform::fromTranslate(step.x(), step.y()));
    } else {
        zoomBy(std::pow(1.0015, event->angleDelta().y()), plainPoint(event->position()));
    }
}

void GraphView::keyPressEvent(QKeyEvent* event) {
    const QPoint step = arrowStep(event->key());
    if (!scene_) return;
    if (!step.isNull() && event->modifiers().testFlag(Qt::ShiftModifier)) {
        setCamera(camera() * QTransform::fromTranslate(-80.0 * step.x(), 80.0 * step.y()));
    } else if (step.y() != 0) {
        moves().walk(-step.y());
    } else if (step.x() != 0) {
        const std::vector<Diagram::Item>& items = scene_->diagram.items;
        const int above = selected_ == none ? none : items[selected_].parent;
        const int direction = above != none && items[above].isTurned ? -step.x() : step.x();
        // The start has nothing beside it, and there Right means "on", as it does in the line.
        shown().line.depth() == 0 ? moves().walk(step.x()) : moves().stepAside(direction);
    } else if (isEnter(event->key())) {
        workspace().navigation().go(Destination::EditorField);
    } else {
        event->ignore();
    }
}

}  // namespace splitgame::app
