#include <QSettings>
#include <QTextBrowser>

#include "app/student.h"
#include "study/stored_progress.h"
#include "support/files.h"
#include "support/resources.h"
#include "support/size.h"

namespace splitgame::test {

class LearningTest : public QObject {
    Q_OBJECT

    static void makeMistake(Student& user, const Mistake& mistake) {
        if (mistake.answer) {
            user.answer(text(*mistake.answer));
        } else if (mistake.choice != none) {
            user.click("lessonChoice", mistake.choice);
        } else {
            user.setSplit(mistake.split.value_or(allowedSplit(
                user.document().selection(), std::max(0, mistake.speaker), 1, 0, Rational(1, 2))));
        }
        VERIFY_CONTAINS(user.read("lessonFeedback"), app::qs(mistake.reply));
        QVERIFY(!user.isStepDone());
        if (!mistake.answer && mistake.choice == none) user.click("lessonRetry");
    }

    /// Something for which the step has no reply of its own.
    static void goWrong(Student& user, const LessonStep& step) {
        const Goal& goal = step.goal;
        if (goal.answer) {
            user.answer("99");
            VERIFY_CONTAINS(user.read("lessonFeedback"), "Not quite");
        } else if (goal.reach) {
            user.slide(sizeOf(user.scene().controls()) - 1, 0);
        } else if (goal.selection) {
            user.clickCard(user.document().protocol().start);
        } else if (goal.concernsProtocol() && !step.shows.board) {
            user.click("playSplit");
            VERIFY_CONTAINS(user.read("lessonFeedback"), "that message tells nothing");
            user.click("lessonRetry");
        } else if (goal.event == events::polynomialRefuted) {
            user.click("checkPolynomial");
        }
    }

    static void checkWhatIsShown(Student& user, const LessonStep& step) {
        const bool edits = step.goal.concernsProtocol() && !step.shows.board;
        QCOMPARE(user.all("score").isEmpty(),
                 !step.shows.score || user.all(step.shows.board ? "board" : "graph").isEmpty());
        QCOMPARE(!user.all("splitText").isEmpty(), edits && step.shows.typing);
        QCOMPARE(!user.all("finish").isEmpty(), edits && step.shows.help);
        QCOMPARE(!user.all("zoomFit").isEmpty(), step.shows.zoom);
        if (step.scene)
            QVERIFY2(!user.readScene().contains("cannot be shown") && !user.readScene().isEmpty(),
                     qPrintable(user.readScene()));
    }

private slots:
    void everyLessonAndPuzzleCanBeCompleted_data() {
        QTest::addColumn<QString>("id");
        QCOMPARE(app::course().size(),
                 QDir(app::qs(resourcePath("lessons"))).entryList({"*.lesson"}).size());
        for (const app::CourseItem& item : app::course()) {
            if (item.lesson.kind != Lesson::Lecture) QTest::newRow(qPrintable(item.id)) << item.id;
        }
    }

    void everyLessonAndPuzzleCanBeCompleted() {
        QFETCH(QString, id);
        Student user;
        const app::CourseItem& item = user.begin(id);
        for (const LessonStep& step : item.lesson.steps) {
            QCOMPARE(user.read("lessonText"), app::qs(step.text));
            checkWhatIsShown(user, step);
            if (step.goal.kinds() > 0) {
                QCOMPARE(item.mark(), app::CourseItem::Unfinished);
                user.click("lessonHint");
                VERIFY_CONTAINS(user.read("lessonAside"), app::qs(step.hint));
                goWrong(user, step);
                for (const Mistake& mistake : step.mistakes) makeMistake(user, mistake);
                QVERIFY2(!user.isStepDone() && user.all("lessonNext").isEmpty(), step.text.c_str());
                user.solve(step);
                QVERIFY2(user.read("lessonFeedback").startsWith("✓"), step.text.c_str());
                QCOMPARE(user.read("lessonAside"), app::qs(step.explanation));
            }
            QCOMPARE(user.window().size(), QSize(1280, 720));
            user.click("lessonNext");
        }
        QCOMPARE(item.mark(), app::CourseItem::Solved);
    }

