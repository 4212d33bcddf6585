#include "widgets/field.h"

#include <QMetaMethod>
#include <QStyleOptionFrame>
#include <QStylePainter>

#include "widgets/theme.h"

namespace splitgame::app {

void Field::display(const QString& text) {
    if ((hasFocus() && isModified()) || text == this->text()) return;
    setText(text);
    if (!hasFocus()) setCursorPosition(0);
}

void Field::setCover(const QString& words) {
    if (std::exchange(cover_, words) != words) update();
}

void Field::paintEvent(QPaintEvent* event) {
    if (cover_.isEmpty() || hasFocus()) {
        QLineEdit::paintEvent(event);
        return;
    }
    QStylePainter painter(this);
    QStyleOptionFrame frame;
    initStyleOption(&frame);
    painter.drawPrimitive(QStyle::PE_PanelLineEdit, frame);
    const QRect inside =
        style()->subElementRect(QStyle::SE_LineEditContents, &frame, this).adjusted(2, 0, 0, 0);
    painter.setPen(colors().muted);
    painter.drawText(inside, Qt::AlignVCenter,
                     fontMetrics().elidedText(cover_, Qt::ElideRight, inside.width()));
}

bool Field::event(QEvent* event) {
    const bool takesSteps =
        isEnabled() && isSignalConnected(QMetaMethod::fromSignal(&Field::stepped));
    int steps = 0;
    if (event->type() == QEvent::FocusIn &&
        static_cast<QFocusEvent*>(event)->reason() == Qt::MouseFocusReason && selectsOnClick) {
        QMetaObject::invokeMethod(this, &QLineEdit::selectAll, Qt::QueuedConnection);
    }
    if (event->type() == QEvent::ShortcutOverride) {
        const auto* key = static_cast<QKeyEvent*>(event);
        if ((key->matches(QKeySequence::Undo) && !isUndoAvailable()) ||
            (key->matches(QKeySequence::Redo) && !isRedoAvailable())) {
            return false;
        }
    } else if (event->type() == QEvent::KeyPress) {
        steps = arrowStep(static_cast<QKeyEvent*>(event)->key()).y();
    } else if (event->type() == QEvent::Wheel && hasFocus() && takesSteps) {
        steps = notches_.take(*static_cast<QWheelEvent*>(event));
        if (steps == 0) return true;
    }
    if (steps == 0 || !takesSteps) return QLineEdit::event(event);
    setModified(false);
    emit stepped(steps);
    event->accept();
    return true;
}

}  // namespace splitgame::app
