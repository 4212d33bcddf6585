#include "widgets/sizing.h"

#include <QScreen>

#include "widgets/theme.h"

namespace splitgame::app {

double sizeFactor() {
    return Theme::instance().size() / 100.0;
}

int px(double plain) {
    return qRound(plain * sizeFactor());
}

void sized(QObject* owner, const std::function<void()>& apply) {
    apply();
    QObject::connect(&Theme::instance(), &Theme::sizeChanged, owner, apply);
}

QWidget* withWidth(QWidget* widget, int plain) {
    sized(widget, [=] { widget->setFixedWidth(px(plain)); });
    return widget;
}

QWidget* withLeastSize(QWidget* widget, int plainWidth, int plainHeight) {
    sized(widget, [=] { widget->setMinimumSize(px(plainWidth), px(plainHeight)); });
    return widget;
}

QRectF plainRect(const QWidget* widget) {
    return {QPointF(), QSizeF(widget->size()) / sizeFactor()};
}

QPointF plainPoint(QPointF pixel) {
    return pixel / sizeFactor();
}

PlainPainter::PlainPainter(QWidget* widget) : QPainter(widget) {
    scale(sizeFactor(), sizeFactor());
    setFont(uiFont(13));
}

void resizeWithinScreen(QWidget* window, QSize plain) {
    constexpr QSize frame(12, 48);
    window->resize((plain * sizeFactor()).boundedTo(window->screen()->availableSize() - frame));
}

}  // namespace splitgame::app
