#include <QDir>
#include <QRegularExpression>
#include <QScopeGuard>

#include "constructions/constructions.h"
#include "shell/supplement.h"
#include "support/files.h"
#include "support/suite.h"

namespace splitgame::test {

class SupplementTest : public QObject {
    Q_OBJECT

    static QString pageOf(const QString& folder) {
        return QString::fromStdString(readFile(scratchPath(folder + "/README.md").toStdString()));
    }
    static QString write(const Protocol& protocol, const QString& folder) {
        return app::writeSupplement(analyse(protocol), scratchPath(folder), {});
    }
    /// Until the result ends, programs are looked for only in the scratch folder.
    static auto withOwnPrograms() {
        const QByteArray path = qgetenv("PATH");
        qputenv("PATH", scratchPath({}).toUtf8());
        return qScopeGuard([path] { qputenv("PATH", path); });
    }

private slots:
    void theRefereeSeesWhatThePageSays() {
        if (!isLinux) QSKIP("It needs this system's own Python and shell.");
        const std::vector<std::pair<Protocol, QString>> cases{
            {sample("cyclic.split"), " 449/1344 --players 2"},
            {sample("faults/slow-cycle.split"), " 2/7 --players 2 --start 2,2,5,5"},
            {droppingOut(Position::uniform(7), 1'000'000), " 0.521205337 --players 7"}};
        for (const auto& [protocol, claim] : cases) {
            QVERIFY(QDir(scratchPath("checked")).removeRecursively());
            QCOMPARE(write(protocol, "checked"), "");
            const QString page = pageOf("checked"),
                          command = QRegularExpression("python3 .*").match(page).captured();
            VERIFY_CONTAINS(command, claim);
            const Outcome outcome = runProgram("sh", {"-c", "cd checked && " + command});
            VERIFY_CONTAINS(outcome.output, "The claim holds.");
            VERIFY_CONTAINS(page, "It printed:\n\n    " + outcome.output);
        }
    }

    void aCancelledSupplementLeavesNoFolder() {
        // Before the files are written, and while they are checked.
        for (const double moment : {0.1, 0.6}) {
            const std::stop_source stop;
            const Progress progress(stop.get_token(), {}, [&](double done) {
                if (done >= moment) stop.request_stop();
            });
            QVERIFY_THROWS_EXCEPTION(Cancelled,
                                     app::writeSupplement(analyse(sample("cyclic.split")),
                                                          scratchPath("cancelled"), {}, progress));
            QVERIFY(!QFileInfo::exists(scratchPath("cancelled")));
        }
    }

    void withoutPythonThePageSaysSo() {
        const auto programs = withOwnPrograms();
        VERIFY_CONTAINS(write(sample("two-bit.split"), "unchecked"), "was not run");
        VERIFY_CONTAINS(pageOf("unchecked"), "has not been run");
    }

    void aCheckThatFailsIsAnError() {
        if (!isLinux) QSKIP("Its stand-in for Python is a shell script.");
        const auto programs = withOwnPrograms();
        QFile python(
            writeScratch("python3", "#!/bin/sh\n[ $1 = -c ] || { echo not proved; exit 1; }\n"));
        QVERIFY(python.setPermissions(QFile::ReadOwner | QFile::ExeOwner));
        const QString error = errorOf([] { write(sample("two-bit.split"), "failed"); });
        QVERIFY(python.remove());
        VERIFY_CONTAINS(error, "its check fails");
        VERIFY_CONTAINS(pageOf("failed"), "This command failed");
    }
};

SPLITGAME_SUITE(SupplementTest);

}  // namespace splitgame::test

#include "supplement_test.moc"
