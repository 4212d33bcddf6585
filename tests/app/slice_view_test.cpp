#include <QComboBox>
#include <QMenu>

#include "app/user.h"
#include "constructions/constructions.h"
#include "exports/exports.h"
#include "formats/writer.h"
#include "protocol/editing.h"
#include "shipped/library.h"
#include "support/files.h"
#include "views/slice/slice_view.h"
#include "widgets/chart.h"

namespace splitgame::test {

class SliceViewTest : public QObject {
    Q_OBJECT

    static app::SliceView& slice(User& user) { return user.see<app::SliceView>("slice"); }
    static QPointF pixelOf(User& user, Point at) {
        return app::placeIn(slice(user).square(), at) * app::sizeFactor();
    }
    static QPointF pixelOf(User& user, Masses masses) {
        return pixelOf(user, slice(user).picture().scene.placeOf(masses));
    }
    static QPointF pixelOfEnd(User& user, int end) {
        return pixelOf(user, slice(user).picture().scene.ends.at(end).at);
    }
    /// In the numbers of the selected position.
    static QPointF pixelOf(User& user, double zero, double one) {
        return pixelOf(user, Masses{zero, one} * (1 / user.document().selection().mass().get_d()));
    }

    static void newGame(User& user, const QString& players) {
        user.press("Ctrl+N");
        user.fill("newPlayers", players);
        user.click("confirm");
    }

    /// Builds what the model plays from the selection on, with drags and clicks alone.
    static void copyByMouse(User& user, const Analysis& model) {
        const Position position = user.document().selection();
        const SplitId id = model.strategy()[model.graph().find(position)];
        if (id == none || user.document().line().next() != nullptr) return;
        const Split wanted = model.graph().split(id).at(position);
        const Segment segment = Slice(position, wanted.speaker()).segmentOf(wanted);
        const int nearer = segment.ends[0].share >= segment.ends[1].share ? 0 : 1;
        user.drag(slice(user), pixelOf(user, segment.from),
                  pixelOf(user, segment.ends[nearer].at()));
        if (findSplit(user.document().protocol(), wanted) == none) {
            user.click("sliceOut");
            user.drag(slice(user), pixelOfEnd(user, 1),
                      pixelOf(user, segment.ends[1 - nearer].at()));
            user.click("sliceFit");
        }
        QVERIFY2(findSplit(user.document().protocol(), wanted) != none, wanted.text().c_str());
        const int depth = user.document().line().depth();
        for (int end = 0; end < 2 && !QTest::currentTestFailed(); ++end) {
            user.clickAt(slice(user), pixelOfEnd(user, end));
            QCOMPARE(user.document().line().depth(), depth + 1);
            copyByMouse(user, model);
            user.press("Left");
        }
    }

private slots:
    void theVoteForSevenTakesADragAndAClick() {
        User user;
        newGame(user, "7");
        QVERIFY(user.all("viewBoard").isEmpty() && user.all("graph").isEmpty());
        const double each = user.document().selection()[0].get_d();
        user.drag(slice(user), pixelOf(user, each, each),
                  pixelOf(user, 2 * each, 0) + QPointF(3, -2));
        QCOMPARE(
            user.read("chanceIfZero") + user.read("chanceIfOne") + user.read("chanceIfNothing"),
            "101/2");
        user.click("inTurn");
        VERIFY_CONTAINS(user.read("score"), "115/224");
        user.press("Ctrl+Z, Ctrl+Z");
        QVERIFY(user.document().protocol().splits.empty());
    }

    void theMouseAloneBeatsTheVoteOfThree() {
        User user;
        newGame(user, "3");
        copyByMouse(user, *libraryEntry("three-by-hand").load());
        VERIFY_CONTAINS(user.read("score"), "283/672");
    }

    void theManualsTwoDragsBeatTheVoteOfThree() {
        User user;
        newGame(user, "3");
        const double each = user.document().selection()[0].get_d();
        user.drag(slice(user), pixelOf(user, each, each), pixelOf(user, 0, each));
        user.click("inTurn");
        for (const int end : {0, 1, 1}) user.clickAt(slice(user), pixelOfEnd(user, end));
        QCOMPARE(user.document().selection().reduced().text(), "(0,1,2,1,2,1)");
        const double unit = user.document().selection()[1].get_d();
        user.drag(slice(user), pixelOf(user, 2 * unit, unit), pixelOf(user, 0, 2 * unit));
        user.click("inTurn");
        user.click("tune");
        QMenu& sizes = *user.see<QPushButton>("tidy").menu();
        sizes.popup({});
        user.clickAt(sizes, sizes.actionGeometry(sizes.actions()[0]).center());
        VERIFY_CONTAINS(user.read("score"), "137/324");
        QCOMPARE(user.document().analysis()->summary().splits, 7);
    }

