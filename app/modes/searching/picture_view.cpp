#include "modes/searching/picture_view.h"

#include <QKeyEvent>
#include <QToolTip>

#include "support/size.h"
#include "widgets/widgets.h"

namespace splitgame::app {

PictureView::PictureView() : stills_([this] { update(); }) {
    named(this, "searchPicture", "The search, step by step");
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    viewpoint_.stills = &stills_;
    motion_.setStartValue(0.0);
    motion_.setEndValue(1.0);
    motion_.setEasingCurve(QEasingCurve::InOutQuad);
    connect(&motion_, &QVariantAnimation::valueChanged, this, qOverload<>(&QWidget::update));
}

void PictureView::watch(Playhead& playhead) {
    playhead_ = &playhead;
    stills_.clear();
    connect(&playhead, &Playhead::changed, this, &PictureView::takeFrame);
    takeFrame();
}

const LatticeFrame* PictureView::lattice() const {
    if (!shown_ || !playhead_) return nullptr;
    const std::optional<LatticeFrame>& frame = shown_->frame.lattice;
    return frame ? &*frame : nullptr;
}

void PictureView::takeFrame() {
    const ShownPtr before = std::exchange(shown_, playhead_->shown());
    if (shown_ == before) return;
    motion_.stop();
    update();
    if (!shown_) return;
    const Frame& frame = shown_->frame;
    const Narration words = narrate(frame);
    setAccessibleDescription(
        words.title + ". " + words.text +
        (frame.lattice ? " " + derivationText(frame.lattice->shown, frame.lattice->players) : ""));
    // Only a step to what comes next is a movement.
    if (!before) return;
    const Moment from = before->frame.wish.moment, to = frame.wish.moment;
    const bool isNextAct = frame.folding && frame.act != Act::Chain && to.tick == from.tick + 1;
    if (!isNextAct && (to == from || to.update == Moment::whole)) return;
    motion_.setDuration(isNextAct ? 1600 : 300);
    motion_.start();
}

/// A picture grows with a large window, and shrinks if it would not fit.
double PictureView::zoom() const {
    const QSizeF room = plainRect(this).size();
    const double fit = std::min(room.width() / leastPictureSize.width(),
                                room.height() / leastPictureSize.height());
    return sizeFactor() * std::min(fit, std::max(1.0, 0.8 * fit));
}

void PictureView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), colors().canvas);
    painter.scale(zoom(), zoom());
    const QRectF area(QPointF(), QSizeF(size()) / zoom());
    const Strokes strokes{painter, colors()};
    targets_ = {};
    if (!shown_) {
        strokes.line(area, "Setting up the table…", colors().muted, 13, Qt::AlignCenter);
        return;
    }
    viewpoint_.motion =
        motion_.state() == QAbstractAnimation::Running ? motion_.currentValue().toDouble() : 1;
    viewpoint_.resolution = zoom() * devicePixelRatioF();
    targets_ = paintPicture(strokes, area, *shown_, viewpoint_);
}

std::optional<QPoint> PictureView::cellAt(QPointF at) const {
    const QRectF& square = targets_.slice;
    if (lattice() == nullptr || !square.contains(at)) return std::nullopt;
    const auto index = [&, side = lattice()->slice.side](double offset) {
        return std::min(side - 1, static_cast<int>(offset / square.width() * side));
    };
    return QPoint(index(at.x() - square.left()), index(square.bottom() - at.y()));
}

void PictureView::askAbout(QPoint cell) {
    const SliceFrame& slice = lattice()->slice;
    const int bit0 = std::clamp(cell.x(), 0, slice.side - 1),
              bit1 = std::clamp(cell.y(), 0, slice.side - 1);
    const FrameWish::Probe probe{withAlice(slice.point, bit0, bit1), slice.at(bit0, bit1).step};
    // The slice of a value that was followed back is an earlier one, and stays.
    std::vector<FrameWish::Probe> trail = shown_->frame.wish.trail;
    if (sizeOf(trail) == 1) trail.clear();
    trail.push_back(probe);
    playhead_->follow(std::move(trail));
}

void PictureView::followSource(int index) {
    const Derivation& how = lattice()->shown;
    if (index >= sizeOf(how.sources)) return;
    std::vector<FrameWish::Probe> trail = shown_->frame.wish.trail;
    if (trail.empty()) trail.push_back({how.point, how.step});
    trail.push_back({how.sources[index].point, how.sourceStep()});
    playhead_->follow(std::move(trail));
}

void PictureView::goBack() {
    if (!playhead_ || playhead_->wish().trail.empty()) return;
    std::vector<FrameWish::Probe> trail = playhead_->wish().trail;
    trail.pop_back();
    playhead_->follow(std::move(trail));
}

bool PictureView::pointAtRow(QPointF at) {
    for (const QRectF& box : targets_.boards) {
        if (!box.contains(at)) continue;
        viewpoint_.along = static_cast<float>((at.x() - box.left()) / box.width());

        viewpoint_.row = static_cast<float>((box.bottom() - at.y()) / box.height());
        update();
        return true;
    }
    return false;
}

void PictureView::moveInRows(QPoint step) {
    const auto moved = [](float odds, int by) {
        return std::clamp(odds + static_cast<float>(by) / 24, 0.0F, 1.0F);
    };
    viewpoint_.row = moved(viewpoint_.row, step.y());
    if (step.x() != 0) viewpoint_.along = moved(viewpoint_.along.value_or(0.5F), step.x());
    update();
}

void PictureView::mousePressEvent(QMouseEvent* event) {
    const QPointF at = event->position() / zoom();
    if (event->button() != Qt::LeftButton || pointAtRow(at) || lattice() == nullptr) return;
    if (const std::optional<QPoint> cell = cellAt(at)) askAbout(*cell);
    for (int index = 0; index < targets_.sources.size(); ++index) {
        if (targets_.sources[index].contains(at)) followSource(index);
    }
}

void PictureView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF at = event->position() / zoom();
    if (event->buttons().testFlag(Qt::LeftButton)) pointAtRow(at);
    const bool isOnTarget =
        std::ranges::any_of(targets_.sources + targets_.boards + QList{targets_.slice},
                            [at](const QRectF& box) { return box.contains(at); });
    setCursor(isOnTarget ? Qt::PointingHandCursor : Qt::ArrowCursor);
    QString tip;
    if (const std::optional<QPoint> cell = cellAt(at)) {
        const SliceFrame& slice = lattice()->slice;
        tip = pointText(withAlice(slice.point, cell->x(), cell->y()), lattice()->players) +
              " is worth " + qs(valueText(slice.at(cell->x(), cell->y()).value, 7));
    }
    QToolTip::showText(event->globalPosition().toPoint(), plainTip(tip), this);
}

void PictureView::keyPressEvent(QKeyEvent* event) {
    const QPoint step = arrowStep(event->key());
    if (!step.isNull() && !targets_.boards.isEmpty()) {
        moveInRows(step);
    } else if (lattice() != nullptr && !step.isNull()) {
        askAbout(QPoint(lattice()->shown.point[0], lattice()->shown.point[1]) + step);
    } else if (lattice() != nullptr && (event->key() == Qt::Key_1 || event->key() == Qt::Key_2)) {
        followSource(event->key() - Qt::Key_1);
    } else if (event->key() == Qt::Key_Backspace) {
        goBack();
    } else {
        event->ignore();
    }
}

}  // namespace splitgame::app
