#include <QDir>

#include "app/user.h"
#include "modes/searching/picture_view.h"
#include "support/plain_search.h"
#include "widgets/chart.h"

namespace splitgame::test {

class WatchingTest : public QObject {
    Q_OBJECT

    static void chooseLattice(User& user, int size, int iterations = 0) {
        user.click("modeSearch");
        user.click("searchSettings");
        user.turnWheel(user.see("engine"), -1);
        user.turnWheel(user.see("searchSize"), size);
        user.turnWheel(user.see("searchIterations"), iterations);
    }

    static const app::Plot& plot(User& user) { return user.see<app::Chart>("searchChart").plot(); }
    static app::PictureView& picture(User& user) {
        return user.see<app::PictureView>("searchPicture");
    }
    static Frame frame(User& user) { return picture(user).shown()->frame; }
    static QString words(User& user) { return picture(user).accessibleDescription(); }
    static QString recipe(User& user) { return user.see("searchRecipe").accessibleDescription(); }

    static void windTo(User& user, int tick) {
        user.turnWheel(user.see("searchHistory"),
                       tick - user.see<QSlider>("searchHistory").value());
    }

    static void clickIn(User& user, const std::function<QRectF(const app::Targets&)>& box) {
        picture(user).repaint();
        user.clickAt(picture(user), box(picture(user).targets()).center() * picture(user).zoom());
    }

private slots:
    void theLatticeGivesItsKnownValues() {
        User user;
        chooseLattice(user, 0);
        for (const auto& [size, value] : std::initializer_list<std::pair<int, double>>{
                 {8, 0.3336538462}, {10, 0.3366013072}, {12, 0.3368055556}, {15, 0.3371241958}}) {
            user.click("searchNew");
            user.turnWheel(user.see("searchSize"), size - user.see<QSpinBox>("searchSize").value());
            user.click("searchStartButton");
            QVERIFY(std::abs(plot(user).series[0].points.back().y() - value) < 6e-11);
            QVERIFY(std::abs(user.workspace().analysis().approximateRate(Graph::start) - value) <
                    6e-11);
            VERIFY_CONTAINS(user.read("searchStatus"), "Linear program");
        }
        QCOMPARE(plot(user).series.size(), 2 + 3);  // The earlier runs lie under this one.
        VERIFY_CONTAINS(app::csvOf(plot(user)), "\"search\",2,0.334722222222222\n");
    }

    void everyUpdateShownIsTheEnginesOwn() {
        const PlainSearch plain({.engine = EngineKind::Lattice, .size = 10, .iterations = 4});
        User user;
        chooseLattice(user, 10, 4);
        user.click("searchStartButton");
        windTo(user, 0);
        std::array<int, 3> kinds{};
        std::vector<Moment> moments;
        for (; frame(user).lattice; user.click("searchStep")) {
            QVERIFY(moments.size() < 5000);
            const Moment moment = moments.emplace_back(frame(user).wish.moment);
            const LatticeFrame lattice = frame(user).lattice.value();
            QCOMPARE(plain.faultIn(lattice.shown, moment.tick), "");
            QVERIFY(plain.has(lattice.start, lattice.startStep, 40 * frame(user).progress.value));
            if (lattice.shown.point == lattice.start)
                QCOMPARE(lattice.startValue, lattice.shown.value);
            std::vector<SliceFrame> slices = lattice.sources;
            slices.push_back(lattice.slice);
            for (const SliceFrame& slice : slices) {
                for (int cell = 0; cell < sizeOf(slice.cells); ++cell) {
                    QVERIFY(plain.has(withAlice(slice.point, cell % 11, cell / 11),
                                      slice.cells[cell].step, slice.cells[cell].value));
                }
            }
            if (moment.update == Moment::whole) continue;
            QCOMPARE(lattice.shown.step, moment.tick);
            ++kinds[lattice.shown.kind];
            VERIFY_CONTAINS(recipe(user), moment.tick % 2 == 1 ? "Now: Splitting" : "Now: Scaling");
            VERIFY_CONTAINS(words(user), app::pointText(lattice.shown.point, 2));
        }
        QVERIFY(kinds[Derivation::Splitting] > 30 && kinds[Derivation::Scaling] > 5);
        for (; !moments.empty(); moments.pop_back()) {
            user.press("Shift+F6");
            QVERIFY(frame(user).wish.moment == moments.back());
        }
    }

