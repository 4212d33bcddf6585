#include <QApplication>
#include <random>

#include "formats/reader.h"
#include "study/search_run.h"
#include "study/typed_split.h"
#include "study/workspace.h"
#include "support/files.h"
#include "support/suite.h"

namespace splitgame::test {

using app::Change;
using app::Changes;

/// The studies, the snapshots and a lesson's sequence, with no window.
class StudyTest : public QObject {
    Q_OBJECT

    static void settle() {
        do {
            QCoreApplication::processEvents();
        } while (app::Job::anyRunning());
        QCoreApplication::processEvents();
    }

    static app::Study& open(app::Workspace& workspace, const char* name) {
        app::Study& study = workspace.add(analyse(sample(name)));
        settle();
        return study;
    }

    static void typeSplit(app::Study& study, const std::string& text) {
        app::EditorState editor = *study.state().editor;
        editor.type(app::EditorState::textField, text);
        study.setEditor(editor);
    }

    static const app::CourseItem& item(const QString& id) {
        return *std::ranges::find(app::course(), id, &app::CourseItem::id);
    }

private slots:
    void cleanup() {
        app::Job::waitForAll();
        QVERIFY(QApplication::allWidgets().isEmpty());
    }

    void severalCommandsGiveOneSnapshot() {
        app::Workspace workspace;
        settle();
        QList<Changes> heard;
        connect(&workspace, &app::Workspace::published, this, [&](Changes some) { heard += some; });
        const app::SnapshotPtr before = workspace.snapshot();
        workspace.moves().play({readSplit("(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)")});
        workspace.study().setUnit(Unit::Percent);
        QVERIFY(heard.isEmpty());
        settle();
        QCOMPARE(heard.size(), 1);
        QVERIFY(
            heard[0].testFlags(Change::Analysis | Change::Line | Change::Unit | Change::Labels));
        QVERIFY(!heard[0].testAnyFlags(Change::Tab | Change::Hints | Change::Lesson));
        // The old snapshot is still whole.
        QVERIFY(before->protocol->splits.empty() && before->line.depth() == 0);
        QCOMPARE(workspace.snapshot()->line.depth(), 1);
    }

    void aCommandThatChangesNothingIsNotHeard() {
        app::Workspace workspace;
        app::Study& study = open(workspace, "cyclic.split");
        const app::SnapshotPtr before = workspace.snapshot();
        study.select(study.line());
        study.edit("Nothing", Protocol(study.protocol()));
        study.setEstimate({});
        QVERIFY(!workspace.snapshot()->since(*before));
    }

    void aSnapshotsLineAlwaysCountsInItsOwnAnalysis() {
        std::mt19937 random(7);
        app::Workspace workspace;
        open(workspace, "cyclic.split");
        open(workspace, "two-bit.split");
        workspace.add(analyse(readProtocol(readFile(libraryPath("best").toStdString()))));
        int stale = 0;
        for (int command = 0; command < 150; ++command) {
            app::Study& study = workspace.study();
            const std::array<std::function<void()>, 5> commands{
                [&] { workspace.setCurrent(*workspace.studies()[random() % 3]); },
                [&] { workspace.moves().walk(static_cast<int>(random() % 6) - 2); },
                [&] { workspace.moves().removeSelectedSplit(); }, [&] { study.history().undo(); },
                [] { QCoreApplication::processEvents(); }};
            commands[random() % commands.size()]();
            const app::Snapshot& now = *workspace.snapshot();
            stale += now.isStale ? 1 : 0;
            QCOMPARE(now.isStale, *now.protocol != now.analysis->protocol());
            for (const Turn& turn : now.line.turns())
                QVERIFY(Ray(now.analysis->protocol().splits.at(turn.step.split).whole()) ==
                        Ray(turn.split.whole()));
        }
        QVERIFY(stale > 0);
    }

    void aNoteIsNotProvedAgain() {
        app::Workspace workspace;
        app::Study& study =
            workspace.add(analyse(readProtocol(readFile(libraryPath("best").toStdString()))));
        const Rational score = study.analysis()->successProbability().value;
        workspace.moves().setNote(0, "The opening");
        QVERIFY(!study.isStale());
        QCOMPARE(study.analysis()->protocol().splits[0].note(), "The opening");
        QCOMPARE(study.analysis()->successProbability().value, score);
    }

    void eachTabKeepsTheSplitThatItPrepares() {
        app::Workspace workspace;
        app::Study& first = open(workspace, "two-bit.split");
        typeSplit(first, "(3,3,1,1) + (0,0,2,2)");
        settle();
        QVERIFY(workspace.snapshot()->preview);
        open(workspace, "cyclic.split");
        QVERIFY(!workspace.snapshot()->preview && !workspace.snapshot()->draft());

        workspace.setCurrent(first);
        workspace.moves().setNote(0, "A note is no reason to forget it");
        settle();
        QCOMPARE(workspace.snapshot()->preview->draft.split.partsText(), "(3,3,1,1) + (0,0,2,2)");
        workspace.moves().walk(1);
        QVERIFY(!workspace.snapshot()->preview && !workspace.snapshot()->draft());
    }

    void typingCountsOnlyOnceItCanBeRead() {
        app::Workspace workspace;
        app::Study& study = workspace.study();
        study.type("start (3,3,3,3)\n(3,3,3,3) >= (2,2,1,1) +");
        study.takeTyping();
        QCOMPARE(study.state().typing->errorPlace.y(), 2);
        QVERIFY(study.isModified() && study.protocol().splits.empty());
        study.type("start (3,3,3,3)\n(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)");
        COMPARE_SOON(study.protocol().splits.size(), 1U);
        QVERIFY(!study.unfinishedText());
        study.history().undo();
        QVERIFY(!study.state().typing);
    }