    void theFirstStartWelcomesAndProgressIsRemembered() {
        {
            const User clearing;
        }
        QSettings().clear();
        {
            User user({}, false);
            user.click("welcomeLearn");
            user.click("lessonNext");
        }
        User user({}, false);
        QVERIFY(user.all("welcome").isEmpty());
        user.press("F4");
        VERIFY_CONTAINS(user.read("courseItem"), "step 2");
        user.click("courseItem");
        QCOMPARE(user.read("lessonText"), app::qs(app::course()[0].lesson.steps[1].text));
    }

    void whatAliceSaysMovesEvesSuspicion() {
        Student user;
        user.begin("lesson-1-secret");
        user.skipTo(4);
        VERIFY_CONTAINS(user.readScene(), "Alice: 50%");
        QVERIFY(user.pressInScene("Say “probably not me”"));
        VERIFY_SOON(user.readScene().contains("Alice: 33%"));
        user.press("2, Space");
        VERIFY_SOON(user.readScene().contains("Alice: 50%"));
        user.press("Space");
        VERIFY_CONTAINS(user.readScene(), "It was a tie: if the bit is 1");
        QVERIFY(user.isStepDone());
    }

    void aWorseAccusationIsNotRight() {
        Student user;
        user.begin("lesson-1-secret");
        user.skipTo(6);
        user.press("Space, Space, Space");
        QVERIFY(user.pressInScene("Accuse Alice"));
        VERIFY_CONTAINS(user.readScene(), "There was a better guess");
        VERIFY_CONTAINS(user.read("lessonFeedback"), "Deal a new secret");
        QVERIFY(!user.isStepDone());
    }

    void leavingThePlanIsNamed() {
        Student user;
        user.begin("lesson-1-secret");
        user.skipTo(2);
        user.press("2, Space, Space, Space");
        VERIFY_CONTAINS(user.readScene(), "Alice left the plan");
        QVERIFY(!user.isStepDone());
        user.press("Space");
        VERIFY_CONTAINS(user.readScene(), "holds a 1");
    }

    void aRoundedAnswerAndABetterSplitAreRight() {
        Student user;
        user.begin("lesson-13-more-players");
        user.answer("33%");
        QVERIFY(user.isStepDone());
        user.window().open(
            writeScratch("better.lesson",
                         "{\"format\":\"splitgame-lesson\",\"version\":2,\"kind\":\"puzzle\","
                         "\"title\":\"T\",\"steps\":[{\"text\":\"\",\"hint\":\"\",\"explain\":\"\","
                         "\"protocol\":[\"start (4,4,8,8)\"],\"goal\":{\"splits\":[\"(4,4,8,8) >= "
                         "(3,1,4,4) + (1,3,4,4)\"]}}]}"));
        user.settle();
        user.setSplit(readSplit("(4,4,8,8) >= (4,0,4,4) + (0,4,4,4)"));
        QCOMPARE(user.read("lessonFeedback"), "✓ Solved");
    }

    void aSecondTryIsMadeAtTheSamePosition() {
        Student user;
        const Lesson& lesson = user.begin("lesson-3-two-bit").lesson;
        user.skipTo(1);
        user.fill("chanceIfZero", "67%");
        user.fill("chanceIfOne", "67%");
        user.fill("chanceIfNothing", "33%");
        user.click("playSplit");
        VERIFY_CONTAINS(user.read("lessonFeedback"), "very near");
        QVERIFY(user.document().selection() == user.document().protocol().start);
        user.solve(lesson.steps[1]);
        QVERIFY(user.isStepDone());
        for (const int step : {2, 3, 4}) {
            user.click("lessonNext");
            user.solve(lesson.steps[step]);
            QVERIFY(user.isStepDone());
        }
    }

    void aSecondClickOnNextSkipsNothing() {
        Student user;
        user.begin("lesson-3-two-bit");
        user.click("lessonSkip");
        const QRect next = user.see("lessonNext").geometry();
        user.click("lessonNext");
        QVERIFY(!user.see("lessonSkip").geometry().intersects(next));
    }

    void aClosedCycleIsDrawnOnce() {
        Student user;
        const Lesson& lesson = user.begin("lesson-6-cycle").lesson;
        user.skipTo(6);
        user.solve(lesson.steps[6]);
        QCOMPARE(
            std::ranges::count_if(user.view().scene()->diagram.items, &Diagram::Item::isPosition),
            3);
    }

