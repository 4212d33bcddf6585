#include <QListWidget>
#include <QSettings>
#include <QTextBrowser>

#include "app/user.h"
#include "learning/lesson_panel.h"
#include "support/resources.h"
#include "support/size.h"

namespace splitgame::test {

class LearningTest : public QObject {
    Q_OBJECT

    static bool isStepDone(User& user) {
        return user.window().findChild<app::LessonPanel*>()->isStepDone();
    }

    static void doWrong(User& user, const Goal& goal) {
        if (goal.answer) {
            user.fill("lessonAnswer", "99");
            user.press("Return");
        } else if (!goal.choices.empty()) {
            user.click("lessonChoice", goal.rightChoice == 0 ? 1 : 0);
        } else if (goal.selection) {
            user.clickCard(user.document().protocol().start);
        } else if (goal.event == events::searchEnded) {
            user.click("searchSettings");
        } else if (user.all("splitText").isEmpty()) {
            user.click("zoomIn");  // Anything but what the step waits for.
        } else {
            static int attempts = 0;
            const Protocol before = user.document().protocol();
            user.typeSplit(
                app::qs(user.document().selection().scaled(Rational(1, 7 + ++attempts)).text()));
            QVERIFY(user.document().protocol() != before);
            QVERIFY(!isStepDone(user));
            user.press("Ctrl+Z");
        }
    }

    static void doRight(User& user, const LessonStep& step) {
        const Goal& goal = step.goal;
        if (goal.answer) {
            user.fill("lessonAnswer", text(*goal.answer));
            user.press("Return");
        }
        if (!goal.choices.empty()) user.click("lessonChoice", goal.rightChoice);
        if (goal.selection) user.clickCard(*goal.selection);
        if (goal.concernsProtocol()) {
            for (const Split& split : step.solution) user.typeSplit(app::qs(split.text()));
        }
        if (goal.event == events::conversationEnded) user.click("talkPlay");
        if (goal.event == events::simulationEnded) user.click("simulate");
        if (goal.event == events::searchEnded) user.click("searchStartButton");
        if (goal.event == events::polynomialRefuted) {
            user.click("checkPolynomial");
            QVERIFY(!isStepDone(user));
            user.fill("polynomial", user.read("polynomial").replace("8", "9"));
        }
        if (goal.event.starts_with("polynomial")) user.click("checkPolynomial");
    }

private slots:
    void everyLessonAndPuzzleCanBeCompleted_data() {
        QTest::addColumn<int>("index");
        QCOMPARE(std::ranges::count_if(app::course(),
                                       [](const auto& item) { return !item.lesson.isPuzzle; }),
                 9);
        QVERIFY(app::course().size() >= 9 + 12);
        for (int index = 0; index < app::course().size(); ++index)
            QTest::newRow(qPrintable(app::course()[index].id)) << index;
    }

    void everyLessonAndPuzzleCanBeCompleted() {
        QFETCH(int, index);
        const app::CourseItem& item = app::course()[index];
        User user;
        user.click("modeLearn");
        user.click("courseItem", index);
        for (const LessonStep& step : item.lesson.steps) {
            QCOMPARE(user.read("lessonText"), app::qs(step.text));
            QVERIFY(!item.isDone());
            user.click("lessonHint");
            VERIFY_CONTAINS(user.read("lessonAside"), app::qs(step.hint));
            doWrong(user, step.goal);
            QVERIFY2(!isStepDone(user) && user.all("lessonNext").isEmpty(), step.text.c_str());
            doRight(user, step);
            QVERIFY2(isStepDone(user), step.text.c_str());
            QCOMPARE(user.read("lessonAside"), app::qs(step.explanation));
            QCOMPARE(user.window().size(), QSize(1280, 720));
            user.click("lessonNext");
        }
        QVERIFY(item.isDone());
    }

    void theFirstStartWelcomesAndProgressIsRemembered() {
        {
            const User clearing;
        }
        QSettings().clear();
        {
            User user({}, false);
            user.click("welcomeLearn");
            user.click("lessonSkip");
            user.click("lessonNext");
        }
        User user({}, false);
        QVERIFY(user.all("welcome").isEmpty());
        user.press("F4");
        VERIFY_CONTAINS(user.read("courseItem"), "step 2");
        user.click("courseItem");
        QCOMPARE(user.read("lessonText"), app::qs(app::course()[0].lesson.steps[1].text));
    }

    void undoDoesNotBringBackAnEarlierPuzzle() {
        User user;
        user.click("modeLearn");
        user.click("courseItem", 9);
        user.typeSplit(app::qs(app::course()[9].lesson.steps[0].solution[0].text()));
        user.click("lessonNext");
        const Protocol board = user.document().protocol();
        user.press("Esc, Ctrl+Z");
        QVERIFY(user.document().protocol() == board && !app::course()[10].isDone());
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
        User user;
        user.click("modeLearn");
        user.click("courseItem", 7);
        for (const char* button :
             {"lessonSkip", "lessonNext", "lessonSkip", "lessonNext", "lessonSkip"})
            user.click(button);
        QCOMPARE(user.document().name(), "The refuting split");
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

    void aConversationEndsOnTheLeafThatIsSelected() {
        User user({app::qs(resourcePath("library/small-record.split"))});
        user.press("H, Alt+T");
        for (int game = 0; game < 25; ++game) {
            do {
                user.click("talkStep");
                const Position& card =
                    user.view().scene()->diagram.items[user.view().selectedItem()].position;
                VERIFY_CONTAINS(user.see("belief").accessibleDescription(),
                                "Bob holds 0: " + app::percentText(card.portion(2)));
            } while (user.read("verdict").isEmpty());
            QVERIFY(user.document().line().next() == nullptr ||
                    user.read("verdict").contains("counts this play as lost"));
        }
    }

    void aMillionPlaysWinAsOftenAsProved() {
        User user({samplePath("four-rounds.split")});
        user.press("Alt+T");
        user.click("simulate");
        QVERIFY(std::abs(user.read("simulatedRate").section(' ', 0, 0).toDouble() - 60.0 / 179) <
                0.004);
    }

    void beingEveShowsOnlyTheMessages() {
        User user({samplePath("two-bit.split")});
        user.press("Alt+T");
        user.click("beEve");
        for (int game = 1; game <= 3; ++game) {
            for (int step = 0; step < 3; ++step) user.click("talkStep");
            QCOMPARE(user.document().line().depth(), 0);
            VERIFY_CONTAINS(user.see("belief").accessibleDescription(), "You are Eve");
            QVERIFY(user.see<QListWidget>("transcript")
                        .findItems("holds a [01]", Qt::MatchRegularExpression)
                        .isEmpty());
            user.click("accuse", game % 2);
            VERIFY_CONTAINS(user.read("verdict"), QString("of %1; a perfect Eve").arg(game));
        }
    }

    void presentingWalksSplitBySplit() {
        User user({samplePath("two-bit.split")});
        user.press("F11");
        QVERIFY(user.all("splitText").isEmpty() && user.all("toolNew").isEmpty());
        QCOMPARE(sizeOf(user.view().scene()->diagram.items), 1);
        user.press("Right");
        VERIFY_CONTAINS(
            user.read("presentationCaption"),
            "Alice hints at who holds it. The chance of “I may hold it” is 2/3 when holding a 0");
        user.press("Space");
        VERIFY_CONTAINS(user.read("presentationCaption"), "Alice says a bit");
        user.press("Esc");
        QVERIFY(!user.all("splitText").isEmpty());
        QCOMPARE(user.document().view().detail, DiagramSpec::defaultDetail);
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