    void nothingUsesTheProofOfTheEditBefore() {
        app::Workspace workspace;
        app::Study& study =
            workspace.add(analyse(readProtocol(readFile(libraryPath("ladder-6").toStdString()))));
        QString told;
        connect(&workspace.notices(), &app::Notices::posted, this,
                [&](const app::Notice& notice) { told = notice.text; });
        study.edit("Paste", readProtocol(readFile(libraryPath("best-4").toStdString())));
        QVERIFY(!workspace.isProvedOrSaysSo());
        VERIFY_CONTAINS(told, "still being proved");
        settle();
        QVERIFY(workspace.isProvedOrSaysSo());
    }

    void aStoppedSearchsTitleIsOutgrownByAnEdit() {
        app::Workspace workspace;
        Protocol found = sample("two-bit.split");
        found.title = "Ray search";
        found.note = "Stopped early: splitgame-cli search";
        app::Study& study = workspace.add(analyse(found));
        found.splits.pop_back();
        study.edit("Remove", found);
        QCOMPARE(study.name(), "Ray search, edited");
    }

    void anIllegalSplitAtAnotherScaleGetsItsOwnReason() {
        const QString reason = errorOf([] {
            app::readSplitAtAnyScale("(14,6,16,15) + (6,14,14,15)", readPosition("(2,2,3,3)"));
        });
        QVERIFY2(!reason.isEmpty() && !reason.contains("create mass"), qPrintable(reason));
    }

    void withinALimitTheLeavesOfTheSelectedVariationAreFinished() {
        const Analysis both(
            readProtocol("(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)\n(1,1,2,2) >= (1,0,1,1) + "
                         "(0,1,1,1)\n(10,10,10,10) >= (4,4,6,6) + (6,6,4,4)"));
        LineOfPlay line(both.protocol().start);
        line.advance(both.graph(), {2, 0});
        const std::vector<Split> added = finishLeaves(Advisor::shared(), both, {}, 3, line);
        QVERIFY(std::ranges::any_of(added, [](const Split& split) {
            return split.whole().sharesRayWith(readPosition("(2,2,3,3)"));
        }));
    }

    void aTabIsNamedByStartAndScoreUntilItHasATitle() {
        app::Workspace workspace;
        app::Study& study = workspace.add(analyse({.start = Position::uniform(2, 3)}));
        QCOMPARE(study.name(), "(3,3,3,3) · 1/4");
        QCOMPARE(workspace.add(analyse({.start = Position::uniform(8)})).name(),
                 "8 players · 7/16");
        study.edit("Title", {.title = "Mine", .start = study.protocol().start});
        QCOMPARE(study.name(), "Mine");
    }

    void helpForAnOlderProtocolIsDropped() {
        app::Workspace workspace;
        app::Study& first = workspace.study();
        first.edit("Title", {.title = "Kept open"});
        workspace.moves().finishSelection();
        app::Study& second = workspace.add(analyse({}));
        settle();
        QVERIFY(first.protocol().splits.empty() && second.protocol().splits.empty());
        workspace.moves().finishSelection();
        settle();
        QVERIFY(!second.protocol().splits.empty());
    }

    void aSearchBelongsToItsOwnTab() {
        app::Workspace workspace;
        app::Study& other = open(workspace, "two-bit.split");
        app::SearchRun& run =
            workspace.startSearch({.engine = EngineKind::Lattice, .size = 6}, false);
        settle();
        run.presentResult();
        QVERIFY(workspace.study().search() == &run && other.search() == nullptr);
        QCOMPARE(workspace.analysis().successProbability().value, Rational(1, 3));
    }

    void aPuzzleIsMarkedAndCanBeTriedAgain() {
        app::Workspace workspace;
        app::LessonRun& lesson = workspace.lesson();
        lesson.begin(item("puzzle-12-five-rounds"));
        const Protocol given = workspace.study().protocol();
        workspace.moves().play({readSplit("(12,12,12,12) >= (8,8,4,4) + (4,4,8,8)")});
        settle();
        QVERIFY(lesson.state()->mayRetry && !lesson.state()->isStepDone);
        QCOMPARE(lesson.state()->tone, app::LessonState::Progress);
        lesson.retry();
        settle();
        QVERIFY(workspace.study().protocol() == given && lesson.state()->feedback.isEmpty());

        for (const Split& split : lesson.state()->step().solution) workspace.moves().play({split});
        settle();
        QCOMPARE(lesson.state()->feedback, "✓ Solved");
        QCOMPARE(item("puzzle-12-five-rounds").mark(), app::CourseItem::Solved);
        QVERIFY(!workspace.study().isModified());
    }

    void aSkippedLessonCountsAsHelped() {
        app::Workspace workspace;
        app::LessonRun& lesson = workspace.lesson();
        const app::CourseItem& first = app::course()[0];
        lesson.begin(first);
        for (int step = 0; step < std::ssize(first.lesson.steps); ++step) {
            QCOMPARE(lesson.state()->index, step);
            if (!lesson.state()->isStepDone) lesson.skip();
            lesson.goOn();
        }
        QCOMPARE(first.mark(), app::CourseItem::Helped);
        QCOMPARE(lesson.state()->item->id, app::course()[1].id);
    }
};

SPLITGAME_SUITE(StudyTest);

}  // namespace splitgame::test

#include "study_test.moc"
