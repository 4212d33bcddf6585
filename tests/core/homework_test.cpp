#include <QDir>
#include <nlohmann/json.hpp>

#include "constructions/ladder.h"
#include "formats/json_input.h"
#include "formats/writer.h"
#include "homework/mark_sheet.h"
#include "homework/students_copy.h"
#include "protocol/editing.h"
#include "support/files.h"
#include "support/resources.h"
#include "support/size.h"
#include "support/suite.h"

namespace splitgame::test {

class HomeworkTest : public QObject {
    Q_OBJECT

    const std::string teachers_ = readFile(resourcePath("docs/homework.lesson"));
    const Lesson lesson_ = readLesson(teachers_);
    QString folder_;

    Answers solvedBy(const std::string& name) const {
        Answers answers = Answers::begin(studentsCopyOf(teachers_, false).homework);
        answers.name = name;
        answers.given = {
            {0, {Ask::Number, "0.19"}},
            {1, {Ask::Protocol, "start (1,2,3,3)\n(1,2,3,3) >= (1,0,1,1) + (0,2,2,2)\n"}},
            {2, {Ask::Words, "As cover."}}};
        return answers;
    }
    static std::string replaced(const std::string& bytes, const QString& before,
                                const QString& after) {
        return QString::fromStdString(bytes).replace(before, after).toStdString();
    }
    void handIn(const QString& name, const std::string& bytes) const {
        writeScratch(folder_ + "/" + name, bytes);
    }
    MarkSheet marked() const { return markHomework(lesson_, {scratchPath(folder_).toStdString()}); }
    static MarkedFile rowOf(const MarkSheet& sheet, const std::string& file) {
        const auto row = std::ranges::find(sheet.files, file, &MarkedFile::file);
        return row == sheet.files.end() ? MarkedFile{.points = -1} : *row;
    }

private slots:
    void noLaterStepShowsAnAnswerUnnoticed() {
        const auto copyWith = [](const std::string& goal) {
            const Json first{
                {"text", "?"}, {"protocol", {"start (4,1,2,5)"}}, {"goal", {{"answer", "1/6"}}}};
            const Json second{{"text", "?"}, {"goal", Json::parse(goal)}};
            return studentsCopyOf(Json{{"format", "splitgame-lesson"},
                                       {"version", 3},
                                       {"kind", "lesson"},
                                       {"title", "T"},
                                       {"steps", {first, second}}}
                                      .dump(),
                                  false);
        };
        const StudentsCopy asking = copyWith("{\"choices\": [\"A\", \"B\"], \"right\": 1}");
        QVERIFY(asking.warnings.empty());
        QCOMPARE(asking.homework.steps[1].scene.value().kind, SceneSpec::Card);
        VERIFY_CONTAINS(QString::fromStdString(copyWith("{\"value\": \"1/6\"}").warnings.at(0)),
                        "the picture of step 2 shows");
    }

    void aTargetGoesByWhatTheStepAsks() {
        Goal goal;
        goal.isExact = true;
        goal.mostSplits = 2;
        goal.value = Rational(1, 3);
        VERIFY_CONTAINS(QString::fromStdString(targetText(goal)), "at most 2 splits");
        goal.value.reset();
        goal.answer = Rational(1, 4);
        goal.isExact = false;
        QCOMPARE(targetText(goal), "");
    }

    void init() {
        folder_ = QTest::currentTestFunction();
        QVERIFY(QDir().mkpath(scratchPath(folder_ + "/below")));
    }

    void noCopyHoldsAnAnswer() {
        const QDir folder(QString::fromStdString(resourcePath("lessons")));
        for (const QFileInfo& file : folder.entryInfoList({"lesson-*", "puzzle-*"})) {
            const std::string bytes = readFile(file.filePath().toStdString());
            const Lesson lesson = readLesson(bytes);
            const StudentsCopy copy = studentsCopyOf(bytes, false);
            QCOMPARE(fingerprintOf(copy.homework), fingerprintOf(lesson));
            for (const char* key :
                 {"answer", "right", "solution", "splits", "explain", "mistakes", "hint", "help"})
                QVERIFY2(copy.bytes.find(std::string("\"") + key + "\"") == std::string::npos, key);
            for (int index = 0; index < sizeOf(lesson.steps); ++index) {
                const LessonStep& step = copy.homework.steps[index];
                QVERIFY(step.goal.asks() == lesson.steps[index].goal.asks() &&
                        !step.goal.selection);
                const Protocol given = step.protocol.value_or(Protocol());
                for (const Split& split : given.splits) QVERIFY(noteBesideCounters(split).empty());
                QVERIFY(!step.select ||
                        Graph(copy.homework.protocolAtStart(index)).find(*step.select) != none);
            }
        }
    }

