#include <QClipboard>
#include <QDir>
#include <QMenu>

#include "app/user.h"
#include "support/files.h"

namespace splitgame::test {

class ExportingTest : public QObject {
    Q_OBJECT

    static QList<QAction*> exportsOf(User& user) {
        return user.see<QToolButton>("toolExport").menu()->actions();
    }

private slots:
    void everyTextFormatIsWritten() {
        User user({samplePath("cyclic.split")});
        int exported = 0;
        for (QAction* action : exportsOf(user).mid(3)) {
            const QString name = QString("export%1").arg(++exported);
            user.answerFileDialog([action] { action->trigger(); }, scratchPath(name));
            QCOMPARE(QDir(scratchPath({})).entryList({name + ".*"}).size(), 1);
        }
        QCOMPARE(exported, 6);
    }

    void thePreviewIsWhatIsSaved() {
        User user({samplePath("cyclic.split")});
        user.press("Ctrl+P");
        user.fill("figureWidth", "90");
        user.click("figureTitle");
        const QString status = user.read("figureStatus");
        VERIFY_CONTAINS(status, ": 90 × ");
        user.click("figureAfter");
        VERIFY_CONTAINS(user.read("figureStatus"), "Page 2 of");
        user.answerFileDialog([&] { user.click("figureSave"); }, scratchPath("narrow"));
        const QString facts = runProgram("pdfinfo", {"narrow.pdf"}).output.simplified();
        VERIFY_CONTAINS(facts, "Pages: " + status.section(' ', 3, 3).chopped(1));
        VERIFY_CONTAINS(facts, "Page size: 255 x");
        QVERIFY(!runProgram("pdftotext", {"narrow.pdf", "-"}).output.contains("Success"));

        user.press("Ctrl+P");
        QTest::keyClick(&user.see("figurePart"), Qt::Key_Down);
        user.settle();
        QVERIFY(user.read("figureStatus").startsWith("90 × ") && user.all("figureAfter").isEmpty());
        user.click("figureCopy");
        QVERIFY(std::abs(QApplication::clipboard()->image().width() - 90 / 25.4 * 300) < 2);
    }

    void aSupplementChecksItselfAndOverwritesNothing() {
        User user({samplePath("cyclic.split")});
        QAction* action = exportsOf(user)[1];
        user.answerFileDialog([action] { action->trigger(); }, scratchPath("extra"));
        VERIFY_CONTAINS(app::qs(readFile(scratchPath("extra/README.md").toStdString())),
                        "at least 0.334077380");
        VERIFY_CONTAINS(
            runProgram("python3", {"extra/splitgame-verify", "extra/protocol.split"}).output,
            "at least 0.334077380");
        VERIFY_CONTAINS(runProgram("glpsol", {"--lp", "extra/protocol.lp"}).output, "OPTIMAL");
        QCOMPARE(runProgram("pdflatex", {"-interaction=nonstopmode", "extra/proof.tex"}).status, 0);
        QCOMPARE(QDir(scratchPath("extra")).entryList({"graph.*", "board.*"}).size(), 4);
        const Outcome again =
            runProgram("splitgame", {samplePath("two-bit.split"), "--supplement", "extra"});
        QCOMPARE(again.status, 1);
        VERIFY_CONTAINS(again.errors, "is not empty");
    }
};

SPLITGAME_SUITE(ExportingTest);

}  // namespace splitgame::test

#include "exporting_test.moc"
