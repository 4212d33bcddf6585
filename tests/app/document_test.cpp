#include <QDirIterator>
#include <QMimeData>
#include <QProcess>
#include <QSettings>
#include <QStandardPaths>
#include <QTextDocumentFragment>
#include <QToolTip>
#include <QWindow>

#include "app/user.h"
#include "base/paths.h"
#include "formats/writer.h"
#include "protocol/editing.h"
#include "support/files.h"
#include "support/random_play.h"
#include "support/size.h"

namespace splitgame::test {

class DocumentTest : public QObject {
    Q_OBJECT

    static constexpr const char* opening = "(8,8,4,4) + (4,4,8,8)";

    static void editAtRandom(RandomPlay& play, app::Workspace& workspace, app::Moves& moves) {
        app::Study& document = workspace.study();
        const Graph& graph = workspace.analysis().graph();
        const Position whole = graph.position(play.below(graph.size()));
        const SplitId some =
            graph.protocol().splits.empty() ? none : play.below(sizeOf(graph.protocol().splits));
        switch (some == none ? 0 : play.below(9)) {
            case 0:
            case 1:
            case 2:
                moves.play({play.split(whole)});
                break;
            case 3:
                moves.remove(Split(graph.split(some)));
                break;
            case 4:
                moves.play({play.split(graph.split(some).whole()), some});
                break;
            case 5:
                moves.setNote(some, QString::number(play.below(100)));
                break;
            case 6:
            case 7:
                document.history().undo();
                break;
            default:
                document.history().redo();
        }
    }

private slots:
    void filesThatWereOpenComeBack() {
        const QString gone = writeScratch("gone.split", "(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)");
        {
            const User before({samplePath("cyclic.split"), gone});
        }
        QVERIFY(QFile::remove(gone));
        User user({}, false);
        QCOMPARE(user.workspace().studies().size(), 1U);
        QCOMPARE(user.document().path(), samplePath("cyclic.split"));
        QCOMPARE(user.read("notice"), "");
    }

    void aNameThatIsNoUtf8IsRemembered() {
        if (!isLinux) QSKIP("Only Linux has such names.");
        const QString path = scratchPath("") + app::pathFromBytes("/caf\xe9 100%.split");
        replaceFile(app::pathBytes(path), "(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)");
        {
            const User before({path});
        }
        // As a later run reads it, and not from the settings that Qt keeps in memory.
        const QString stored =
            QSettings(writeScratch("copy.conf", readFile(QSettings().fileName().toStdString())),
                      QSettings::IniFormat)
                .value("openFiles")
                .toString();
        QVERIFY2(stored.endsWith("/caf%E9%20100%25.split"), qPrintable(stored));
        User user({}, false);
        QCOMPARE(user.document().path(), app::absolutePath(path));
        QCOMPARE(app::FileStore::recentFiles(), QStringList{user.document().path()});
    }

    void thousandsOfEditsUndoToTheSameBytes() {
        User user({samplePath("cyclic.split"), samplePath("traps.split"),
                   samplePath("three-players.split")});
        user.press("Esc, H");
        app::Workspace& workspace = user.workspace();
        app::Moves moves(workspace);
        std::vector<std::string> originals;
        for (const auto& document : workspace.studies())
            originals.push_back(writeProtocol(document->protocol()));
        RandomPlay play(11);
        for (int step = 0; step < 3000; ++step) {
            if (play.below(10) == 0) workspace.setCurrent(*workspace.studies()[play.below(3)]);
            editAtRandom(play, workspace, moves);
            if (step % 100 == 0 || workspace.study().isStale()) user.settle();
            if (sizeOf(workspace.study().protocol().splits) > 60)
                workspace.study().edit("Prune", workspace.analysis().reduced());
        }
        for (int tab = 0; tab < 3; ++tab) {
            app::Study& document = *workspace.studies()[tab];
            const std::string edited = writeProtocol(document.protocol());
            const int index = document.history().index();
            QVERIFY(index > 100 && edited != originals[tab]);
            document.history().setIndex(0);
            QCOMPARE(writeProtocol(document.protocol()), originals[tab]);
            document.history().setIndex(index);
            QCOMPARE(writeProtocol(document.protocol()), edited);
        }
    }