    void theTeacherIsWarnedOfWhatACopyGivesAway() {
        const StudentsCopy copy =
            studentsCopyOf(readFile(resourcePath("lessons/lesson-12-dragging.lesson")), true);
        QVERIFY(std::ranges::count(copy.warnings,
                                   "Step 3 shows a split from the solution of step 2.") == 1);
        QVERIFY(!copy.homework.steps[0].hint.empty());
        const std::string commented =
            replaced(teachers_, "\"start (2,4,6,6)\"", "\"# Use a third.\", \"start (2,4,6,6)\"");
        QVERIFY(commented != teachers_ &&
                studentsCopyOf(commented, true).bytes.find("third") == std::string::npos);
        VERIFY_CONTAINS(errorOf([&] { studentsCopyOf(copy.bytes, false); }),
                        "this is a students' copy");
    }

    void aQuestionOnACardDoesNotShowItsAnswer() {
        const QString scene = "\"scene\": {\"kind\": \"card\"";
        const StudentsCopy plain = studentsCopyOf(replaced(teachers_, scene + "},", ""), false);
        QVERIFY(plain.homework.steps[0].scene && !plain.homework.steps[0].scene->showsWins &&
                plain.warnings.empty());
        QCOMPARE(studentsCopyOf(replaced(teachers_, scene, scene + ", \"wins\": true"), false)
                     .warnings.at(0),
                 "Step 1 asks for a number that its picture shows.");
    }

    void newKeysNeedTheNewVersion() {
        VERIFY_CONTAINS(
            errorOf([&] { readLesson(replaced(teachers_, "\"version\": 3", "\"version\": 4")); }),
            "version 1 to 3");
        const std::string old = readFile(samplePath("faults/close-answers.lesson").toStdString());
        VERIFY_CONTAINS(
            errorOf([&] { readLesson(replaced(old, "\"hint\"", "\"points\": 2, \"hint\"")); }),
            "\"points\" needs \"version\": 3");
    }

    void everyAnswerIsCheckedAgain() {
        handIn("right", writeAnswers(solvedBy("Right")));
        Answers wrong = solvedBy("Wrong");
        wrong.given[0].text = "1/4";
        wrong.given[1].text = "start (1,2,3,3)\n";
        wrong.given.erase(2);
        handIn("below/wrong", writeAnswers(wrong));
        handIn("boast", replaced(writeAnswers(wrong), "\"Wrong\",", "\"Boast\", \"points\": 3,"));
        handIn("forged", replaced(writeAnswers(solvedBy("Forged")), "(0,2,2,2)", "(0,2,3,3)"));
        Answers elsewhere = solvedBy("Elsewhere");
        elsewhere.given[1].text = "start (1,1,2,2)\n(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)\n";
        handIn("elsewhere", writeAnswers(elsewhere));

        const MarkSheet sheet = marked();
        QCOMPARE(sheet.mostPoints, 3);
        for (const auto& [file, points] : {std::pair("right", 3),
                                           {"below/wrong", 0},
                                           {"boast", 0},
                                           {"forged", 1},
                                           {"elsewhere", 1}})
            QCOMPARE(rowOf(sheet, file).points, points);
        QVERIFY(rowOf(sheet, "right").remarks.empty() &&
                rowOf(sheet, "right").marks[2].verdict == StepMark::ToRead);
        QVERIFY(rowOf(sheet, "below/wrong").marks[2].verdict == StepMark::Missing);
        for (const char* file : {"boast", "forged"})
            VERIFY_CONTAINS(rowOf(sheet, file).remarksText().c_str(), "edited outside");
        VERIFY_CONTAINS(rowOf(sheet, "boast").remarksText().c_str(),
                        "began as the same work as below/wrong");
        VERIFY_CONTAINS(rowOf(sheet, "forged").marks[1].answer.c_str(), "No legal protocol");
        VERIFY_CONTAINS(rowOf(sheet, "elsewhere").marks[1].answer.c_str(), "start that was given");
    }