    void theEditorFollowsADragAndEscTakesItBack() {
        User user;
        user.press("P");
        QTest::mousePress(&slice(user), Qt::LeftButton, {}, pixelOf(user, 12, 12).toPoint());
        QTest::mouseMove(&slice(user), pixelOf(user, 16, 16).toPoint());
        user.settle();
        QCOMPARE(user.read("splitText"), "(8,8,6,6) + (4,4,6,6)");
        VERIFY_CONTAINS(user.read("sliceChord"), "less than stopping");
        user.press("Esc");
        QTest::mouseRelease(&slice(user), Qt::LeftButton);
        user.settle();
        QVERIFY(user.document().protocol().splits.empty() && !slice(user).sight().split);
    }

    void aRingClosesTheCycle() {
        User user({writeScratch("open.split", "start (6,6,4,2)")});
        user.press("P");
        QCOMPARE(slice(user).picture().rings.size(), 1U);
        user.drag(slice(user), pixelOf(user, 4, 2),
                  pixelOf(user, slice(user).picture().rings[0].at) + QPointF(4, 4));
        QCOMPARE(user.document().analysis()->summary().cycles, 1);
        VERIFY_CONTAINS(user.read("score"), "1/3");
    }

    void aDragOutOfASplitPositionPutsOneInAbove() {
        User user({writeScratch("vote.split", writeProtocol(vote(3)))});
        user.drag(slice(user), pixelOf(user, 2, 2), pixelOf(user, 3, 2));
        const LineOfPlay& line = user.document().line();
        QCOMPARE(line.depth(), 0);
        QVERIFY(line.turns().size() > 2 &&
                line.next()->split.parts()[0].hasCountsOf({3, 2, 2, 2, 2, 2}));
        QVERIFY(unattachedSplits(user.document().analysis()->graph()).empty());
    }

    void theChartAndTheContoursFollowTheSelection() {
        User user({samplePath("two-bit.split")});
        user.press("P, Right");
        VERIFY_CONTAINS(user.read("sliceChord"),
                        "chord over the position: 0.3333. That is 0.17 more than stopping");
        const app::Plot& plot = user.see<app::Chart>("sliceChart").plot();
        QCOMPARE(plot.series[2].points[0].y(), 1.0 / 3);
        const double most = slice(user).picture().contours->most;
        user.press("C");
        QCOMPARE(user.see<QComboBox>("sliceLayer").currentText(), "Ceiling");
        QVERIFY(slice(user).picture().contours->most >= most && !slice(user).picture().isBehind);
        user.press("H");
        VERIFY_CONTAINS(user.read("sliceLayerText"), "if the players stop");

        const int speaker = slice(user).sight().slice.speaker();
        user.clickAt(slice(user), pixelOf(user, slice(user).sight().slice.placeOf(1 - speaker)));
        QVERIFY(slice(user).sight().slice.speaker() != speaker && !slice(user).sight().split);
        QVERIFY(!user.document().state().isEditorTouched);
    }

    void aCrowdOpensOnItsSliceAndRollCallAndAPlayMovesItsDots() {
        User user({libraryPath("best-16")});
        QCOMPARE(slice(user).picture().scene.dots.size(), 1U);
        VERIFY_CONTAINS(user.read("rule"), "15 players vote plainly");
        QCOMPARE(user.see<app::Chart>("rollCall").plot().series.size(), 4);
        user.press("W");
        VERIFY_SOON(user.document().line().depth() > 1);
        QVERIFY(slice(user).picture().scene.dots.size() > 1);
        user.click("sliceWatch");
        QVERIFY(user.document().line().next() == nullptr && user.document().line().depth() > 8);
    }

    void anEndingOffersNoSplit() {
        User user({samplePath("two-bit.split")});
        user.press("End");
        VERIFY_CONTAINS(user.read("nothingToSplit"), "Play ends here");
        user.press("Return, Return");
        QVERIFY(user.all("playSplit").isEmpty() && !user.document().isModified());
    }

    void theSliceIsExported() {
        User user({libraryPath("three-by-hand")});
        user.press("Right, Ctrl+P");
        QVERIFY(user.see<QAbstractButton>("figureSlice").isChecked() &&
                user.all("figureBoard").isEmpty());
        user.answerFileDialog([&] { user.click("figureSave"); }, scratchPath("slice.pdf"));
        const QString words = runProgram("pdftotext", {scratchPath("slice.pdf"), "-"}).output;
        VERIFY_CONTAINS(words, app::qs(slice(user).picture().scene.axisTitle(0)));
        VERIFY_CONTAINS(words, "the message's chord");

        QAction* csv = user.window().findChild<QMenu*>("exportMenu")->actions().back();
        user.answerFileDialog([csv] { csv->trigger(); }, scratchPath("slice.csv"));
        QCOMPARE(readFile(scratchPath("slice.csv").toStdString()),
                 exportSliceCsv(slice(user).sight().slice));
    }

    void aLessonThatNamesThePadGetsTheSlice() {
        User user({versionOnePath("cycle.lesson")});
        QVERIFY(user.all("slice").isEmpty());
        user.click("lessonSkip");
        user.click("lessonNext");
        QVERIFY(!user.all("slice").isEmpty() && !user.all("graph").isEmpty());
    }
};

SPLITGAME_SUITE(SliceViewTest);

}  // namespace splitgame::test

#include "slice_view_test.moc"
