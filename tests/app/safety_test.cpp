#include <QClipboard>
#include <QPlainTextEdit>
#include <QProcess>
#include <QTreeWidget>

#include "app/user.h"
#include "base/paths.h"
#include "shell/single_window.h"
#include "support/files.h"
#include "support/size.h"

namespace splitgame::test {

/// Nothing that was typed or saved is lost, and what people bring is taken.
class SafetyTest : public QObject {
    Q_OBJECT

    static constexpr const char* opening = "(8,8,4,4) + (4,4,8,8)";
    static constexpr const char* typo =
        "(12,12,12,12) >= (7,7,6\n(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)";

    static QString contentsOf(const QString& path) {
        return app::qs(readFile(app::pathBytes(path)));
    }

    static void appendFromOutside(const QString& path, const char* line) {
        QFile file(path);
        QVERIFY(file.open(QFile::Append) && file.write(line) > 0);
    }

private slots:
    void everyChangeOnDiskAfterASaveIsNoticed() {
        const QString path = writeScratch("watched.split", "start (12,12,12,12)");
        User user({path});
        for (const char* line : {"# first\n", "# second\n"}) {
            user.press("F2");
            user.type(QString(line).mid(2).trimmed());
            user.press("Return, Ctrl+S");
            appendFromOutside(path, line);
            VERIFY_SOON(user.read("notice").contains("changed by another program"));
            user.click("noticeAction");
            VERIFY_CONTAINS(app::qs(user.document().protocol().note),
                            QString(line).mid(2).trimmed());
        }
    }

    void saveAsksBeforeItErasesAnOutsideEdit() {
        const QString path = writeScratch("contested.split", "start (12,12,12,12)");
        User user({path});
        user.typeSplit(opening);
        user.press("Ctrl+S");
        appendFromOutside(path, "# theirs\n");
        user.typeSplit("(4,4,4,0) + (4,4,0,4)");
        user.press("Ctrl+S");
        VERIFY_CONTAINS(user.read("notice"), "Not saved");
        VERIFY_CONTAINS(contentsOf(path), "# theirs");
        user.click("noticeOtherAction");
        VERIFY_CONTAINS(contentsOf(path), "(4,4,0,4)");
        QVERIFY(!user.document().isModified());
    }

    void recoveredWorkAsksTooAndOpensOnce() {
        const QString path = writeScratch("later.split", "start (12,12,12,12)\n");
        {
            User before({path});
            before.typeSplit(opening);
        }
        appendFromOutside(path, "# while it was closed\n");
        User user({path}, false);
        QCOMPARE(sizeOf(user.workspace().studies()), 1);
        user.press("Ctrl+S");
        VERIFY_CONTAINS(contentsOf(path), "# while it was closed");
        QCOMPARE(sizeOf(user.document().protocol().splits), 1);
    }

    void textWithATypoSurvivesQuittingAndClosing() {
        {
            User before;
            before.typeAtEndOfText(typo);
        }
        User user({}, false);
        VERIFY_CONTAINS(user.see<QPlainTextEdit>("protocolText").toPlainText(), typo);
        user.press("Ctrl+W");
        QVERIFY(!user.document().unfinishedText());
        user.click("noticeAction");
        VERIFY_CONTAINS(user.see<QPlainTextEdit>("protocolText").toPlainText(), typo);
    }

