#include <QAbstractItemView>
#include <QDialog>
#include <QPointer>
#include <QTreeWidget>
#include <filesystem>
#include <set>

#include "app/user.h"
#include "support/files.h"
#include "support/random_play.h"
#include "support/resources.h"
#include "support/size.h"

namespace splitgame::test {

/// Someone who clicks on anything, in any mode and tab, and waits for nothing.
class Wanderer : public User {
public:
    Wanderer(const QStringList& files, unsigned seed) : User(files), files_(files), play_(seed) {
        waitsForJobs = false;
        app::KnownBounds::rest = std::chrono::milliseconds(300);
        // Some menus and dialogs do not return until they are closed.
        QObject::connect(&closing_, &QTimer::timeout, &Wanderer::closeWhatIsInFront);
        closing_.start(20);
    }

    /// Returns what it did.
    QString step() {
        const int choice = play_.below(100);
        QString done = "waited";
        if (choice < 14) {
            done = pressOneOf({"Ctrl+1", "Ctrl+1", "Ctrl+2", "Ctrl+3", "Ctrl+4", "Alt+T", "Alt+E",
                               "Alt+O", "Alt+R", "Alt+L", "Alt+P", "Alt+C", "Alt+C", "Alt+S",
                               "Alt+W", "Alt+B", "Alt+X", "Alt+V"});
        } else if (choice < 24) {
            done = pressOneOf({"Ctrl+PgUp", "Ctrl+PgDown"});
        } else if (choice < 31) {
            done = pressOneOf({"Ctrl+5", "Ctrl+5", "Ctrl+6", "Ctrl+7", "Ctrl+8", "Ctrl+9"});
        } else if (choice < 50) {
            done = pressOneOf({"Down",
                               "Down",
                               "Up",
                               "Left",
                               "Right",
                               "Home",
                               "End",
                               "N",
                               "N",
                               "F",
                               "U",
                               "C",
                               "M",
                               "D",
                               "Shift+D",
                               "G",
                               "H",
                               "S",
                               "P",
                               "P",
                               "R",
                               "W",
                               "Del",
                               "Return",
                               "Shift+Return",
                               "Ctrl+Z",
                               "Ctrl+Z",
                               "Ctrl+Shift+Z",
                               "Ctrl+G",
                               "Ctrl+E",
                               "Ctrl+T",
                               "Ctrl+Shift+C",
                               "Ctrl+V",
                               "Ctrl+W",
                               "F6",
                               "Ctrl+F6",
                               "Shift+F5",
                               "F11",
                               "Esc",
                               "Esc"});
        } else if (choice < 52) {
            window().open(files_[play_.below(sizeOf(files_))]);
            done = "opened a file";
        } else if (choice < 56) {
            done = typeSomething();
        } else if (choice < 94) {
            done = useAControl();
        } else {
            // Lets some of the work arrive.
            QTest::qWait(play_.below(150));
        }
        closeWhatIsInFront();
        settle();
        return done;
    }

private:
    static void closeWhatIsInFront() {
        if (QWidget* menu = QApplication::activePopupWidget()) menu->close();
        if (auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget()))
            dialog->reject();
    }

    QString pressOneOf(const QStringList& keys) {
        // In a field, letters would only be typed.
        const QString& key = keys[play_.below(sizeOf(keys))];
        press(key.size() == 1 ? "Esc, " + key : key);
        return key;
    }

    QString typeSomething() {
        const Position position = document().selection();
        if (position.isZero() || position.totalCount() > 5000) return "nothing";
        const QString split = app::qs(play_.split(position).text());
        if (!all("protocolText").isEmpty()) {
            see("protocolText").setFocus();
            // Another start may have other players, which every view must follow.
            const bool replacesAll = play_.below(3) == 0;
            press(replacesAll ? "Ctrl+A" : "Ctrl+End, Return");
            type(replacesAll ? app::qs(play_.split(play_.position(2 + play_.below(3))).text())
                             : split);
        } else if (!all("splitText").isEmpty()) {
            fill("splitText", split);
        }
        return "typed " + split;
    }