    void aClickFollowsAValueBack() {
        const PlainSearch plain({.engine = EngineKind::Lattice, .size = 14, .iterations = 5});
        User user;
        chooseLattice(user, 14, 5);
        user.click("searchStartButton");
        windTo(user, 10);
        user.fill("searchSlice", "6 15");
        QCOMPARE(user.read("sliceProblem"), "2 whole numbers up to 14");
        user.fill("searchSlice", "6 4");
        clickIn(user, [](const app::Targets& targets) { return targets.cellBox(7, 7, 15); });
        VERIFY_CONTAINS(words(user), "(14,14,12,8) is 2 times (7,7,6,4)");
        VERIFY_CONTAINS(recipe(user), "Now: A scaling");
        int depth = 0;
        for (Derivation how = frame(user).lattice.value().shown; !how.sources.empty(); ++depth) {
            const int index = how.sources.back().value > how.sources[0].value ? 1 : 0;
            clickIn(user, [index](const app::Targets& targets) { return targets.sources[index]; });
            const Derivation before = std::exchange(how, frame(user).lattice.value().shown);
            QVERIFY(how.point == before.sources[index].point);
            QCOMPARE(plain.faultIn(how, before.sourceStep()), "");
        }
        QVERIFY(depth > 4);
        VERIFY_CONTAINS(recipe(user), "Now: None");
        while (--depth >= 0) user.press("Backspace");
        user.press("Right");
        user.click("trailOpen");
        QCOMPARE(user.document().protocol().start.text(), "(8,7,6,4)");
        QVERIFY(user.workspace().analysis().valueOf(Position{8, 7, 6, 4}).value >=
                plain.value({8, 7, 6, 4}, 10) - 1e-9);
        QVERIFY(user.all("searchPicture").isEmpty() && !user.read("score").isEmpty());
    }

