#pragma once

#include <QWheelEvent>

// What keys and wheels mean, the same in every control.
namespace splitgame::app {

/// The direction of an arrow key, with y upwards; null for any other key.
QPoint arrowStep(int key);
/// A touchpad reports pixels, and pans a picture. A wheel zooms it.
bool isPanningGesture(const QWheelEvent& event);

bool isEnter(int key);

/// Counts a wheel's notches, also where a touchpad reports them in small parts.
class Notches {
public:
    int take(const QWheelEvent& event);

private:
    int rest_ = 0;
};

}  // namespace splitgame::app
