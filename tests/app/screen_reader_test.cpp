#include <QAccessible>
#include <QRegularExpression>

#include "app/user.h"

namespace splitgame::test {

/// Someone who has the keyboard, and of the screen only what Qt hands to AT-SPI.
class ScreenReaderTest : public QObject {
    Q_OBJECT

    static QString heard(QAccessible::Text what) {
        return QAccessible::queryAccessibleInterface(QApplication::focusWidget())->text(what);
    }

    /// The controls that can be seen, and have no words for a name.
    static QStringList nameless(QWidget& window) {
        QStringList found;
        for (QWidget* widget : window.findChildren<QWidget*>()) {
            const bool isControl = widget->focusPolicy() != Qt::NoFocus ||
                                   qobject_cast<QAbstractButton*>(widget) != nullptr;
            const bool isPartOfOne =
                widget->focusProxy() != nullptr || widget->objectName().startsWith("qt_");
            const QString name =
                QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name);
            if (widget->isVisible() && isControl && !isPartOfOne &&
                qobject_cast<QLabel*>(widget) == nullptr &&
                !name.contains(QRegularExpression("[A-Za-z]{2}")))
                found +=
                    widget->metaObject()->className() + (" " + widget->objectName() + " " + name);
        }
        return found;
    }

private slots:
    void twoBitIsBuiltByEar() {
        User user;
        QCOMPARE(heard(QAccessible::Name), "Protocol graph");
        QCOMPARE(heard(QAccessible::Description),
                 "At the start. Position: Alice 12 with bit 0 and 12 with bit 1; Bob 12 with bit 0 "
                 "and 12 with bit 1. Stopping here wins 12 of 48. No split here yet. Success "
                 "probability 1/4 = 0.25.");
        user.typeSplit("(8,8,4,4) + (4,4,8,8)");
        VERIFY_CONTAINS(heard(QAccessible::Description),
                        "Position: Alice 8 with bit 0 and 8 with bit 1; Bob 4 with");
        user.typeSplit("(4,4,4,0) + (4,4,0,4)");
        for (const char* view : {"Esc", "Ctrl+6"}) {
            user.press(view);
            const QString words = heard(QAccessible::Description);
            VERIFY_CONTAINS(words,
                            "Split 1 of 1, Bob says a bit: “0” leads to (4,4,4,0), and “1” leads "
                            "to (4,4,0,4). It wins 8, and is in use.");
            VERIFY_CONTAINS(words, "Success probability 1/3");
        }
        user.press("Space");
        VERIFY_CONTAINS(heard(QAccessible::Description), "Play ends here.");
    }

    void noticesAndStepsAreAnnounced() {
        User user({samplePath("two-bit.split")});
        const auto announced = [&]() -> QString {
            if (user.all("announcer").isEmpty()) return {};
            const QAccessibleInterface* announcer =
                QAccessible::queryAccessibleInterface(&user.see("announcer"));
            return announcer->role() == QAccessible::Notification
                       ? announcer->child(0)->text(QAccessible::Name)
                       : "";
        };
        user.press("Ctrl+C");
        VERIFY_SOON(announced().contains("Copied the position."));
        user.press("Down");
        if (QT_VERSION < QT_VERSION_CHECK(6, 8, 0))
            VERIFY_SOON(announced().startsWith("After step 1, Alice"));
    }

    void aPictureIsNoFillerAndATipHasNoMarkup() {
        User user;
        QCOMPARE(QAccessible::queryAccessibleInterface(&user.view())->role(), QAccessible::Canvas);
        const QAccessibleInterface* tab =
            QAccessible::queryAccessibleInterface(&user.see("documents"))->child(0);
        QCOMPARE(tab->role(), QAccessible::PageTab);
        QVERIFY(!tab->text(QAccessible::Description).contains('<'));
        QWidget* button = app::makeButton("button", "Press", "a <b> & \"c\" &lt;");
        button->setParent(&user.window());
        QCOMPARE(button->accessibleDescription(), "a <b> & \"c\" &lt;");
        button->setAccessibleDescription("Its own");
        button->setToolTip(app::plainTip("Another tip"));
        QCOMPARE(button->accessibleDescription(), "Its own");
    }

    void enterPressesTheButtonThatHasTheFocus() {
        User user;
        user.press("Ctrl+4");
        user.see("courseItem").setFocus();
        user.press("Return");
        QVERIFY(!user.read("lessonText").isEmpty());
    }

    void everyControlHasAName() {
        User user({samplePath("cyclic.split")});
        QStringList found;
        for (const char* keys : {"Ctrl+1", "P", "Ctrl+6", "Ctrl+7", "Ctrl+8", "Ctrl+5", "Ctrl+2",
                                 "Ctrl+3", "Ctrl+4"}) {
            user.press(keys);
            found += nameless(user.window());
        }
        for (const QAction* action : user.window().actions()) {
            if (!action->objectName().startsWith("show") || action->shortcut().isEmpty()) continue;
            user.press(action->shortcut().toString());
            found += nameless(user.window());
        }
        found.removeDuplicates();
        QCOMPARE(found.join(", "), "");
        auto* unnamed = new QPushButton("×", &user.window());
        unnamed->show();
        QCOMPARE(nameless(user.window()).size(), 1);
    }
};

SPLITGAME_SUITE(ScreenReaderTest);

}  // namespace splitgame::test

#include "screen_reader_test.moc"
