#pragma once

#include <QPainter>
#include <QWidget>
#include <functional>

// Lengths in the code are plain: they hold at a size of 100%. These apply the theme's size to them.
namespace splitgame::app {

double sizeFactor();
int px(double plain);

/// Calls `apply` now, and whenever the size changes while `owner` lives.
void sized(QObject* owner, const std::function<void()>& apply);
QWidget* withWidth(QWidget* widget, int plain);
QWidget* withLeastSize(QWidget* widget, int plainWidth, int plainHeight);

QRectF plainRect(const QWidget* widget);
QPointF plainPoint(QPointF pixel);

/// Paints a widget in plain lengths.
class PlainPainter : public QPainter {
public:
    explicit PlainPainter(QWidget* widget);
};

/// Leaves room for the title bar and the frame, which a window does not know before it is shown.
void resizeWithinScreen(QWidget* window, QSize plain);

}  // namespace splitgame::app
