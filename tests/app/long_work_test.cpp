#include <QMenu>
#include <QProgressBar>

#include "app/user.h"
#include "formats/writer.h"
#include "search/rays/ray_engine.h"
#include "search/search.h"
#include "support/files.h"

namespace splitgame::test {

/// Work that takes longer than a moment, and what the window says of its results.
class LongWorkTest : public QObject {
    Q_OBJECT

    static Rational scoreShown(User& user) {
        return user.workspace().analysis().successProbability().value;
    }
    static void waitUntil(const std::function<bool()>& isSo) {
        QVERIFY(QTest::qWaitFor(isSo, 900'000));
    }

private slots:
    void cancellingTuneKeepsWhatItHasGained() {
        const AnalysisPtr found = Search({.size = 20}).run().optimized.analysis;
        User user({writeScratch("found.split", writeProtocol(found->protocol()))});
        const Rational before = scoreShown(user);
        user.waitsForJobs = false;
        user.press("Ctrl+T");
        waitUntil([&] { return user.see<QProgressBar>("noticeProgress").value() >= 40; });
        user.waitsForJobs = true;
        user.click("noticeAction");
        VERIFY_CONTAINS(user.read("notice"), "Stopped early. Tuning gains");
        QVERIFY(scoreShown(user) > before);
        QVERIFY(user.all("noticeProgress").isEmpty());
    }

    void cancellingSimplifySaysThatItStoppedEarly() {
        User user({libraryPath("small-record")});
        user.press("Alt+S");
        user.fill("wantedPositions", "20");
        // No result can arrive between two clicks with no events in between.
        for (int click = 0; click < 2; ++click)
            QTest::mouseClick(&user.see("simplifyToSize"), Qt::LeftButton);
        user.settle();
        VERIFY_CONTAINS(user.read("notice"), "Stopped early");
        QVERIFY(user.workspace().analysis().summary().positions <= 20);
    }

    void theLinearProgramShowsABarAndCanBeCancelled() {
        User user({samplePath("traps.split")});
        user.press("Alt+S");
        QTest::mouseClick(&user.see("solveLp"), Qt::LeftButton);
        QCOMPARE(user.read("solveLp"), "Cancel");
        QCOMPARE(user.all("solveProgress").size(), 1);
        user.click("solveLp");
        QVERIFY(user.all("solveProgress").isEmpty() && !user.document().isModified());
    }

    void aCancelledExportKeepsTheOldFile() {
        User user({libraryPath("best")});
        const QString path = scratchPath("proof.tex");
        user.waitsForJobs = false;
        // Cancel is pressed the moment that it is offered.
        connect(&user.workspace().notices(), &app::Notices::posted, &user.window(),
                [&](const app::Notice& notice) {
                    if (!notice.done) return;
                    writeScratch("proof.tex", "old");
                    QTimer::singleShot(0, [&] { user.click("noticeAction"); });
                });
        user.window().findChild<QAction*>("exportProof")->trigger();
        user.answerFileDialog([&] { user.click("confirm"); }, path);
        waitUntil([] { return !app::Job::anyRunning(); });
        QCOMPARE(user.read("notice"), "The export was cancelled, and proof.tex was not written.");
        QCOMPARE(readFile(path.toStdString()), "old");
    }

    void aStartThatTheLatticeRoundsDownIsToldSo() {
        for (const int last : {20, 21}) {
            User user({writeScratch("start.split", "start (1,2,3," + std::to_string(last) + ")")});
            user.click("modeSearch");
            user.click("searchSettings");
            user.turnWheel(user.see("engine"), -1);
            user.turnWheel(user.see("searchStart"), -maxPlayers);
            // The notice may have faded by the time that the search ends.
            user.waitsForJobs = false;
            user.click("searchStartButton");
            QCOMPARE(user.read("notice").contains("rounded down to entries up to 20"), last > 20);
        }
    }

    void simplifyTakesASizeAndOffersAFreshSearch() {
        User user({samplePath("cyclic.split")});
        const Protocol original = user.document().protocol();
        user.press("Alt+S");
        user.fill("wantedPositions", "10");
        user.click("simplifyToSize");
        const Rational shrunk = scoreShown(user);
        QVERIFY(user.workspace().analysis().summary().positions <= 10);
        QVERIFY(user.document().protocol().title.starts_with("Shrunk from"));
        VERIFY_CONTAINS(user.read("simplifyOffer"), "A fresh search does better");
        user.click("simplifyOther");
        QVERIFY(scoreShown(user) > shrunk && user.workspace().analysis().summary().positions <= 10);
        QCOMPARE(user.read("simplifyOther"), "Use the shrunk one");
        user.press("Ctrl+Z");
        QVERIFY(user.document().protocol() == original);
        QVERIFY(user.all("simplifyOffer").isEmpty());
    }

    void aProtocolThatBeatsTheBestKnownIsToldSo() {
        const Position start{5, 4, 4, 6};
        // One grid more than the search behind the best known value takes.
        RayEngine engine({.start = start, .seconds = 4}, false);
        while (!engine.pass({}).endsSearch) {
        }
        const AnalysisPtr found = analyse(engine.propose(Effort::Best, {}));
        User user;
        app::KnownBounds::rest = {};
        user.window().open(writeScratch("better.split", writeProtocol(found->protocol())));
        user.settle();
        user.press("Alt+B");
        waitUntil([&] { return user.read("standing").contains("best known"); });
        VERIFY_CONTAINS(user.read("standing"), "better than the best known by");
        VERIFY_CONTAINS(user.read("otherGame"), "for two players and even odds");
        user.press("Ctrl+1");
        QCOMPARE(user.read("positionStatus"), "✓ beats the best known here");
    }

    void aSimplifiedProtocolNeverLandsInAnotherTab() {
        User user({samplePath("two-bit.split"), samplePath("cyclic.split")});
        user.press("Alt+S");
        user.waitsForJobs = false;
        user.fill("wantedPositions", "6");
        user.click("simplifyToSize");
        user.press("Ctrl+1, Ctrl+PgUp");
        const Protocol other = sample("two-bit.split");
        user.waitsForJobs = true;
        user.settle();
        QVERIFY(user.document().protocol() == other);
    }

    void aListThatMayHaveDecimalCommasOpensWithAWarning() {
        User user({samplePath("faults/decimal-commas.split")});
        VERIFY_CONTAINS(user.read("notice"), "decimal comma");
    }
};

SPLITGAME_SUITE(LongWorkTest);

}  // namespace splitgame::test

#include "long_work_test.moc"
