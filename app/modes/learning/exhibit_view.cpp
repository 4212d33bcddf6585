#include "modes/learning/exhibit_view.h"

#include <QKeyEvent>
#include <QPicture>

#include "widgets/widgets.h"

namespace splitgame::app {
namespace {

/// Below an exhibit, for the button to its next beat.
constexpr double footRoom = 70;

}  // namespace

ExhibitView::ExhibitView(const char* id, Audience audience) : audience_(audience) {
    named(this, id, "The scene");
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    motion_.setStartValue(0.0);
    motion_.setEndValue(1.0);
    motion_.setDuration(600);
    motion_.setEasingCurve(QEasingCurve::OutCubic);
    connect(&motion_, &QVariantAnimation::valueChanged, this, qOverload<>(&QWidget::update));
}

void ExhibitView::setExhibit(ExhibitPtr exhibit) {
    exhibit_ = std::move(exhibit);
    held_.reset();
    motion_.stop();
    announce();
}

std::optional<Drawing> ExhibitView::drawing() const {
    if (!exhibit_) return std::nullopt;
    // The exhibit lives on and changes, so it is recorded as it is now.
    const QRectF area(0, 0, Exhibit::leastSize.width(), 520);
    std::array<QByteArray, 2> recorded;
    for (const bool isPrint : {false, true}) {
        QPicture picture;
        QPainter painter(&picture);
        Colors palette = isPrint ? Colors::print() : Colors::light();
        palette.canvas = Qt::white;
        Canvas canvas(painter, palette, Audience::Paper);
        exhibit_->paint(canvas, area);
        painter.end();
        recorded[isPrint ? 1 : 0] = QByteArray(picture.data(), picture.size());
    }
    // Its text is about twice as high as a diagram's.
    return Drawing{"Scene", area.size() / 2, 0,
                   [=](QPainter& painter, const QRectF& room, const Colors& palette) {
                       const QByteArray& bytes = recorded[palette.isPrint ? 1 : 0];
                       QPicture picture;
                       picture.setData(bytes.data(), static_cast<uint>(bytes.size()));
                       painter.translate(room.center().x() - area.width() / 4, 0);
                       // Qt would scale it by the device's resolution.
                       const double scale =
                           0.5 * picture.logicalDpiX() / painter.device()->logicalDpiX();
                       painter.scale(scale, scale);
                       painter.drawPicture(0, 0, picture);
                   }};
}

void ExhibitView::refresh() {
    motion_.stop();
    if (exhibit_ && exhibit_->beat() > 0) motion_.start();
    announce();
}

void ExhibitView::announce() {
    // At once, so that the next key or click finds the controls that there now are.
    controls_.clear();
    repaint();
    emit changed();
}

QSizeF ExhibitView::leastCanvas() const {
    return Exhibit::leastSize + QSizeF(48, 48 + footRoom);
}

double ExhibitView::zoom() const {
    return std::min(width() / leastCanvas().width(), height() / leastCanvas().height());
}

void ExhibitView::paintCanvas(Canvas& canvas, const QRectF& area) const {
    if (!exhibit_) return;
    const QSizeF size(Exhibit::leastSize.width(), std::min(560.0, area.height() - 48 - footRoom));
    const QRectF picture = centredAt(area.center() - QPointF(0, footRoom / 2), size);
    exhibit_->paint(canvas, picture);
    if (exhibit_->beat() < exhibit_->lastBeat() && !exhibit_->nextName(audience_).isEmpty())
        canvas.button(centredAt({area.center().x(), picture.bottom() + 44}, {310, 52}),
                      exhibit_->nextName(audience_), nextBeat, true);
}

void ExhibitView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), colors().canvas);
    painter.scale(zoom(), zoom());
    Canvas canvas(painter, colors(), audience_);
    if (motion_.state() == QAbstractAnimation::Running)
        canvas.motion = motion_.currentValue().toDouble();
    const QRectF area(QPointF(), QSizeF(size()) / zoom());
    paintCanvas(canvas, area);
    if (warnsOfCuts && !canvas.cut.isEmpty())
        canvas.figure({area.center().x(), area.bottom() - 14},
                      "A text here is too long, and was cut. Shorten it in the lesson file.",
                      colors().error);
    controls_ = canvas.controls;
    for (Canvas::Control& control : controls_)
        control.box = QTransform::fromScale(zoom(), zoom()).mapRect(control.box);
    setAccessibleDescription(canvas.written.join('\n'));
}

