#include <QRegularExpression>
#include <QScreen>
#include <QScrollArea>
#include <QScrollBar>
#include <QSettings>

#include "app/user.h"

namespace splitgame::test {

/// Every mode fits every screen at every size.
class FittingTest : public QObject {
    Q_OBJECT

    /// The first control that is cut off or squeezed; empty if there is none.
    static QString clippedIn(User& user) {
        QTest::qWait(40);
        user.settle();
        for (const QWidget* widget : user.window().centralWidget()->findChildren<QWidget*>()) {
            if (!widget->isVisible()) continue;
            const QString name = widget->objectName() + " " + widget->property("text").toString();
            const auto* area = qobject_cast<const QScrollArea*>(widget);
            if (area != nullptr && area->horizontalScrollBar()->isVisible())
                return QString("a panel needs %1 pixels across").arg(area->widget()->width());
            const auto* label = qobject_cast<const QLabel*>(widget);
            if (label == nullptr &&
                (qobject_cast<const QAbstractButton*>(widget) == nullptr ||
                 widget->objectName().isEmpty() || widget->objectName().startsWith("Scroll") ||
                 widget->layout() != nullptr)) {
                continue;
            }
            const bool wraps = label != nullptr && label->wordWrap();
            if (wraps ? widget->heightForWidth(widget->width()) > widget->height() + 1
                      : widget->sizeHint().width() > widget->width() + 1)
                return "squeezed: " + name;
            for (const QWidget* above = widget->parentWidget();
                 above != nullptr && above->objectName() != "qt_scrollarea_viewport";
                 above = above->parentWidget()) {
                if (!above->rect().contains(QRect(widget->mapTo(above, QPoint()), widget->size())))
                    return "cut off: " + name;
            }
        }
        return {};
    }

private slots:
    void nothingIsClipped_data() {
        QTest::addColumn<QSize>("screen");
        QTest::addColumn<int>("enlargements");
        QTest::newRow("netbook") << QSize(1024, 600) << 0;
        QTest::newRow("laptop") << QSize(1280, 720) << 0;
        QTest::newRow("laptop at 125%") << QSize(1280, 720) << 2;
        QTest::newRow("hall at 200%") << QSize(1920, 1080) << 5;
    }
    void nothingIsClipped() {
        QFETCH(QSize, screen);
        QFETCH(int, enlargements);
        User user({libraryPath("rounds-8"), samplePath("cyclic.split")});
        user.window().resize(screen);
        for (int step = 0; step < enlargements; ++step) user.press("Ctrl++");
        for (const char* keys : {"Down, Down, Down",
                                 "Alt+X",
                                 "Home",
                                 "Alt+V",
                                 "Down, Down, Down, Return, Esc",
                                 "P",
                                 "Ctrl+5",
                                 "Ctrl+G",
                                 "Ctrl+PgUp, Down, Down",
                                 "Ctrl+2",
                                 "Ctrl+3",
                                 "Alt+R",
                                 "Alt+C",
                                 "Alt+L",
                                 "Alt+P",
                                 "Alt+O",
                                 "Alt+S",
                                 "Alt+W",
                                 "Alt+B",
                                 "Alt+T",
                                 "Alt+E",
                                 "Ctrl+9",
                                 "Ctrl+7",
                                 "Ctrl+6",
                                 "F4"}) {
            user.press(keys);
            QCOMPARE(keys + clippedIn(user), keys);
        }
        for (const int lesson : {0, 2, 4, 5, 6, 8, 9}) {
            user.press("F4");
            user.click("courseItem", lesson);
            QCOMPARE(QString::number(lesson) + clippedIn(user), QString::number(lesson));
        }
        QCOMPARE(user.window().size(), screen);
    }

    void aMacGetsKeysOfItsOwnAndNoneTwice() {
        User user;
        QStringList keys;
        for (const QAction* action : user.window().actions()) {
            if (!action->shortcut().isEmpty())
                keys += app::keysOnThisSystem(action->shortcut().toString(), true);
        }
        QVERIFY(keys.size() > 50 && keys.removeDuplicates() == 0);
        QCOMPARE(keys.filter(QRegularExpression("^(Alt|F11)")), QStringList());
        QCOMPARE(app::tipOnThisSystem("Listen (Alt+T)", true), "Listen (⌥⌘T)");
        QCOMPARE(app::tipOnThisSystem("Listen (Alt+T)", false), "Listen (Alt+T)");
    }

    void theTabsHaveTheTopBarToThemselves() {
        User user;
        const QPoint place = user.see("toolMenu").pos();
        for (const char* name : {"two-bit", "cyclic", "traps", "four-rounds", "three-players"})
            user.window().open(samplePath(QString(name) + ".split"));
        user.settle();
        QCOMPARE(clippedIn(user), "");
        QCOMPARE(user.see("toolMenu").pos(), place);
        const auto& tabs = user.see<QTabBar>("documents");
        QVERIFY(tabs.tabRect(4).right() <= tabs.width() && tabs.parentWidget()->width() > 800);
    }

    void aNarrowStageOffersItsViewsInAMenu() {
        User user;
        QVERIFY(user.all("viewMenu").isEmpty());
        user.window().resize(700, 500);
        QCOMPARE(clippedIn(user), "");
        QVERIFY(user.all("viewTable").isEmpty() && !user.all("viewMenu").isEmpty());
    }

    void theSizeSettingScalesEverything() {
        User user({samplePath("two-bit.split")});
        user.window().resize(1920, 1080);
        user.settle();
        const auto heights = [&user] {
            QTest::qWait(40);
            QList<int> all;
            for (const char* id : {"score", "selectedCard", "splitText", "modeBuild", "turn"})
                all += user.see(id).height();
            return all;
        };
        const QList<int> normal = heights();
        for (int step = 0; step < 9; ++step) user.press("Ctrl++");
        QCOMPARE(app::Theme::instance().size(), 200);
        const QList<int> doubled = heights();
        for (int index = 0; index < normal.size(); ++index)
            QVERIFY2(std::abs(doubled[index] - 2 * normal[index]) <= normal[index] / 3,
                     qPrintable(QString::number(index)));
        user.clickCard({2, 2, 1, 1});
        QCOMPARE(user.document().selection().text(), "(2,2,1,1)");
        user.press("Ctrl+0");
        QCOMPARE(heights(), normal);
    }

    void aNewWindowLeavesRoomForItsTitleBar() {
        {
            const User clearing;
        }
        QSettings().clear();
        const app::MainWindow window;
        QVERIFY(window.height() + 30 <= window.screen()->availableSize().height());
        QVERIFY(window.width() <= window.screen()->availableSize().width());
    }
};

SPLITGAME_SUITE(FittingTest);

}  // namespace splitgame::test

#include "fitting_test.moc"