    void textWithATypoSurvivesAKill() {
        if (isVictim()) {
            User victim;
            victim.typeAtEndOfText(typo);
            QTest::qWait(600'000);
        }
        QProcess victim;
        startVictim(victim, "SafetyTest");
        QTRY_VERIFY_WITH_TIMEOUT(
            !recoveryFile("*.split").isEmpty() && contentsOf(recoveryFile("*.text")).contains(typo),
            300'000);
        victim.kill();
        QVERIFY(victim.waitForFinished());
        // A full disk or a power cut can leave the lock file empty.
        QVERIFY(QFile::resize(recoveryFile("*.lock"), 0));
        User user({}, false);
        VERIFY_CONTAINS(user.see<QPlainTextEdit>("protocolText").toPlainText(), typo);
    }

    void aNameWithADotGetsItsEnding() {
        User user;
        user.answerFileDialog([&] { user.press("Ctrl+Shift+S"); }, scratchPath("run-0.338"));
        QCOMPARE(user.document().path(), scratchPath("run-0.338.split"));
        user.press("Ctrl+P");
        QTest::keyClick(&user.see("figureFormat"), Qt::Key_P);
        user.answerFileDialog([&] { user.click("figureSave"); }, scratchPath("fig-0.338"));
        QVERIFY(!QImage(scratchPath("fig-0.338.png")).isNull());
    }

    void aNameThatIsNotUtf8IsOpenedAndSaved() {
        if (!isLinux) QSKIP("Only Linux has such names.");
        const std::string name = scratchPath("caf").toStdString() + "\xE9.split";
        replaceFile(name, "start (12,12,12,12)");
        User user({app::pathFromBytes(name)});
        user.typeSplit(opening);
        user.press("Ctrl+S");
        VERIFY_CONTAINS(app::qs(readFile(name)), opening);
        QCOMPARE(runProgram("sh",
                            {"-c", "\"$0\" caf*.split --export cafe.svg", programPath("splitgame")})
                     .status,
                 0);
    }

    void qtsOwnOptionsAreTaken() {
        QCOMPARE(runProgram("splitgame", {"-platform", "offscreen", "-session", "1", "--version"})
                     .status,
                 0);
        QCOMPARE(runProgram("splitgame", {"--nonsense"}).status, 2);
    }

    void aSecondStartHandsItsFileToTheFirst() {
        const app::SingleWindow first;
        QStringList arrived;
        connect(&first, &app::SingleWindow::filesArrived,
                [&](const QStringList& paths) { arrived = paths; });
        QProcess second;
        second.setWorkingDirectory(samplePath({}));
        second.start(programPath("splitgame"), {"cyclic.split"});
        QTRY_COMPARE_WITH_TIMEOUT(second.state(), QProcess::NotRunning, 60'000);
        QCOMPARE(second.exitCode(), 0);
        QVERIFY(app::isSameFile(arrived.value(0), samplePath("cyclic.split")));
    }

    void aPastedProofIsOfferedAndShown() {
        User user;
        QApplication::clipboard()->setText(contentsOf(samplePath("notes/cyclic-proof.tex")));
        user.press("Ctrl+V");
        VERIFY_CONTAINS(user.read("importSummary"), "11 splits in the clipboard, and finished 3");
        VERIFY_CONTAINS(user.read("importScore"), "449/1344");
        QCOMPARE(user.see<QTreeWidget>("importLines").topLevelItem(4)->text(1), "✓ taken");
        user.click("confirm");
        VERIFY_CONTAINS(user.read("score"), "449/1344");
        user.press("Ctrl+Z");
        QVERIFY(user.document().protocol().splits.empty());
    }

    void aPastedProofJoinsOtherWorkOnlyIfAsked() {
        User user({samplePath("four-rounds.split")});
        const app::Study& own = user.document();
        const std::size_t splits = own.protocol().splits.size();
        QApplication::clipboard()->setText(contentsOf(samplePath("notes/cyclic-proof.tex")) +
                                           "\n(9,9,9,1) >= (9,0,9,1)");
        user.press("Ctrl+V");
        VERIFY_CONTAINS(user.read("importDoubts"), "Nothing leads from the start to (9,9,9,1)");
        user.click("confirm");
        VERIFY_CONTAINS(user.read("score"), "449/1344");
        QCOMPARE(own.protocol().splits.size(), splits);
        user.press("Ctrl+PgUp, Ctrl+V");
        user.click("importHere");
        QVERIFY(&user.document() == &own && own.protocol().splits.size() > splits);
    }

    void openingTheNoteTakesWhatIsTypedNext() {
        User user({samplePath("two-bit.split")});
        user.fill("splitText", "(3,0,0,0) + (0,3,3,3)");
        user.click("addVariation");
        user.click("foldNote");
        user.type("bold");
        QCOMPARE(user.document().protocol().splits.back().note(), "bold");
    }

    void openedNotesAreNeverSavedOver() {
        User user({writeScratch(
            "notes.md",
            "Hi,\nuse\n1. (3,3,3,3) >= (2,2,1,1) + (1,1,2,2)\n2. (1,1,1,1) >= (2,0,0,0)")});
        VERIFY_CONTAINS(user.read("importFaults"), "Line 4: the parts create mass");
        user.click("confirm");
        VERIFY_CONTAINS(user.read("score"), "1/3");
        QVERIFY(user.document().path().isEmpty() && user.document().isModified());
    }

    void aFieldWithAnErrorStaysAndBlocksTheMove() {
        User user;
        user.fill("chanceIfZero", "25%");
        user.fill("chanceIfOne", "3/");
        user.fill("chanceIfNothing", "1/2");
        QCOMPARE(user.read("chanceIfOne"), "3/");
        user.press("Return");
        QVERIFY(user.document().protocol().splits.empty() && !user.read("splitMessage").isEmpty());
        user.fill("chanceIfOne", "75 %");
        user.press("Return");
        QCOMPARE(user.document().protocol().splits.at(0).partsText(), "(3,9,6,6) + (9,3,6,6)");
    }

    void massThatIsGivenUpIsAPartOfTheWhole() {
        User user;
        user.fill("splitText", "(12,12,12,23/2)");
        VERIFY_CONTAINS(user.read("splitMessage"), "1/96 of the mass");
    }

    void theWheelChangesOnlyWhatWasClicked() {
        User user;
        const QString before = user.read("splitText");
        for (const char* id : {"share", "chanceIfZero"}) user.turnWheel(user.see(id), 2, false);
        QCOMPARE(user.read("splitText"), before);
        user.turnWheel(user.see("share"), 1);
        QVERIFY(user.read("splitText") != before);
    }

    void shortcutsWorkOnARussianKeyboard() {
        User user;
        user.typeSplit(opening);
        user.press("Esc");
        const auto press = [&user](char16_t letter, Qt::KeyboardModifiers modifiers) {
            QTest::sendKeyEvent(QTest::Click, QApplication::focusWidget(),
                                static_cast<Qt::Key>(letter), QString(QChar(letter)), modifiers);
            user.settle();
        };
        press(u'Я', Qt::ControlModifier);
        QVERIFY(user.document().protocol().splits.empty());
        press(u'Р', {});
        QVERIFY(!user.workspace().hintsOn());
        user.press("F2");
        press(u'Р', {});
        QCOMPARE(user.read("protocolTitle"), "Р");
    }
};

SPLITGAME_SUITE(SafetyTest);

}  // namespace splitgame::test

#include "safety_test.moc"