    void aBadFileIsNamedAndTheOthersAreMarked() {
        const std::string good = writeAnswers(solvedBy("Good"));
        handIn("good", good);
        handIn("good (1)", good);
        for (const char* day : {"01", "02"}) {
            Answers twice = solvedBy("Twice");
            twice.handedIn = std::string("2027-01-") + day + "T09:00:00Z";
            handIn(day, writeAnswers(twice));
        }
        handIn("namesake", writeAnswers(solvedBy("good")));
        handIn("cut", good.substr(0, good.size() / 2));
        handIn("empty", "");
        handIn("lesson", teachers_);
        handIn("foreign", writeAnswers(Answers::begin(readLesson(
                              readFile(resourcePath("lessons/puzzle-01-own-up.lesson"))))));
        handIn(".hidden", "left by a file manager");
        const MarkSheet sheet = marked();
        QCOMPARE(sheet.summary(),
                 "4 files are marked, and 5 are not. The points leave out the written answers, "
                 "which are yours to mark.");
        for (const auto& [file, why] : {std::pair("good (1)", "repeats good."),
                                        {"cut", "damaged"},
                                        {"01", "earlier file. The same name is on 02."},
                                        {"02", "on 01."},
                                        {"empty", "empty"},
                                        {"lesson", "this is a lesson"},
                                        {"foreign", "other homework, “Own up”"},
                                        {"namesake", "The same name is on good."}})
            VERIFY_CONTAINS(rowOf(sheet, file).remarksText().c_str(), why);
    }

    void aCorrectedLessonStillMarks() {
        handIn("one", writeAnswers(solvedBy("One")));
        const auto markedBy = [&](const QString& before, const QString& after) {
            return markHomework(readLesson(replaced(teachers_, before, after)),
                                {scratchPath(folder_).toStdString()})
                .files[0];
        };
        const MarkedFile key = markedBy("3/16", "1/8"), wording = markedBy("Find one", "Give one");
        QVERIFY(key.points == 2 && key.remarks.empty() && wording.points == 3);
        VERIFY_CONTAINS(wording.remarksText().c_str(), "another wording");
    }

    void aStepMayHaveBeenSolvedInTheOneBefore() {
        const Lesson lesson = readLesson(readFile(resourcePath("lessons/lesson-3-two-bit.lesson")));
        Answers answers = Answers::begin(lesson);
        answers.given = {{1, {Ask::Protocol, writeProtocol(sample("two-bit.split"))}},
                         {3, {Ask::Choice, "2"}},
                         {5, {Ask::Choice, "9"}}};
        handIn("ahead", writeAnswers(answers));
        QCOMPARE(markHomework(lesson, {scratchPath(folder_).toStdString()}).files[0].points, 3);
    }

    void namesAndAnswersStayTextInTheTable() {
        Answers answers = solvedBy("=HYPERLINK(\"x\"), <b>Ü\n");
        answers.given[0].text = "3/16";
        answers.given[2].text = "@first;+second\n-third";
        handIn("odd", writeAnswers(answers));
        const Answers again = readAnswers(writeAnswers(answers));
        QVERIFY(again.given == answers.given && again.name == answers.name && !again.wasEdited);
        const QString table = QString::fromStdString(marked().csv());
        VERIFY_CONTAINS(table,
                        "remarks\n\"'=HYPERLINK(\"\"x\"\"), <b>Ü \",\"odd\",3,3,1,\"'3/16\",2,");
        VERIFY_CONTAINS(table, ",,\"'@first;'+second\n'-third\",\n");
    }

    void theCommandsSetAndMarkAClassOfTwoHundred() {
        const QString own = writeScratch("own.lesson", teachers_);
        QCOMPARE(runProgram("splitgame-cli", {"homework", own}).output.toStdString(),
                 studentsCopyOf(teachers_, false).bytes);
        QCOMPARE(runProgram("splitgame-cli", {"homework", own, "-o", own}).status, 2);
        for (int student = 0; student < 200; ++student)
            handIn(QString::number(student),
                   writeAnswers(solvedBy("Student " + std::to_string(student))));
        const Outcome outcome = runProgram(
            "splitgame-cli", {"mark", own, scratchPath(folder_), "missing", "--json", "-q"});
        QCOMPARE(outcome.status, 0);
        VERIFY_CONTAINS(outcome.errors, "missing: Not marked: it cannot be read");
        const auto json = nlohmann::json::parse(outcome.output.toStdString());
        QCOMPARE(std::ranges::count_if(json["files"],
                                       [](const auto& file) { return file["points"] == 3; }),
                 200);
        QCOMPARE(runProgram("splitgame-cli", {"mark", own, "missing"}).status, 1);
    }

    void theFilesOfReleaseOneFiveAreMarked() {
        const auto stored = [](const char* name) {
            return samplePath(QString("release-1.5/") + name).toStdString();
        };
        const Lesson lesson = readLesson(readFile(stored("teacher.lesson")));
        QCOMPARE(fingerprintOf(readLesson(readFile(stored("students.lesson")))),
                 fingerprintOf(lesson));
        const MarkedFile row = markHomework(lesson, {stored("student.answers")}).files.at(0);
        QCOMPARE(row.remarksText(), "");
        QCOMPARE(row.points, 3);
    }
};

SPLITGAME_SUITE(HomeworkTest);

}  // namespace splitgame::test

#include "homework_test.moc"