    void undoInANewGameAndOfTheSelectedSplit() {
        User user;
        user.press("Ctrl+Z, Ctrl+Shift+Z");
        QCOMPARE(user.read("score"), "1/4 = 0.25");
        user.typeSplit(opening);
        QCOMPARE(user.document().selection().text(), "(8,8,4,4)");
        user.press("Ctrl+Z");  // The focus is still in the field.
        QVERIFY(user.document().protocol().splits.empty());
        QCOMPARE(user.document().selection().text(), "(12,12,12,12)");
        user.press("Ctrl+Shift+Z, Esc, Home, Del");
        QVERIFY(user.document().protocol().splits.empty());
    }

    void eachTabHasItsOwnHistory() {
        User user;
        user.typeSplit(opening);
        user.press("Ctrl+N, Return");
        user.typeSplit("(7,7,6,4) + (5,5,6,8)");
        user.press("Ctrl+PgUp, Ctrl+Z, Ctrl+Z");
        QVERIFY(user.workspace().studies()[0]->protocol().splits.empty());
        QCOMPARE(sizeOf(user.workspace().studies()[1]->protocol().splits), 1);
    }

    void savingKeepsExactNumbersAndWhatIsBeingTyped() {
        const std::string path = scratchPath("née à Paris.split").toStdString();
        User user;
        user.typeSplit("(1/3,142857/1000000,6,6)");
        user.answerFileDialog([&] { user.press("Ctrl+S"); }, app::qs(path));
        VERIFY_CONTAINS(app::qs(readFile(path)), "(1/3,142857/1000000,6,6)");
        QVERIFY(!user.document().isModified());
        user.press("Ctrl+8");
        user.see("protocolText").setFocus();
        user.press("Ctrl+End");
        user.type("(1,1,1,1) >= (1,0,0,0)");
        user.press("Ctrl+S");
        VERIFY_CONTAINS(app::qs(readFile(path)),
                        "(1/3,142857/1000000,6,6)\n(1,1,1,1) >= (1,0,0,0)");
        // With typing to take back, Undo belongs to the field.
        user.fill("splitText", "(1,");
        user.press("Ctrl+Z");
        QCOMPARE(sizeOf(user.document().protocol().splits), 2);
        QCOMPARE(app::FileStore::recentFiles().value(0), app::qs(path));
    }

    void aFailedSaveSaysWhyAndLosesNothing() {
        QVERIFY(QDir(scratchPath({})).mkdir("gone"));
        User user({writeScratch("gone/game.split", "start (12,12,12,12)")});
        user.typeSplit(opening);
        QVERIFY(QDir(scratchPath("gone")).removeRecursively());
        user.press("Ctrl+S");
        VERIFY_CONTAINS(user.read("notice"), "No such file or directory");
        QVERIFY(user.document().isModified());
    }

    void aChangeOnDiskIsNoticed() {
        User user({writeScratch("shared.split", "start (3,3,3,3)")});
        writeScratch("shared.split", writeProtocol(sample("two-bit.split")));
        VERIFY_SOON(user.read("notice").contains("changed by another program"));
        user.click("noticeAction");
        VERIFY_CONTAINS(user.read("score"), "1/3");
        user.press("Ctrl+Z");
        VERIFY_CONTAINS(user.read("score"), "1/4");
    }

    void aDroppedFileOpens() {
        User user;
        QMimeData files;
        files.setUrls({QUrl::fromLocalFile(samplePath("as-typed/utf16.split"))});
        QDragEnterEvent enter(QPoint{400, 300}, Qt::CopyAction, &files, Qt::LeftButton, {});
        QDropEvent drop({400, 300}, Qt::CopyAction, &files, Qt::LeftButton, {});
        QApplication::sendEvent(&user.window(), &enter);
        QApplication::sendEvent(&user.window(), &drop);
        user.settle();
        QCOMPARE(user.document().name(), "TwoBit für Anfänger");
    }

    void aClosedTabCanBeReopened() {
        User user;
        user.typeSplit(opening);
        user.press("Ctrl+W");
        QVERIFY(user.document().protocol().splits.empty());
        user.click("noticeAction");
        QCOMPARE(sizeOf(user.document().protocol().splits), 1);
    }

