#include "ui/accessibility.h"

#include <QAccessibleWidget>
#include <QApplication>

#include "ui/text.h"

namespace splitgame::app {
namespace {

class AccessiblePicture : public QAccessibleWidget {
public:
    using QAccessibleWidget::QAccessibleWidget;

    QAccessible::Role role() const override {
        if (widget()->isWindow()) return QAccessible::Window;
        const bool saysSomething =
            !widget()->accessibleName().isEmpty() || !widget()->accessibleDescription().isEmpty();
        return saysSomething ? QAccessible::Canvas : QAccessibleWidget::role();
    }
};

/// Qt asks for each class from the widget's own up to QWidget, so its controls never get this far.
QAccessibleInterface* makeAccessible(const QString& className, QObject* object) {
    auto* widget = qobject_cast<QWidget*>(object);
    return className == "QWidget" && widget != nullptr ? new AccessiblePicture(widget) : nullptr;
}

/// Qt describes a widget that has no description by its tooltip, markup and all.
class PlainDescriptions : public QObject {
public:
    using QObject::QObject;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() != QEvent::ToolTipChange || !watched->isWidgetType()) return false;
        auto* widget = static_cast<QWidget*>(watched);
        const bool hasItsOwn =
            widget->accessibleDescription() != widget->property("spokenTip").toString();
        if (hasItsOwn) return false;
        const QString words = textOfTip(widget->toolTip());
        widget->setProperty("spokenTip", words);
        widget->setAccessibleDescription(words);
        return false;
    }
};

}  // namespace

void prepareForScreenReaders() {
    QAccessible::installFactory(makeAccessible);
    qApp->installEventFilter(new PlainDescriptions(qApp));
}

}  // namespace splitgame::app
