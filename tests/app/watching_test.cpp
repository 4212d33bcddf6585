#include "app/user.h"
#include "support/size.h"
#include "ui/chart.h"
#include "ui/heat_map.h"

namespace splitgame::test {

class WatchingTest : public QObject {
    Q_OBJECT

    static void chooseLattice(User& user, int size) {
        user.click("modeSearch");
        user.turnWheel(user.see("engine"), -1);
        user.turnWheel(user.see("searchSize"), size);
    }

    static const app::Plot& plot(User& user) { return user.see<app::Chart>("searchChart").plot(); }

private slots:
    void theLatticeGivesItsKnownValues() {
        User user;
        chooseLattice(user, 0);
        for (const auto& [size, value] : std::initializer_list<std::pair<int, double>>{
                 {8, 0.3336538462}, {10, 0.3366013072}, {12, 0.3368055556}, {15, 0.3371241958}}) {
            user.turnWheel(user.see("searchSize"), size - user.see<QSpinBox>("searchSize").value());
            user.click("searchStartButton");
            QVERIFY(std::abs(plot(user).series[0].points.back().y() - value) < 6e-11);
            QVERIFY(std::abs(user.workspace().analysis().approximateRate(Graph::start) - value) <
                    6e-11);
            VERIFY_CONTAINS(user.read("searchStatus"), "Linear program");
        }
        QCOMPARE(plot(user).series.size(), 2 + 3);  // The earlier runs lie under this one.
        VERIFY_CONTAINS(plot(user).csv(), "\"search\",2,0.334722222222222\n");
    }

    void stepsOnePassAtATime() {
        User user;
        chooseLattice(user, 15);
        user.waitsForJobs = false;
        for (const char* status : {"iteration 1 (splitting)", "iteration 1 (scaling)",
                                   "iteration 2 (splitting)", "iteration 2 (scaling)"}) {
            user.click("searchStep");
            QTRY_VERIFY2_WITH_TIMEOUT(user.read("searchStatus").contains(status), status, 60'000);
        }
        QVERIFY(user.workspace().analysis().successProbability().value >= 0.3347222);
        user.click("searchStep");
        auto& map = user.see<app::HeatMap>("valueMap");
        QTRY_VERIFY_WITH_TIMEOUT(
            std::ranges::any_of(map.grid().cells, &app::HeatMap::Cell::isMarked), 60'000);
        user.waitsForJobs = true;
        user.click("searchStop");
        VERIFY_CONTAINS(user.read("searchStatus"), "Stopped after 2 iterations");

        user.see("searchHistory").setFocus();
        user.press("Left");
        user.turnWheel(user.see("searchHistory"), -9);
        QCOMPARE(user.read("score"), "1/4 = 0.25");
        user.fill("mapSlice", "6 4");
        user.clickAt(map, map.cellBox(7, 7).center());
        QCOMPARE(user.document().protocol().start.text(), "(7,7,6,4)");
        QVERIFY(user.workspace().analysis().valueOf(Position{7, 7, 6, 4}).value >= 8);
    }

    void aStepUnderWayIsNotCalledPaused() {
        User user;
        chooseLattice(user, 30);
        user.waitsForJobs = false;
        user.click("searchStep");
        QTRY_VERIFY_WITH_TIMEOUT(user.read("searchStatus").startsWith("Paused"), 120'000);
        VERIFY_CONTAINS(user.read("searchStatus"), "Paused in iteration 1 (splitting)");
    }

    void stoppingNeverLowersTheScore() {
        User user;
        Rational highest = 0;
        connect(&user.workspace(), &app::Workspace::analysisChanged, &user.window(), [&] {
            highest = std::max(highest, user.workspace().analysis().successProbability().value);
            if (highest > 0.3386) user.see<QPushButton>("searchStop").click();
        });
        user.press("F5");
        QVERIFY(highest > 0.3386);
        QCOMPARE(text(user.workspace().analysis().successProbability().value), text(highest));
        user.workspace().disconnect(&user.window());
    }

    void raysAreTheDefault() {
        User user;
        user.press("F5");
        QVERIFY(user.workspace().analysis().successProbability().value >= 0.3387);
        QVERIFY(user.document().isModified());
        QCOMPARE(sizeOf(user.workspace().documents()), 1);
    }

    void aSizeThatWillNotFitIsRefused() {
        User user;
        chooseLattice(user, 0);
        user.see<QSpinBox>("searchSize").setValue(999);
        user.click("searchStartButton");
        VERIFY_CONTAINS(user.read("notice"), "largest size that fits");
    }

    void closingInMidSearchIsSafe() {
        User user;
        chooseLattice(user, 40);
        user.waitsForJobs = false;
        user.click("searchStartButton");
        user.waitsForJobs = true;
        user.press("Ctrl+W");
        VERIFY_CONTAINS(user.read("searchStatus"), "Stopped");
        user.waitsForJobs = false;
        user.click("searchStartButton");
        QCOMPARE(user.read("searchStartButton"),
                 "Pause");  // The window then closes with the search running.
    }

    void theLinearProgramAndSimplifyAreSteps() {
        User user({samplePath("traps.split")});
        user.press("Alt+S");
        user.click("solveLp");
        VERIFY_CONTAINS(user.read("lpReport"), "Constraints 8 → 2");
        user.click("toolLibrary");
        user.click("small-record");
        const Protocol original = user.document().protocol();
        user.click("exploreSizes");
        user.see("simplify").setFocus();
        user.press("Left, Left");
        QVERIFY(user.workspace().analysis().summary().positions <= 27);
        QVERIFY(user.workspace().analysis().successProbability().value > 0.337);
        user.press("Ctrl+Z");
        QVERIFY(user.document().protocol() == original);
    }
};

SPLITGAME_SUITE(WatchingTest);

}  // namespace splitgame::test

#include "watching_test.moc"