    /// Pictures and lists hold the ids, so they get as many turns as all the buttons.
    QString useAControl() {
        const bool wantsPicture = play_.below(2) == 0;
        QList<QWidget*> controls;
        for (QWidget* widget : window().findChildren<QWidget*>()) {
            if (!widget->isVisible() || !widget->isEnabled() || widget->isWindow()) continue;
            const bool isButton = qobject_cast<QAbstractButton*>(widget) != nullptr;
            const bool takesTheMouse = widget->focusPolicy() != Qt::NoFocus &&
                                       !widget->objectName().isEmpty() &&
                                       qobject_cast<QLineEdit*>(widget) == nullptr;
            if (wantsPicture ? !isButton && takesTheMouse : isButton) controls += widget;
        }
        if (controls.isEmpty()) return "nothing";
        QWidget* widget = controls[play_.below(sizeOf(controls))];
        const QString name = widget->objectName();
        if (qobject_cast<QComboBox*>(widget) != nullptr) {
            turnWheel(*widget, play_.below(2) == 0 ? 1 : -1);
        } else if (!wantsPicture) {
            clickAt(*widget, QPoint(6, widget->height() / 2));
        } else {
            auto* area = qobject_cast<QAbstractScrollArea*>(widget);
            pointAt(area != nullptr ? *area->viewport() : *widget);
        }
        return "used " + name;
    }

    void pointAt(QWidget& widget) {
        const QPointer<QWidget> alive(&widget);
        const QPoint from = somePlaceIn(widget);
        QTest::mousePress(&widget, Qt::LeftButton, {}, from);
        const QPoint to = play_.below(3) == 0 && alive ? somePlaceIn(widget) : from;
        if (alive) QTest::mouseMove(&widget, to);
        // A key may come while the button is down.
        if (play_.below(8) == 0) pressOneOf({"Ctrl+PgDown", "Ctrl+Z", "Esc"});
        QTest::mouseRelease(alive ? &widget : &window(), Qt::LeftButton, {}, to);
    }

    QPoint somePlaceIn(QWidget& widget) {
        if (widget.objectName() == "graph" && widget.isVisible() && view().scene())
            return placeOfItem(play_.below(sizeOf(view().scene()->diagram.items)));
        if (widget.objectName() == "board" && widget.isVisible() && board().scene()) {
            const Board& shown = board().scene()->board();
            return placeOfSpot(shown.spotOf({play_.below(sizeOf(shown.marks())), {}})).toPoint();
        }
        return {play_.below(std::max(1, widget.width())),
                play_.below(std::max(1, widget.height()))};
    }

    QStringList files_;
    RandomPlay play_;
    QTimer closing_;
};

/// No order of clicks ends the process, or leaves a view with the ids of another protocol.
class WanderingTest : public QObject {
    Q_OBJECT

    static QString copyOf(const QString& path) {
        return writeScratch(QFileInfo(path).fileName(), readFile(path.toStdString()));
    }