    void theSlowRunPlaysByItselfAndEndsInTheLinearProgram() {
        User user;
        user.click("modeSearch");
        QVERIFY(user.all("searchSize").isEmpty());
        user.click("runSlowly");
        QTRY_VERIFY_WITH_TIMEOUT(frame(user).wish.moment.update != Moment::whole, 60'000);
        user.press("F5");
        QCOMPARE(user.read("searchPlay"), "Play");
        windTo(user, 28);
        for (const char* act : {"the chain", "becomes a cycle", "fades", "the limit"}) {
            QCOMPARE(plot(user).series.size(), 1);
            user.press("F6");
            VERIFY_CONTAINS(words(user), act);
        }
        VERIFY_CONTAINS(words(user), "from 0.336865 to 0.336903");
        QCOMPARE(plot(user).series[1].name, "proved");
        QCOMPARE(user.read("searchPlay"), "Replay");
    }

    void theSliderWindsEverythingBack() {
        User user;
        user.press("F5");
        QVERIFY(user.workspace().analysis().successProbability().value >= 0.3387);
        QVERIFY(user.document().isModified());
        QCOMPARE(sizeOf(user.workspace().studies()), 1);
        const AnalysisPtr result = user.document().analysis();
        const int end = user.see<QSlider>("searchHistory").value();
        windTo(user, 2);
        QCOMPARE(frame(user).rays.value().passOnGrid, 2);
        QCOMPARE(plot(user).series[0].points.size(), 3);
        QVERIFY(&picture(user).shown()->board->board().analysis() == &user.workspace().analysis());
        QVERIFY(user.workspace().analysis().successProbability().value < 0.338);
        clickIn(user, [](const app::Targets& targets) { return targets.boards[0]; });
        QVERIFY(std::abs(picture(user).viewpoint().row - 0.5) < 0.01);
        const std::vector<float> gains = frame(user).rays.value().shades;
        user.click("shadeDistance");
        QVERIFY(frame(user).rays.value().shades != gains);
        user.click("searchFound");
        windTo(user, 0);
        QCOMPARE(user.read("score"), "1/4 = 0.25");
        windTo(user, end);
        QVERIFY(user.document().analysis() == result);
    }

    void aNewRunLeavesTheLastOnesResultInItsTab() {
        User user;
        chooseLattice(user, 10);
        user.click("searchStartButton");
        const app::Study& first = user.document();
        windTo(user, 1);
        QVERIFY(first.analysis()->successProbability().value < 0.3334);
        user.click("searchNew");
        user.click("searchStartButton");
        QVERIFY(&first != &user.document() &&
                first.analysis()->successProbability().value > 0.3366);
    }

    void stepsWhileTheSearchRests() {
        User user;
        chooseLattice(user, 20);
        user.waitsForJobs = false;
        for (const char* title :
             {"Iteration 1, splitting pass is over", "Iteration 1, scaling pass is over",
              "Iteration 2, splitting pass is over"}) {
            user.press("Ctrl+F6");
            QTRY_VERIFY2_WITH_TIMEOUT(words(user).contains(title), title, 60'000);
        }
        VERIFY_CONTAINS(user.read("searchStatus"), "Paused, after 1 iteration");
        user.click("searchStep");
        QTRY_VERIFY_WITH_TIMEOUT(words(user).contains("Iteration 2, scaling pass: update 1 of"),
                                 60'000);
        user.waitsForJobs = true;
        user.click("searchStop");
        VERIFY_CONTAINS(user.read("searchStatus"), "Stopped after 2 iterations");
        QVERIFY(frame(user).isLast);
    }

    void stoppingNeverLowersTheScore() {
        User user;
        Rational highest = 0;
        QObject listener;
        user.workspace().watch(&listener, app::Change::Analysis, [&] {
            highest = std::max(highest, user.workspace().analysis().successProbability().value);
            if (highest > 0.338) user.see<QPushButton>("searchStop").click();
        });
        user.click("modeSearch");
        user.click("searchSettings");
        user.fill("searchSeconds", "60");
        user.click("searchStartButton");
        VERIFY_CONTAINS(user.read("searchStatus"), "Stopped");
        QCOMPARE(text(user.workspace().analysis().successProbability().value), text(highest));
    }

    void aRunIsSavedAsNumberedFrames() {
        User user;
        chooseLattice(user, 9, 2);
        user.click("searchStartButton");
        const QDir talk(scratchPath("talk"));
        QVERIFY(talk.mkpath("lattice-search-size-9"));
        user.answerFileDialog([&] { user.click("searchFrames"); }, talk.path());
        const int count = user.see<QSlider>("searchHistory").maximum() + 1;
        VERIFY_CONTAINS(user.read("notice"), QString("Saved %1 frames").arg(count));
        QVERIFY(QDir(talk.filePath("lattice-search-size-9")).isEmpty());
        const QDir frames(talk.filePath("lattice-search-size-9-(2)"));
        QCOMPARE(frames.entryList(QDir::Files).size(), count);
        QCOMPARE(QImage(frames.filePath("frame-0001.png")).size(), QSize(1920, 1080));
        QVERIFY(QImage(frames.filePath("frame-0001.png")) !=
                QImage(frames.filePath("frame-0002.png")));
    }

    void theChartShowsTheDistanceOnALogScale() {
        User user;
        chooseLattice(user, 10, 5);
        user.click("searchStartButton");
        const double value = plot(user).series[0].points.back().y();
        user.click("chartDistance");
        QVERIFY(plot(user).logarithmicY);
        QCOMPARE(plot(user).yTitle, "Distance to the best known");
        QVERIFY(std::abs(plot(user).series[0].points.back().y() + value - 0.3387973) < 1e-6);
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
        QVERIFY(user.all("searchStatus").isEmpty() && !user.see("searchWatch").isEnabled());
        user.waitsForJobs = false;
        user.click("searchNew");
        user.click("searchStartButton");
        // The window then closes with the search running.
        QCOMPARE(user.read("searchPlay"), "Pause");
    }

    void solvingReportsItsConstraintsAndSimplifyingCanBeUndone() {
        User user({samplePath("traps.split")});
        user.press("Alt+S");
        user.click("solveLp");
        VERIFY_CONTAINS(user.read("lpReport"), "Constraints 8 → 2");
        user.press("Ctrl+L");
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