    void theKeyboardGoesFromTheListIntoALessonThatComesBack() {
        {
            Student user;
            app::course()[0].saveFinished();
            user.press("F4, Return");
            QCOMPARE(user.read("lessonTitle"), "Positions and splits");
            user.skipTo(2);
        }
        Student user({}, false);
        QCOMPARE(user.read("lessonText"), app::qs(app::course()[1].lesson.steps[2].text));
    }

    void theProgressOfReleaseOneFourIsCarriedOver() {
        const auto carried = [](const QList<std::pair<QString, QVariant>>& stored,
                                const QString& id) {
            QSettings().clear();
            for (const auto& [key, value] : stored) QSettings().setValue("learn/" + key, value);
            app::carryOverProgress();
            app::carryOverProgress();
            return *std::ranges::find(app::course(), id, &app::CourseItem::id);
        };
        const auto textAt = [](const app::CourseItem& item) {
            return app::qs(item.lesson.steps[item.savedStep()].text);
        };
        const QString more = "lesson-13-more-players";
        VERIFY_CONTAINS(textAt(carried({{"lesson-3-two-bit/step", 2}}, "lesson-3-two-bit")),
                        "Finish the plan");
        VERIFY_CONTAINS(textAt(carried({{"lesson-6-cycle/step", 4}}, "lesson-6-cycle")),
                        "Close that cycle");
        VERIFY_CONTAINS(textAt(carried({{"lesson-7-search/step", 2}}, "lesson-7-search")),
                        "A linear program");
        VERIFY_CONTAINS(textAt(carried({{"lecture/step", 32}}, "lecture")), "Green is what");
        VERIFY_CONTAINS(textAt(carried({{"lesson-9-three-players/done", true}}, more)),
                        "take a vote");
        VERIFY_CONTAINS(textAt(carried({{"lesson-10-crowd/step", 1}}, more)), "it is a tie");
        QCOMPARE(
            carried({{"lesson-9-three-players/done", true}, {"lesson-10-crowd/done", true}}, more)
                .mark(),
            app::CourseItem::Solved);
        QCOMPARE(
            carried({{"lesson-9-three-players/seen", true}, {"lesson-10-crowd/done", true}}, more)
                .mark(),
            app::CourseItem::Helped);
    }

    void progressFollowsALessonsContent() {
        const Student clearing;
        const std::string first = readFile(resourcePath("lessons/lesson-3-two-bit.lesson")),
                          second = readFile(resourcePath("lessons/lesson-2-positions.lesson"));
        app::CourseItem::load(writeScratch("own.lesson", first)).saveStep(2);
        QCOMPARE(app::CourseItem::load(writeScratch("own.lesson", second)).savedStep(), 0);
        QCOMPARE(app::CourseItem::load(writeScratch("moved.lesson", first)).savedStep(), 2);
    }

    void progressThatWasKeptByPathIsTakenOver() {
        const Student clearing;
        const QString path =
            writeScratch("old.lesson", readFile(resourcePath("lessons/lesson-3-two-bit.lesson")));
        // As release 1.1 wrote it, but for the folder.
        QString stored =
            app::qs(readFile(samplePath("faults/progress-by-path.conf").toStdString()));
        stored.replace("FOLDER",
                       QUrl::toPercentEncoding(QFileInfo(path).path()).replace('%', "%25"));
        const QSettings old(writeScratch("old.conf", stored.toStdString()), QSettings::IniFormat);
        for (const QString& key : old.allKeys()) QSettings().setValue(key, old.value(key));
        const app::CourseItem item = app::CourseItem::load(path);
        QCOMPARE(item.savedStep(), 1);
        item.saveFinished();
        QCOMPARE(item.mark(), app::CourseItem::Helped);
        writeScratch("old.lesson", readFile(resourcePath("lessons/lesson-2-positions.lesson")));
        QCOMPARE(app::CourseItem::load(path).savedStep(), 0);
    }

    void helpEarnsAnotherMarkThanSolving() {
        Student user;
        for (const char* help : {"lessonSkip", "finish", "suggest"}) {
            QSettings().remove("learn");
            user.begin("puzzle-01-own-up");
            user.click(help);
            if (!user.all("suggestion").isEmpty()) user.click("suggestion");
            VERIFY_CONTAINS(user.read("lessonFeedback"), "○");
            user.press("F4");
            VERIFY_CONTAINS(user.see<QAbstractButton>("courseItem", 10).text(), "with help");
        }
        user.solve(user.begin("puzzle-01-own-up").lesson.steps[0]);
        user.press("F4");
        VERIFY_CONTAINS(user.see<QAbstractButton>("courseItem", 10).text(), "✓");
    }

