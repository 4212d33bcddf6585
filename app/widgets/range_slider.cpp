#include "widgets/range_slider.h"

#include <QKeyEvent>

#include "widgets/theme.h"
#include "widgets/widgets.h"

namespace splitgame::app {
namespace {

constexpr double handleRadius = 7;
constexpr float narrowestRange = 0.02F;

}  // namespace

RangeSlider::RangeSlider(const char* id, const QString& name, const QString& tip) {
    named(
        this, id, name,
        tip +
            "\nKeys: Left and Right move one handle, Up and Down the other, and with Shift both.");
    setFocusPolicy(Qt::TabFocus);
    sized(this, [this] { setFixedHeight(px(18)); });
}

void RangeSlider::setRange(Range range) {
    range_ = range;
    update();
}

QPointF RangeSlider::placeOf(float value) const {
    return {px(handleRadius) + value * (width() - 2.0 * px(handleRadius)), height() / 2.0};
}

float RangeSlider::valueAt(QPointF pixel) const {
    return static_cast<float>((pixel.x() - placeOf(0).x()) / (placeOf(1).x() - placeOf(0).x()));
}

void RangeSlider::shift(Grip grip, float by) {
    const auto [low, high] = range_;
    const float gap = std::max(0.0F, high - low - narrowestRange);
    by = std::clamp(by, grip == High ? -gap : -low, grip == Low ? gap : 1 - high);
    setRange({grip == High ? low : low + by, grip == Low ? high : high + by});
    emit moved();
}

void RangeSlider::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(colors().line, px(4), Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(placeOf(0), placeOf(1));
    painter.setPen(QPen(colors().faint, px(4)));
    painter.drawLine(placeOf(range_[Low]), placeOf(range_[High]));
    painter.setPen(Qt::NoPen);
    painter.setBrush(hasFocus() ? colors().focus : colors().muted);
    for (const float value : range_)
        painter.drawEllipse(placeOf(value), px(handleRadius), px(handleRadius));
}

void RangeSlider::mousePressEvent(QMouseEvent* event) {
    const float value = valueAt(event->position());
    grip_ = value < (range_[Low] + range_[High]) / 2 ? Low : High;
    const bool isOnHandle =
        std::abs(placeOf(range_[grip_]).x() - event->position().x()) <= px(handleRadius);
    const bool canSlide = range_[High] - range_[Low] < 1;
    if (!isOnHandle && canSlide && value > range_[Low] && value < range_[High]) grip_ = Both;
    offset_ = isOnHandle || grip_ == Both ? value - range_[grip_ == High ? High : Low] : 0;
    mouseMoveEvent(event);
}

void RangeSlider::mouseMoveEvent(QMouseEvent* event) {
    shift(grip_, valueAt(event->position()) - offset_ - range_[grip_ == High ? High : Low]);
}

void RangeSlider::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    setRange({0, 1});
    emit moved();
}

void RangeSlider::keyPressEvent(QKeyEvent* event) {
    const QPoint step = arrowStep(event->key());
    event->setAccepted(!step.isNull());
    if (step.isNull()) return;
    const Grip one = step.x() != 0 ? Low : High;
    shift(event->modifiers().testFlag(Qt::ShiftModifier) ? Both : one,
          static_cast<float>(step.x() + step.y()) * narrowestRange);
}

}  // namespace splitgame::app
