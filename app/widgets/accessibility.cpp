#include "widgets/accessibility.h"

#include <QAccessibleWidget>
#include <QApplication>
#include <QTimer>

#include "widgets/widgets.h"

namespace splitgame::app {
namespace {

/// Screen readers read out the labels of a notification that appears. This one is too small to see.
class Announcer : public QWidget {
public:
    explicit Announcer(QWidget* window) : QWidget(window), label_(makeLabel()) {
        setObjectName("announcer");
        setAttribute(Qt::WA_TransparentForMouseEvents);
        setGeometry(0, 0, 1, 1);
        hide();
        label_->setParent(this);
        // A move changes many controls, and Orca drops what comes in such a flood.
        calm_.setInterval(400);
        calm_.setSingleShot(true);
        connect(&calm_, &QTimer::timeout, this, [this] {
            hide();
            label_->setText(std::exchange(waiting_, {}).values().join(' '));
            show();
        });
    }

    void add(const QString& source, const QString& words) {
        waiting_[source] = words;
        calm_.start();
    }

private:
    QLabel* label_;
    QTimer calm_;
    /// The latest words of each source.
    QMap<QString, QString> waiting_;
};

class AccessiblePicture : public QAccessibleWidget {
public:
    using QAccessibleWidget::QAccessibleWidget;

    QAccessible::Role role() const override {
        if (widget()->isWindow()) return QAccessible::Window;
        if (dynamic_cast<Announcer*>(widget()) != nullptr) return QAccessible::Notification;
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

void announce(QWidget& widget, const QString& words) {
    auto* announcer = dynamic_cast<Announcer*>(
        widget.window()->findChild<QWidget*>("announcer", Qt::FindDirectChildrenOnly));
    (announcer != nullptr ? announcer : new Announcer(widget.window()))
        ->add(widget.objectName(), words);
}

}  // namespace splitgame::app