    void oneSkippedStepMarksTheWholeLesson() {
        Student user;
        const app::CourseItem& item = user.begin("lesson-13-more-players");
        user.skipTo(1);
        for (int step = 1; step < sizeOf(item.lesson.steps); ++step) {
            if (!user.isStepDone()) user.solve(item.lesson.steps[step]);
            user.click("lessonNext");
        }
        QCOMPARE(item.mark(), app::CourseItem::Helped);
    }

    void aLessonLeavesTheWindowAsItWas() {
        Student user;
        user.begin("lesson-3-two-bit");
        QVERIFY(!user.workspace().hintsOn() && user.all("selectedCard").isEmpty());
        user.click("modeBuild");
        for (const char* id : {"selectedCard", "splitText", "finish", "zoomFit", "viewBoard"})
            QVERIFY2(!user.all(id).isEmpty(), id);
        user.click("modeLearn");
        user.window().close();
        QVERIFY(QSettings().value("hints").toBool());
    }

    void undoDoesNotBringBackAnEarlierPuzzle() {
        User user;
        user.click("modeLearn");
        user.click("courseItem", 10);
        user.typeSplit(app::qs(app::course()[10].lesson.steps[0].solution[0].text()));
        user.click("lessonNext");
        const Protocol board = user.document().protocol();
        user.press("Esc, Ctrl+Z");
        QVERIFY(user.document().protocol() == board &&
                app::course()[11].mark() == app::CourseItem::Unfinished);
    }

    void aLessonStaysWithItsOwnTab() {
        User user;
        user.click("modeLearn");
        user.click("courseItem", 2);
        user.window().open(samplePath("cyclic.split"));
        user.settle();
        QVERIFY(user.all("lessonText").isEmpty() && !user.all("splitText").isEmpty());
        user.click("modeLearn");
        QVERIFY(user.all("lessonText").isEmpty() && !user.all("learnTalk").isEmpty());
        user.press("Ctrl+PgUp");
        QCOMPARE(user.read("lessonText"), app::qs(app::course()[2].lesson.steps[0].text));
    }

    void aLessonBeginsWithAliceWhoeverSpokeBefore() {
        User user;
        user.click("speaker", 1);
        user.click("modeLearn");
        user.click("courseItem", 2);
        QVERIFY(user.see<QAbstractButton>("speaker", 0).isChecked());
    }

    void skippingShowsWhatItExplains() {
        Student user;
        user.begin("lesson-8-ceilings");
        user.skipTo(6);
        user.click("lessonSkip");
        QCOMPARE(user.document().name(), "The refuting split");
        user.begin("lesson-5-four-rounds");
        user.skipTo(5);
        user.click("lessonSkip");
        VERIFY_CONTAINS(user.readScene(), "Score 0.33521");
    }

    void aTeachersOwnFileOpens() {
        const std::string head =
            "{\"format\":\"splitgame-lesson\",\"version\":1,\"kind\":\"puzzle\",\"title\":\"<i>"
            "Mine</i>\",\"steps\":[{\"text\":\"Go\",\"hint\":\"\",\"explain\":\"\",";
        User user({writeScratch(
            "mine.lesson", head + "\"protocol\":\"two-bit\",\"goal\":{\"event\":\"accused\"}}]}")});
        QCOMPARE(user.read("lessonTitle"), "<i>Mine</i>");
        user.window().open(writeScratch("broken.lesson", head + "\"goal\":{\"valeu\":\"1\"}}]}"));
        VERIFY_CONTAINS(user.read("notice"), "step 1: in \"goal\": \"valeu\" is not a known key");
    }

    void theGuideOpensOffline() {
        User user;
        user.press("F1");
        VERIFY_CONTAINS(user.see<QTextBrowser>("manualText").toPlainText(), "Splitgame guide");
    }
};

SPLITGAME_SUITE(LearningTest);

}  // namespace splitgame::test

#include "learning_test.moc"