    void workSurvivesAKill() {
        if (isVictim()) {
            User victim;
            victim.typeSplit(opening);
            QTest::qWait(600'000);
        }
        QProcess victim;
        startVictim(victim, "DocumentTest");
        QTRY_VERIFY_WITH_TIMEOUT(!recoveryFile().isEmpty(), 300'000);
        {
            // A second copy of the program leaves the first one's work alone.
            User second({}, false);
            QVERIFY(second.document().protocol().splits.empty());
        }
        victim.kill();
        QVERIFY(victim.waitForFinished());
        User user({}, false);
        QCOMPARE(user.document().protocol().splits.at(0).partsText(), opening);
        QVERIFY(user.document().isModified());
    }

    void aDamagedSafetyCopyGivesWhatItCan() {
        for (const std::string& tail : {std::string("(4,4,8,8) >= (4,0,"), std::string(9, '\0')}) {
            {
                User before;
                before.typeSplit(opening);
            }
            replaceFile(recoveryFile().toStdString(),
                        readFile(recoveryFile().toStdString()) + tail);
            User user({}, false);
            VERIFY_CONTAINS(user.read("notice"), "safety copy is damaged");
            QCOMPARE(sizeOf(user.document().protocol().splits), 1);
        }
    }

    void theLayoutIsRestoredAndDamagedSettingsAreIgnored() {
        {
            User before;
            before.click("modeInspect");
            before.press("Ctrl+7, Ctrl+9, Ctrl++");
            before.press("Esc, H");
        }
        {
            User user({}, false);
            QVERIFY(!user.all("sectionCycles").isEmpty() && !user.workspace().hintsOn());
            QVERIFY(!user.all("positions").isEmpty() && !user.all("graph").isEmpty());
            QCOMPARE(app::Theme::instance().size(), 110);
        }
        replaceFile(QSettings().fileName().toStdString(),
                    "[General]\nwelcomed=true\ngeometry=\\x1\xFF\ntheme=99\ndock=@Variant("
                    "\nmode=77\nviews=+x+\nsize=-5\n[[[\n");
        User user({}, false);
        QCOMPARE(user.read("score"), "1/4 = 0.25");
    }

    void aNoteLeavesAVariationItsName() {
        User user({writeScratch(
            "named.split", "start (3,3,3,3)\n(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)  # Name: Plan B")});
        user.press("Shift+F2");
        QCOMPARE(user.read("splitNote"), "");
        user.type("Too shy");
        QCOMPARE(user.document().protocol().splits[0].note(), "Name: Plan B\nToo shy");
        QCOMPARE(user.read("splitNote"), "Too shy");
    }

    void textWithAnErrorSaysThatAMoveHasOvertakenIt() {
        User user({samplePath("two-bit.split")});
        user.typeAtEndOfText("oops");
        user.document().takeTyping();
        user.settle();
        QVERIFY(!user.read("textStatus").contains("older"));
        user.fill("splitText", "(3,0,0,0) + (0,3,3,3)");
        user.click("addVariation");
        VERIFY_CONTAINS(user.read("textStatus"), "older than your last move");
    }

    void aTitleStaysPlainText() {
        const QString title = "<b>A&B</b> \"100%\" \\ */ [*]";
        User user;
        user.press("F2");
        user.type(title);
        user.press("Return");
        auto& tabs = user.see<QTabBar>("documents");
        QCOMPARE(tabs.tabText(0), "• " + QString(title).replace("&", "&&"));
        VERIFY_CONTAINS(user.window().windowHandle()->title(), title);
        for (const QLabel* label : user.window().findChildren<QLabel*>())
            QCOMPARE(label->textFormat(), Qt::PlainText);
        QHelpEvent resting(QEvent::ToolTip, tabs.tabRect(0).center(),
                           tabs.mapToGlobal(tabs.tabRect(0).center()));
        QApplication::sendEvent(&tabs, &resting);
        VERIFY_CONTAINS(QTextDocumentFragment::fromHtml(QToolTip::text()).toPlainText(), title);
    }
};

SPLITGAME_SUITE(DocumentTest);

}  // namespace splitgame::test

#include "document_test.moc"