    /// Empty if the selection and the lights are of the current analysis.
    static QString faultIn(User& user) {
        const Graph& graph = user.workspace().analysis().graph();
        const LineOfPlay& line = user.document().line();
        for (int depth = 0; depth < sizeOf(line.turns()); ++depth) {
            const SplitId id = line.turns()[depth].step.split;
            if (id < 0 || id >= sizeOf(graph.protocol().splits) ||
                graph.move(id).from != graph.find(line.positionAt(depth)))
                return "the line has a split of another protocol";
        }
        const app::SpotlightPtr lit = user.workspace().snapshot()->spotlight;
        if (lit && !lit->amounts.empty() && sizeOf(lit->amounts) != graph.size())
            return "the lights are of another protocol";
        return user.read("notice").contains("finish some work") ? user.read("notice") : QString();
    }

private slots:
    /// SPLITGAME_WALKS asks for more walks, and SPLITGAME_SEED for other ones.
    void anyOrderOfClicksIsSafe_data() {
        QTest::addColumn<int>("seed");
        const int first = qEnvironmentVariableIntValue("SPLITGAME_SEED");
        const int walks = std::max(2, qEnvironmentVariableIntValue("SPLITGAME_WALKS"));
        for (int seed = first; seed < first + walks; ++seed) QTest::addRow("%d", seed) << seed;
    }
    void anyOrderOfClicksIsSafe() {
        QFETCH(int, seed);
        // The last is analysed and drawn in the background.
        Wanderer user(
            {copyOf(samplePath("cyclic.split")), copyOf(samplePath("three-players.split")),
             copyOf(libraryPath("small-record")),
             copyOf(libraryPath(seed % 4 == 3 ? "best" : "best-3"))},
            seed);
        std::set<qint64> tabs;
        for (int step = 0; step < 250; ++step) {
            const QString done = user.step();
            if (qEnvironmentVariableIsSet("SPLITGAME_WALKS"))
                qInfo("%d: %s", step, qPrintable(done));
            QVERIFY2(faultIn(user).isEmpty(), qPrintable(done + ": " + faultIn(user)));
            tabs.insert(user.document().rank());
        }
        QVERIFY(tabs.size() >= 3);
    }

    void aHiddenListOfCyclesComesBackWithTheCurrentProtocol() {
        User user({samplePath("cyclic.split"), libraryPath("best")});
        user.press("Alt+C");
        auto& cycles = user.see<QTreeWidget>("cycles");
        user.clickAt(*cycles.viewport(), cycles.visualItemRect(cycles.topLevelItem(0)).center());
        QCOMPARE(cycles.selectedItems().size(), 1);
        user.press("Ctrl+1, Ctrl+PgUp");

        user.clickCard({7, 7, 6, 4});
        user.press("N, Alt+C");
        QCOMPARE(cycles.topLevelItem(0)->text(0), "4 splits at (7,7,6,4)");
    }

    void aDamagedLibraryOnlyCostsTheHints() {
        if (qEnvironmentVariableIsSet("SPLITGAME_DAMAGED")) {
            User user({samplePath("three-players.split")});
            QVERIFY(user.workspace().hintsOn() && !user.workspace().snapshot()->hintsReady);
            VERIFY_CONTAINS(user.read("notice"), "Could not");
            user.press("Down, Up, C, C");
            user.press("P, Ctrl+G");
            VERIFY_CONTAINS(user.read("hintStatus"), "No hints");
            user.press("Esc, G, Ctrl+E");
            user.press("Alt+P, Alt+W, Alt+B, Ctrl+1");
            QVERIFY(!user.read("variationWins").isEmpty());
            return;
        }
        // The library is read once for each process, so the damaged one needs its own.
        const QString data = scratchPath("damaged-data");
        QVERIFY(QDir().mkpath(data + "/library"));
        for (const std::string name : {"ceiling.json", "lessons", "library/index.json"})
            std::filesystem::copy(resourcePath(name), data.toStdString() + "/" + name,
                                  std::filesystem::copy_options::recursive);
        for (const QString& name : QDir(app::qs(resourcePath("library"))).entryList({"*.split"}))
            writeScratch("damaged-data/library/" + name, "(1,1,1,1) >= (2,");
        QProcess child;
        child.setEnvironment(QProcess::systemEnvironment()
                             << "SPLITGAME_DAMAGED=1" << "SPLITGAME_DATA=" + data);
        child.start(QCoreApplication::applicationFilePath(),
                    {"WanderingTest", QTest::currentTestFunction()});
        QVERIFY(child.waitForFinished(600'000));
        QVERIFY2(child.exitStatus() == QProcess::NormalExit && child.exitCode() == 0,
                 child.readAllStandardOutput());
    }
};

SPLITGAME_SUITE(WanderingTest);

}  // namespace splitgame::test

#include "wandering_test.moc"
