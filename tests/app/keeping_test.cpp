#include <QPlainTextEdit>
#include <QSettings>

#include "app/user.h"
#include "base/paths.h"
#include "formats/writer.h"
#include "modes/searching/search_panel.h"
#include "study/open_files.h"
#include "support/files.h"
#include "support/size.h"

namespace splitgame::test {

/// What a search has found, and the tabs as they were, outlast closing, quitting and a kill.
class KeepingTest : public QObject {
    Q_OBJECT

    static constexpr const char* opening = "(8,8,4,4) + (4,4,8,8)";
    /// "The paper's search, slowly" ends with this, long before its replay gets there.
    static constexpr double slowRunsResult = 0.336903;

    static double scoreOf(const app::Study& document) {
        return document.analysis()->approximateRate(Graph::start);
    }
    static const app::SearchRun& runOf(User& user) {
        return *user.window().findChild<app::SearchPanel*>()->run();
    }
    static void startSlowRun(User& user) {
        user.click("modeSearch");
        user.click("runSlowly");
        QVERIFY(runOf(user).result() && scoreOf(user.document()) < 0.33);
    }
    /// A few passes of the lattice, after which the search rests and the tab shows its set-up.
    static void pauseInMidSearch(User& user) {
        user.click("modeSearch");
        user.click("searchSettings");
        user.turnWheel(user.see("engine"), -1);
        user.waitsForJobs = false;
        for (int pass = 1; pass <= 8; ++pass) {
            user.press("Ctrl+F6");
            QTRY_VERIFY_WITH_TIMEOUT(runOf(user).lastTick() >= pass, 300'000);
        }
        user.turnWheel(user.see("searchHistory"), -9);
        QTRY_VERIFY_WITH_TIMEOUT(scoreOf(user.document()) < 0.26, 300'000);
        QVERIFY(runOf(user).isRunning() && runOf(user).passes().back().value > 0.335);
    }

    static QString dataFolder() { return app::dataFolder(); }
    static constexpr const char* folderIsHeld = "Windows removes no folder with an open lock file.";
    static bool canBeBlocked(const QString& folder) {
        return QDir::separator() == '/' || folder != "recovery";
    }
    /// A file in a folder's place stops root too.
    static void block(const QString& folder) {
        QDir(dataFolder() + "/" + folder).removeRecursively();
        replaceFile((dataFolder() + "/" + folder).toStdString(), "");
    }

    static QStringList namesOfTabs(User& user) {
        QStringList names;
        for (const auto& document : user.workspace().studies()) names += document->name();
        return names;
    }

private slots:
    void quittingKeepsTheResultAndNotTheReplay() {
        {
            User before;
            startSlowRun(before);
        }
        User user({}, false);
        QVERIFY(scoreOf(user.document()) > slowRunsResult && user.document().isModified());
    }

    void quittingInMidSearchKeepsTheBestSoFar() {
        {
            User before;
            pauseInMidSearch(before);
        }
        User user({}, false);
        QVERIFY(scoreOf(user.document()) > 0.335);
    }

    void choosingNotToQuitLeavesTheSearchRunning() {
        if (!canBeBlocked("recovery")) QSKIP(folderIsHeld);
        User user;
        block("recovery");
        pauseInMidSearch(user);
        VERIFY_CONTAINS(user.answerQuestion([&] { user.press("Ctrl+Q"); }, false), "lose it?");
        QVERIFY(runOf(user).isRunning() && !runOf(user).isStopping());
    }

    void closingTheTabKeepsTheResult() {
        User user;
        startSlowRun(user);
        user.press("Ctrl+W");
        user.click("noticeAction");
        QVERIFY(scoreOf(user.document()) > slowRunsResult);
    }

    void closingTheTabInMidSearchKeepsWhatTheSearchEndsWith() {
        User user;
        pauseInMidSearch(user);
        user.press("Ctrl+W");
        QTRY_VERIFY_WITH_TIMEOUT(user.read("notice").contains("has ended with"), 300'000);
        user.waitsForJobs = true;
        user.click("noticeAction");
        QVERIFY(user.document().protocol() == runOf(user).result()->optimized.analysis->protocol());
        QVERIFY(scoreOf(user.document()) > 0.335);
        QVERIFY(QDir(dataFolder() + "/closed").isEmpty());
    }

    void aNewRunLeavesTheBestOfAnUnfinishedOne() {
        User user;
        pauseInMidSearch(user);
        const app::Study& first = user.document();
        user.click("searchNew");
        user.click("runSlowly");
        QTRY_VERIFY_WITH_TIMEOUT(scoreOf(first) > 0.335, 300'000);
    }

    void editingAReplayedMomentLeavesTheResultBesideIt() {
        User user;
        startSlowRun(user);
        const app::Study& edited = user.document();
        user.press("F2");
        user.type("Mine");
        user.press("Return");
        QVERIFY(&user.document() == &edited && sizeOf(user.workspace().studies()) == 2);
        QVERIFY(user.workspace().studies()[1]->protocolToKeep() ==
                runOf(user).result()->optimized.analysis->protocol());
    }

    void theBestSoFarSurvivesAKill() {
        if (isVictim()) {
            User victim;
            pauseInMidSearch(victim);
            QTest::qWait(600'000);
        }
        QProcess victim;
        startVictim(victim, "KeepingTest");
        const auto keptScore = [] {
            const QString copy = recoveryFile();
            return copy.isEmpty() ? 0
                                  : Analysis(readProtocol(readFile(copy.toStdString())))
                                        .approximateRate(Graph::start);
        };
        QTRY_VERIFY_WITH_TIMEOUT(keptScore() > 0.335, 300'000);
        victim.kill();
        QVERIFY(victim.waitForFinished());
        User user({}, false);
        QVERIFY(scoreOf(user.document()) > 0.335);
    }

    void searchShowsARunOnlyOnItsOwnTab() {
        User user({samplePath("cyclic.split")});
        startSlowRun(user);
        const app::Study& own = user.document();
        user.press("Ctrl+PgUp, Ctrl+1, Ctrl+2");
        QVERIFY(user.all("searchPicture").isEmpty() && user.all("searchStatus").isEmpty());
        VERIFY_CONTAINS(user.read("searchElsewhere"), "another tab");
        user.click("searchWatch");
        QVERIFY(&user.document() == &own && !user.all("searchPicture").isEmpty());
    }

    void stoppingTheSearchOfAnotherTabIsAnnounced() {
        User user({samplePath("cyclic.split")});
        pauseInMidSearch(user);
        user.press("Ctrl+PgUp, Shift+F5");
        VERIFY_CONTAINS(user.read("notice"), "The search in another tab stops");
    }

    void savedFilesAreRememberedBeforeTheWindowCloses() {
        const User user({samplePath("cyclic.split"), samplePath("two-bit.split")});
        QTRY_COMPARE_WITH_TIMEOUT(QSettings().value("openFileTabs").toStringList().size(), 2,
                                  300'000);
        const std::vector<app::OpenFile> files = app::takeOpenFiles();
        QVERIFY(files.at(1).path.endsWith("two-bit.split") && files.at(1).state.isCurrent);
    }

    void aLessonComesBackWithItsTabAndItsDraft() {
        User user({samplePath("cyclic.split")});
        user.click("modeLearn");
        user.click("courseItem", 2);
        user.fill("chanceIfZero", "1");
        user.press("Ctrl+PgUp");
        QVERIFY(user.all("lessonText").isEmpty());
        user.press("Ctrl+PgDown");
        QVERIFY(!user.read("lessonText").isEmpty() && user.all("finish").isEmpty());
        QCOMPARE(user.read("chanceIfZero"), "1");
    }

    void aLargeProtocolComesBackInTheModeThatItWasLeftIn() {
        {
            User first({libraryPath("best")});
            QVERIFY(first.all("splitText").isEmpty());
            first.press("Ctrl+1");
            first.window().close();
        }
        User user({}, false);
        QVERIFY(user.document().viewpoint().prefersPicture && !user.all("splitText").isEmpty());
    }

    void draggedTabsKeepTheirNewOrder() {
        QString dragged;
        {
            User first({samplePath("cyclic.split"), samplePath("two-bit.split")});
            first.fill("splitText", "(3,0,0,0) + (0,3,3,3)");
            first.click("addVariation");
            auto& tabs = first.see<QTabBar>("documents");
            dragged = tabs.tabText(1);
            first.drag(tabs, tabs.tabRect(1).center(), QPointF(2, tabs.height() / 2.0));
            QVERIFY(tabs.tabText(0) == dragged && tabs.currentIndex() == 0);
            QVERIFY(first.read("score").startsWith("1/3"));
        }
        User user({}, false);
        const auto& tabs = user.see<QTabBar>("documents");
        QVERIFY(tabs.count() == 2 && tabs.tabText(0) == dragged && tabs.currentIndex() == 0);
    }

    void aTabWithNoSafetyCopyAsksBeforeItCloses_data() {
        QTest::addColumn<bool>("stopsQuitting");
        QTest::newRow("recovery") << true;
        QTest::newRow("closed") << false;
    }
    void aTabWithNoSafetyCopyAsksBeforeItCloses() {
        QFETCH(bool, stopsQuitting);
        if (!canBeBlocked(QTest::currentDataTag())) QSKIP(folderIsHeld);
        User user;
        block(QTest::currentDataTag());
        user.typeSplit(opening);
        const auto close = [&] { user.press("Ctrl+W"); };
        VERIFY_CONTAINS(user.answerQuestion(close, false), "no safety copy");
        QCOMPARE(sizeOf(user.document().protocol().splits), 1);
        if (stopsQuitting) {
            VERIFY_CONTAINS(user.answerQuestion([&] { user.press("Ctrl+Q"); }, false), "lose it?");
            QVERIFY(user.window().isVisible());
        }
        user.answerQuestion(close, true);
        QVERIFY(user.document().protocol().splits.empty());
    }

    void aFailedSaveAsksUntilOneSucceeds() {
        QVERIFY(QDir(scratchPath({})).mkdir("away"));
        User user({writeScratch("away/game.split", "start (12,12,12,12)")});
        user.typeSplit(opening);
        QVERIFY(QDir(scratchPath("away")).removeRecursively());
        user.press("Ctrl+S");
        VERIFY_CONTAINS(user.read("notice"), "any old file is unchanged");
        for (const char* key : {"Ctrl+W", "Ctrl+Q"})
            VERIFY_CONTAINS(user.answerQuestion([&] { user.press(key); }, false), "not be saved");
        QVERIFY(QDir(scratchPath({})).mkdir("away"));
        user.press("Ctrl+S");
        QCOMPARE(user.answerQuestion([&] { user.press("Ctrl+W"); }, false), "");
        QVERIFY(user.document().path().isEmpty());
    }

    void aSaveThatMayHaveChangedTheFileDoesNotDenyIt() {
        if (!isLinux) QSKIP("It needs /dev/full.");
        User user;
        app::FileStore(user.workspace()).saveAs(user.document(), app::qs(fullDevice()));
        VERIFY_CONTAINS(user.read("notice"), "may be damaged");
        QVERIFY(!user.read("notice").contains("unchanged") && user.document().isModified());
    }

    void aRestartKeepsTheTabsAsTheyWere() {
        QStringList names;
        std::vector<LineOfPlay> lines;
        {
            // The large file is the last to load, and stands first.
            User before({libraryPath("best-3"), samplePath("cyclic.split")});
            before.press("Ctrl+1, Ctrl+5, Esc");
            before.press("Down, Down, Right");
            before.press("Ctrl+N, Return");
            before.typeSplit(opening);
            before.press("Ctrl+L");
            before.click("two-bit");
            before.window().open(samplePath("traps.split"));
            before.settle();
            before.press("Ctrl+PgUp, Ctrl+PgUp, Ctrl+PgUp");
            names = namesOfTabs(before);
            for (const auto& document : before.workspace().studies())
                lines.push_back(document->line());
            QCOMPARE(names.size(), 5);
            QCOMPARE(lines[1].depth(), 2);
            QCOMPARE(lines[2].depth(), 1);
        }
        for (int restart = 0; restart < 2; ++restart) {
            User user({}, false);
            QCOMPARE(namesOfTabs(user), names);
            QCOMPARE(user.workspace().indexOf(&user.document()), 1);
            for (int tab = 0; tab < names.size(); ++tab) {
                QVERIFY(user.workspace().studies()[tab]->line() == lines[tab]);
                QCOMPARE(user.workspace().studies()[tab]->isModified(), tab == 2);
            }
        }
    }

    void aSelectionThatNoLongerFitsIsCutShort() {
        const QString path = writeScratch("moving.split", writeProtocol(sample("cyclic.split")));
        {
            User before({path});
            before.press("End");
        }
        writeScratch("moving.split", "(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)");
        User user({}, false);
        QCOMPARE(user.document().line().depth(), 1);
    }

    void theFilesOfReleaseOneComeBackInTheirOrder() {
        {
            const User clearing;
        }
        QSettings().remove("openFileTabs");
        QSettings().setValue("openFiles",
                             QStringList{libraryPath("best-3"), samplePath("cyclic.split")});
        User user({}, false);
        QCOMPARE(user.workspace().studies().at(0)->path(), libraryPath("best-3"));
        QCOMPARE(user.document().path(), samplePath("cyclic.split"));
    }

    void aLongTextIsLeftAsItIsTyped() {
        QString splits = "start (3,3,3,3)\n";
        for (int mass = 2; mass < 500; ++mass)
            splits += QString("(%1,1,1,1) >= (1,1,1,1)\n").arg(mass);
        User user({writeScratch("long.split", splits.toStdString())});
        user.press("Ctrl+8");
        auto& editor = user.see<QPlainTextEdit>("protocolText");
        editor.setFocus();
        user.press("Ctrl+End");
        const QString typed = "(3, 3, 3, 3)  >=  (2, 2, 1, 1)";
        user.type(typed);
        VERIFY_SOON(sizeOf(user.document().protocol().splits) == 499 && !user.document().isStale());
        user.type(" + (1, 1, 2, 2)");
        QVERIFY(editor.toPlainText().endsWith(typed + " + (1, 1, 2, 2)"));
    }

    void openTakesALessonAsALesson() {
        User user;
        user.answerFileDialog([&] { user.press("Ctrl+O"); }, versionOnePath("cycle.lesson"));
        QVERIFY(!user.read("lessonText").isEmpty() && user.all("importSummary").isEmpty());
    }
};

SPLITGAME_SUITE(KeepingTest);

}  // namespace splitgame::test

#include "keeping_test.moc"
