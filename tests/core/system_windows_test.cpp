#include <QDir>
#include <QScopeGuard>
#include <atomic>
#include <csignal>

#include "support/files.h"
#include "support/memory.h"
#include "support/suite.h"
#include "system/calls.h"

namespace splitgame::test {

class SystemTest : public QObject {
    Q_OBJECT

private slots:
    void namesAndArgumentsMayBeAnyUnicode() {
        const QString folder = scratchPath("é 秘密 🎲"), name = folder + "/Ω one.split";
        QVERIFY(QDir().mkpath(folder));
        replaceFile(name.toStdString(), "title Überraschung 秘密\r\nstart (1,1,1,1)\r\n");
        QCOMPARE(QDir(folder).entryList(QDir::Files | QDir::Hidden), QStringList{"Ω one.split"});
        const Outcome outcome =
            runProgram("splitgame-cli", {"check", QDir::toNativeSeparators(name)});
        VERIFY_CONTAINS(outcome.output, "Überraschung 秘密\nSuccess");
        VERIFY_CONTAINS(runProgram("splitgame-cli", {"check", folder}).errors, "é 秘密 🎲");
    }

    void everyByteComesBackAlsoUnderALongName() {
        const QString folder = scratchPath(QString(140, 'a') + "/" + QString(140, 'b'));
        QVERIFY(QDir().mkpath(folder));
        const std::string bytes("\r\n\n\x1a\0end", 8);
        for (const QString& path : {scratchPath("short"), folder + "/long"}) {
            replaceFile(path.toStdString(), "longer old contents");
            replaceFile(path.toStdString(), bytes);
            QCOMPARE(readFile(path.toStdString()), bytes);
        }
    }

    void aSaveThatFailsLeavesTheOldFileAndNoDraft() {
        QVERIFY(QDir().mkpath(scratchPath("held")));
        const QString path = writeScratch("held/open.split", "old");
        // Windows does not replace a file that another program has open.
        QFile held(path);
        QVERIFY(held.open(QFile::ReadOnly));
        const QString error = errorOf([&] { replaceFile(path.toStdString(), "new"); });
        VERIFY_CONTAINS(error, "cannot write");
        QCOMPARE(readFile(path.toStdString()), "old");
        QCOMPARE(QDir(scratchPath("held")).entryList(QDir::Files | QDir::Hidden).size(), 1);
    }

    void anInterruptOnlyCallsTheHandler() {
        static std::atomic<int> calls = 0;
        terminalCalls.catchInterrupts([](int /*signal*/) { ++calls; });
        std::raise(SIGINT);
        stopCatchingInterrupts();
        QCOMPARE(calls.load(), 1);
    }

    void theMemoryIsAskedForAndComesAsZeroes() {
        QVERIFY(memoryCalls.available() > 1e7 &&
                memoryCalls.available() != portableMemoryCalls.available());
        constexpr std::size_t size = 1 << 20;
        auto* bytes = static_cast<char*>(memoryCalls.takeZeroes(size));
        const auto release = qScopeGuard([&] { memoryCalls.giveBack(bytes, size); });
        QCOMPARE(std::count(bytes, bytes + size, 0), qint64{size});
        QVERIFY_THROWS_EXCEPTION(std::bad_alloc, memoryCalls.takeZeroes(std::size_t{1} << 60));
    }
};

SPLITGAME_SUITE(SystemTest);

}  // namespace splitgame::test

#include "system_windows_test.moc"
