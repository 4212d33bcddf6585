#include "widgets/gestures.h"

namespace splitgame::app {

QPoint arrowStep(int key) {
    const auto either = [key](int more, int less) {
        return static_cast<int>(key == more) - static_cast<int>(key == less);
    };
    return {either(Qt::Key_Right, Qt::Key_Left), either(Qt::Key_Up, Qt::Key_Down)};
}

bool isPanningGesture(const QWheelEvent& event) {
    return !event.pixelDelta().isNull() && !event.modifiers().testFlag(Qt::ControlModifier) &&
           event.phase() != Qt::NoScrollPhase;
}

bool isEnter(int key) {
    return key == Qt::Key_Return || key == Qt::Key_Enter;
}

int Notches::take(const QWheelEvent& event) {
    const int turned = rest_ + event.angleDelta().y();
    rest_ = turned % QWheelEvent::DefaultDeltasPerStep;
    return turned / QWheelEvent::DefaultDeltasPerStep;
}

}  // namespace splitgame::app
