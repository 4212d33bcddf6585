#include <QPlainTextEdit>
#include <QSettings>
#include <QTableWidget>

#include "app/student.h"
#include "support/files.h"
#include "support/resources.h"

namespace splitgame::test {

/// Homework and role cards, in the window.
class ClassroomTest : public QObject {
    Q_OBJECT

    QString own_, copy_;

    static QString textOfPdf(const QString& path) {
        return runProgram("pdftotext", {"-layout", path, "-"}).output.simplified();
    }
    static void run(User& user, const char* command) {
        user.window().findChild<QAction*>(command)->trigger();
        user.settle();
    }
    static void handIn(User& user, const QString& file) {
        user.answerFileDialog([&] { user.click("homeworkHandIn"); }, scratchPath(file));
    }

    void doHomework(const QString& name, const QString& number) {
        Student user({copy_});
        user.type(number);
        user.click("lessonNext");
        user.typeSplit("(2,0,2,2) + (0,4,4,4)");
        user.click("lessonNext");
        user.type("As <b>cover</b>.");
        user.fill("homeworkName", name);
        handIn(user, "in/" + name + ".answers");
    }

private slots:
    void initTestCase() {
        own_ = writeScratch("week.lesson", readFile(resourcePath("docs/homework.lesson")));
        copy_ = scratchPath("week-students.lesson");
        QVERIFY(QDir().mkpath(scratchPath("in")));
        User user({own_});
        user.press("F4");
        QCOMPARE(user.read("ownLesson"), "Cover for the holder");
        user.click("ownHomework");
        user.answerFileDialog([&] { user.click("homeworkCopy"); }, copy_);
        user.answerFileDialog([&] { user.click("homeworkSheet"); }, scratchPath("sheet.pdf"));
    }

    void theSheetHasTheTasksAndNoAnswers() {
        const QString words = textOfPdf(scratchPath("sheet.pdf"));
        VERIFY_CONTAINS(words, "Step 2, for 2 points Find one message");
        VERIFY_CONTAINS(words, "at least 1/3, with at most 1 split");
        QVERIFY(!words.contains("3/16") && !words.contains("confession") &&
                !words.contains("2,0,2,2"));
    }

    void workIsKeptBetweenSittingsAndNeverJudged() {
        {
            Student user({copy_});
            QVERIFY(user.all("lessonSkip").isEmpty() && user.all("lessonCheck").isEmpty() &&
                    user.all("lessonHint").isEmpty());
            user.type("1/2");
            user.press("Return");
            QCOMPARE(user.read("lessonFeedback"), "");
            user.click("lessonNext");
            user.typeSplit("(2,0,2,2) + (0,4,4,4)");
            VERIFY_CONTAINS(user.read("lessonFeedback"), "You have reached it");
            user.click("homeworkHandIn");
            QCOMPARE(user.read("homeworkStatus"), "Type your name first.");
            user.type("<i>Ann");
        }
        Student user({}, false);
        QCOMPARE(user.read("homeworkName"), "<i>Ann");
        VERIFY_CONTAINS(user.read("score"), "1/3");
        VERIFY_CONTAINS(user.read("homeworkStatus"), "No answer to step 3");
        user.click("lessonBack");
        QCOMPARE(user.read("lessonAnswer"), "1/2");
        user.click("lessonNext");
        user.click("lessonRetry");
        VERIFY_CONTAINS(user.read("homeworkStatus"), "steps 2, 3");
        user.press("Esc, Ctrl+Z");
        VERIFY_CONTAINS(user.read("homeworkStatus"), "step 3");
    }

    void aFileOfAnswersMovesToAnotherComputer() {
        doHomework("Bea", "3/16");
        const QString handedIn = scratchPath("in/Bea.answers");
        Student user({handedIn});
        VERIFY_CONTAINS(user.read("notice"), "open that homework's lesson file first");
        user.click("noticeClose");
        user.window().open(copy_);
        user.settle();
        user.fill("lessonAnswer", "7");
        user.window().open(handedIn);
        user.settle();
        QCOMPARE(user.read("lessonAnswer"), "3/16");
        const QString aside = user.read("notice").section("kept in ", 1).chopped(1);
        QCOMPARE(readAnswers(readFile(aside.toStdString())).textAt(0), "7");
        run(user, "homeworkAfresh");
        QCOMPARE(user.read("lessonAnswer") + user.read("homeworkName"), "");
        QFile::remove(handedIn);
    }