void ExhibitView::press(int id) {
    if (!exhibit_) return;
    id == nextBeat ? exhibit_->showBeat(exhibit_->beat() + 1) : exhibit_->press(id, audience_);
    refresh();
}

void ExhibitView::mousePressEvent(QMouseEvent* event) {
    for (const Canvas::Control& control : QList(controls_)) {
        // A slider's handle reaches beyond its track.
        const double reach = control.name.isEmpty() ? 18 * zoom() : 0;
        if (event->button() != Qt::LeftButton ||
            !control.box.adjusted(-reach, 0, reach, 0).contains(event->position()))
            continue;
        if (!control.name.isEmpty()) {
            press(control.id);
            return;
        }
        held_ = control;
        mouseMoveEvent(event);
    }
}

void ExhibitView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF at = event->position();
    const bool isOnControl = std::ranges::any_of(
        controls_, [at](const Canvas::Control& control) { return control.box.contains(at); });
    setCursor(isOnControl || held_ ? Qt::PointingHandCursor : Qt::ArrowCursor);
    if (!held_ || !exhibit_) return;
    exhibit_->slide(held_->id,
                    std::clamp((at.x() - held_->box.left()) / held_->box.width(), 0.0, 1.0));
    announce();
}

void ExhibitView::mouseReleaseEvent(QMouseEvent* /*event*/) {
    if (std::exchange(held_, std::nullopt)) emit changed();
}

bool ExhibitView::isForExhibit(const QKeyEvent& event) const {
    return exhibit_ && !(event.modifiers() & (Qt::ControlModifier | Qt::AltModifier)) &&
           exhibit_->wantsKey(event.key(), audience_);
}

std::optional<int> ExhibitView::buttonFor(int key) const {
    const bool isDigit = key >= Qt::Key_1 && key <= Qt::Key_9;
    const bool goesOn = key == Qt::Key_Space || key == Qt::Key_Right || key == Qt::Key_PageDown;
    const int wanted = isDigit ? key - Qt::Key_1 : nextBeat;
    const bool isThere = std::ranges::any_of(controls_, [&](const Canvas::Control& control) {
        return control.id == wanted && !control.name.isEmpty();
    });
    return isThere && (isDigit || goesOn) ? std::optional(wanted) : std::nullopt;
}

bool ExhibitView::event(QEvent* event) {
    const bool isKey =
        event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress;
    if (!isKey || !isForExhibit(*static_cast<QKeyEvent*>(event))) return QWidget::event(event);
    // Before the window's shortcuts, and before Tab moves the focus.
    event->accept();
    if (event->type() == QEvent::KeyPress) keyPressEvent(static_cast<QKeyEvent*>(event));
    return true;
}

void ExhibitView::keyPressEvent(QKeyEvent* event) {
    if (isForExhibit(*event)) {
        const int before = exhibit_->beat();
        exhibit_->takeKey(event->key());
        exhibit_->beat() == before ? announce() : refresh();
    } else if (const std::optional<int> button = buttonFor(event->key())) {
        press(*button);
    } else if (exhibit_ && event->key() == Qt::Key_Space && exhibit_->dealAgain()) {
        refresh();
    } else if (exhibit_ && !arrowStep(event->key()).isNull()) {
        exhibit_->nudge(arrowStep(event->key()));
        announce();
    } else {
        event->ignore();
    }
}

}  // namespace splitgame::app