    void fiveFilesAreMarkedWithOneWrongAndOneEdited() {
        for (const char* name : {"A", "B", "C", "D", "E"})
            doHomework(name, *name == 'D' ? "1/4" : "3/16");
        const QString edited = scratchPath("in/E.answers");
        writeScratch("in/E.answers", app::qs(readFile(edited.toStdString()))
                                         .replace("(0,4,4,4)", "(0,4,6,6)")
                                         .toStdString());
        User user({own_});
        user.answerFileDialog([&] { run(user, "markHomework"); }, scratchPath("in"));
        auto& table = user.see<QTableWidget>("marks");
        QStringList points;
        for (int row = 0; row < table.rowCount(); ++row)
            points += table.item(row, 0)->text() + table.item(row, 1)->text();
        QCOMPARE(points.join(' '), "A3 B3 C3 D2 E1");
        QCOMPARE(table.item(4, 5)->text(), "It was edited outside Splitgame.");
        const auto select = [&](int column) {
            user.clickAt(*table.viewport(), table.visualItemRect(table.item(0, column)).center());
        };
        select(4);
        VERIFY_CONTAINS(user.see<QPlainTextEdit>("marksDetail").toPlainText(),
                        "For you to mark: As <b>cover</b>.");
        user.answerFileDialog([&] { user.click("marksSave"); }, scratchPath("marks.csv"));
        QCOMPARE(app::qs(readFile(scratchPath("marks.csv").toStdString())),
                 runProgram("splitgame-cli", {"mark", own_, scratchPath("in")}).output);
        select(3);
        user.click("marksOpen");
        QCOMPARE(user.document().name(), "A, step 2");

        const std::string key = readFile(own_.toStdString());
        writeScratch("week.lesson",
                     app::qs(key).replace("\"points\": 2", "\"points\": 5").toStdString());
        user.click("marksAgain");
        writeScratch("week.lesson", key);
        QCOMPARE(table.item(0, 1)->text(), "6");
    }

    void aTeacherCanTakeTheOwnLessonAndForgetIt() {
        Student user({own_});
        user.skipTo(2);
        user.click("lessonDone");
        QVERIFY(!user.isStepDone());
        user.fill("lessonWords", "Cover.");
        user.click("lessonDone");
        VERIFY_CONTAINS(user.read("lessonAside"), "confession");
        user.press("F4");
        user.click("ownForget");
        QVERIFY(user.all("ownLesson").isEmpty() && QFile::exists(own_));
    }

    void roleCardsArePrintedWithAllThatATableNeeds() {
        const auto restore =
            qScopeGuard([] { app::Theme::instance().setMode(app::Theme::System); });
        User user({samplePath("two-bit.split")});
        app::Theme::instance().setMode(app::Theme::Dark);
        user.press("Alt+E");
        user.click("playCards");
        VERIFY_CONTAINS(
            user.read("cardResult"),
            "3 cards. Against the best Eve, play by these cards wins with a chance of exactly 1/3");
        user.answerFileDialog([&] { user.click("confirm"); }, scratchPath("cards.pdf"));
        const QString words = textOfPdf(scratchPath("cards.pdf"));
        for (const char* part : {"You hold nothing.", "Card 1: Alice speaks", "nothing 1–2 3–6",
                                 "announce 1", "Eve's sheet", "Tally"})
            VERIFY_CONTAINS(words, part);
        runProgram("pdftoppm", {"-r", "100", "-f", "1", "-singlefile", "-png",
                                scratchPath("cards.pdf"), scratchPath("page")});
        const QImage page =
            QImage(scratchPath("page.png")).convertToFormat(QImage::Format_Grayscale8);
        QVERIFY(*std::min_element(page.constBits(), page.constBits() + page.sizeInBytes() / 8) <
                60);

        user.window().open(libraryPath("ladder-6"));
        user.settle();
        run(user, "roleCards");
        VERIFY_CONTAINS(user.read("cardResult"), "too large for cards");
        QVERIFY(!user.see("confirm").isEnabled());
    }

    void aProtocolWithNoUsefulMessageSaysWhyItHasNoCards() {
        User user(
            {writeScratch("idle.split", "start (4,4,2,2)\n(4,4,2,2) >= (2,2,1,1) + (2,2,1,1)")});
        user.press("Alt+E");
        user.click("playCards");
        VERIFY_CONTAINS(user.read("cardResult"), "does better than stopping at once");
    }

    void theCommandLinePrintsCardsToo() {
        QCOMPARE(
            runProgram("splitgame", {libraryPath("vote"), "--export", "vote.pdf", "--sides", "2"})
                .status,
            0);
        VERIFY_CONTAINS(textOfPdf("vote.pdf"), "exactly 39/80");
        QCOMPARE(
            runProgram("splitgame", {libraryPath("vote"), "--export", "vote.png", "--sides", "2"})
                .status,
            2);
    }
};

SPLITGAME_SUITE(ClassroomTest);

}  // namespace splitgame::test

#include "classroom_test.moc"
