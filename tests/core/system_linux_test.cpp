#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <QDir>
#include <QScopeGuard>
#include <atomic>
#include <csignal>

#include "support/files.h"
#include "support/memory.h"
#include "support/suite.h"
#include "system/calls.h"

namespace {

std::atomic<int> foldersSynced = 0;
std::atomic<int> folderSyncError = 0;

}  // namespace

/// Stands in for the C library's, since nothing but a power cut shows whether it was called.
extern "C" int fsync(int fd) {
    struct stat status{};
    if (fstat(fd, &status) == 0 && S_ISDIR(status.st_mode)) {
        ++foldersSynced;
        errno = folderSyncError;
        if (errno != 0) return -1;
    }
    return static_cast<int>(syscall(SYS_fsync, fd));
}

namespace splitgame::test {

/// Linux's calls and the portable ones, whichever this build uses.
class SystemTest : public QObject {
    Q_OBJECT

    static void lay(const QString& name, const std::string& bytes) {
        QDir().mkpath(QFileInfo(scratchPath(name)).path());
        writeScratch(name, bytes);
    }

    static void addBoth() {
        QTest::addColumn<bool>("isPortable");
        QTest::newRow("linux") << false;
        QTest::newRow("portable") << true;
    }

    static int codeOf(const std::function<void()>& work) {
        try {
            work();
        } catch (const std::system_error& error) {
            return error.code().value();
        }
        return 0;
    }

private slots:
    void filesAreReadAndReplaced_data() { addBoth(); }
    void filesAreReadAndReplaced() {
        QFETCH(bool, isPortable);
        const FileCalls& calls = isPortable ? portableFileCalls : linuxFileCalls;
        const QString name = QTest::currentDataTag();
        const std::string path = scratchPath(name).toStdString(), link = path + "-link";
        const std::string bytes = std::string(200'000, '\0') + "\r\n";
        std::filesystem::create_symlink(path, link);
        calls.replace(link, "through a link to nothing");
        QCOMPARE(chmod(path.c_str(), 0640), 0);
        calls.replace(link, bytes);
        QVERIFY(calls.read(path, bytes.size()) == bytes && std::filesystem::is_symlink(link));
        QCOMPARE(std::filesystem::status(path).permissions(), std::filesystem::perms{0640});
        QCOMPARE(codeOf([&] { calls.read(path, bytes.size() - 1); }), EFBIG);
        QCOMPARE(codeOf([&] { calls.read("/dev/zero", 100); }), EFBIG);
        QCOMPARE(codeOf([&] { calls.read(path + "-missing", 9); }), ENOENT);
        QCOMPARE(codeOf([&] { calls.read(scratchPath({}).toStdString(), 1 << 20); }), EISDIR);
        QCOMPARE(codeOf([&] { calls.checkReplaceable(scratchPath({}).toStdString()); }), EISDIR);
        QCOMPARE(codeOf([&] { calls.checkReplaceable(path + "-missing/file"); }), ENOENT);
        QCOMPARE(codeOf([&] { calls.checkReplaceable(path + std::string(300, 'x')); }),
                 ENAMETOOLONG);
        QCOMPARE(codeOf([&] { calls.replace(fullDevice(), "text"); }), ENOSPC);
        QVERIFY(calls.namesStandardOutput("/dev/stdout") && !calls.namesStandardOutput(path));
        QVERIFY(QDir(scratchPath({}))
                    .entryList({".splitgame-*"}, QDir::Files | QDir::Hidden)
                    .isEmpty());
    }

    void theProgramIsFoundByItsPathOrOnThePath() {
        const QFileInfo self(QCoreApplication::applicationFilePath());
        const std::string path = self.canonicalFilePath().toStdString();
        QCOMPARE(linuxFileCalls.programPath({}).string(), path);
        QCOMPARE(
            portableFileCalls
                .programPath(QDir().relativeFilePath(self.filePath()).prepend("./").toStdString())
                .string(),
            path);
        qputenv("PATH", qgetenv("PATH") + ":" + self.path().toUtf8());
        QCOMPARE(portableFileCalls.programPath(self.fileName().toStdString()).string(), path);
        QVERIFY(portableFileCalls.programPath("no-such-program").empty());
    }

    void zeroesAreAlignedAndZero_data() { addBoth(); }
    void zeroesAreAlignedAndZero() {
        QFETCH(bool, isPortable);
        const MemoryCalls& calls = isPortable ? portableMemoryCalls : linuxMemoryCalls;
        for (const std::size_t size : {0, 1, 63, 4096, 4096, 3'000'001}) {
            auto* bytes = static_cast<char*>(calls.takeZeroes(size));
            QCOMPARE(reinterpret_cast<std::uintptr_t>(bytes) % 64, 0U);
            QCOMPARE(std::count(bytes, bytes + size, 0), size);
            std::fill_n(bytes, size, 1);
            calls.giveBack(bytes, size);
        }
        QVERIFY_THROWS_EXCEPTION(std::bad_alloc, calls.takeZeroes(std::size_t{1} << 60));
        QVERIFY(calls.available() > 1e8);
    }

    void theUserMayStateTheMemory() {
        qputenv("SPLITGAME_MEMORY_MB", "12");
        QCOMPARE(availableMemory(), 12e6);
        qputenv("SPLITGAME_MEMORY_MB", "lots");
        QVERIFY(availableMemory() > 1e8);
    }

    void interruptsOnlyCallTheHandler_data() { addBoth(); }
    void interruptsOnlyCallTheHandler() {
        QFETCH(bool, isPortable);
        const TerminalCalls& calls = isPortable ? portableTerminalCalls : linuxTerminalCalls;
        static std::atomic<int> caught;
        calls.prepare();
        std::raise(SIGPIPE);
        for (const int signal : {SIGINT, SIGTERM}) {
            calls.catchInterrupts([](int number) { caught = number; });
            std::raise(signal);
            QCOMPARE(caught.load(), signal);
        }
        stopCatchingInterrupts();
        QVERIFY(std::signal(SIGINT, SIG_DFL) == SIG_DFL);
    }

    void aReplacedFileKeepsItsLinks() {
        const std::string path = writeScratch("linked", "the old and longer text").toStdString();
        std::filesystem::create_hard_link(path, path + "-too");
        linuxFileCalls.replace(path, "new");
        QCOMPARE(readFile(path + "-too"), "new");
        QVERIFY(QDir(scratchPath({}))
                    .entryList({".splitgame-*"}, QDir::Files | QDir::Hidden)
                    .isEmpty());
    }

    void aReplacedFileKeepsItsOwnerModeAndAttributes() {
        const std::string path = writeScratch("tagged", "old").toStdString();
        const bool isTagged = setxattr(path.c_str(), "user.tag", "red", 3, 0) == 0;
        const bool isGivenAway = chown(path.c_str(), 4321, 4321) == 0;  // Only root can.
        QCOMPARE(chmod(path.c_str(), 0640), 0);
        linuxFileCalls.replace(path, "new");
        struct stat status{};
        QCOMPARE(stat(path.c_str(), &status), 0);
        QCOMPARE(status.st_mode & 0777, 0640U);
        QCOMPARE(status.st_uid, isGivenAway ? 4321 : geteuid());
        QCOMPARE(getxattr(path.c_str(), "user.tag", nullptr, 0), isTagged ? 3 : -1);
    }

    void aReplacedFilesFolderIsSynced() {
        const std::string path = scratchPath("lasting").toStdString();
        const int before = foldersSynced;
        linuxFileCalls.replace(path, "first");
        QCOMPARE(foldersSynced, before + 1);
        const auto mend = qScopeGuard([] { folderSyncError = 0; });
        folderSyncError = EINVAL;  // The file system cannot.
        linuxFileCalls.replace(path, "second");
        folderSyncError = EIO;
        QVERIFY_THROWS_EXCEPTION(HalfWritten, linuxFileCalls.replace(path, "third"));
        QVERIFY_THROWS_EXCEPTION(FileAltered, replaceFile(fullDevice(), "text"));
    }

    void aWritableFileInAReadOnlyFolderIsReplaced_data() { addBoth(); }
    void aWritableFileInAReadOnlyFolderIsReplaced() {
        QFETCH(bool, isPortable);
        const FileCalls& calls = isPortable ? portableFileCalls : linuxFileCalls;
        lay("shut/file", "the old and longer text");
        const std::string folder = scratchPath("shut").toStdString(), path = folder + "/file";
        const QDir spares(scratchPath("spares"));
        QVERIFY(spares.mkpath(spares.path()));
        QVERIFY(chmod(path.c_str(), 0666) == 0 && chmod(folder.c_str(), 0555) == 0 &&
                chmod(qPrintable(spares.path()), 0777) == 0 &&
                chmod(qPrintable(scratchPath({})), 0711) == 0);
        const QByteArray usualSpares = qgetenv("TMPDIR");
        qputenv("TMPDIR", spares.path().toUtf8());
        // No folder is read-only to root, so it steps down for a while.
        const bool isRoot = geteuid() == 0;
        const auto mend = qScopeGuard([&] {
            if (isRoot && setresuid(0, 0, 0) != 0) qFatal("the test cannot become root again");
            usualSpares.isEmpty() ? qunsetenv("TMPDIR") : qputenv("TMPDIR", usualSpares);
            chmod(folder.c_str(), 0755);
        });
        if (isRoot && (setresuid(65534, 65534, 0) != 0 || access(path.c_str(), W_OK) != 0))
            QSKIP("no other user can reach the scratch folder");
        QCOMPARE(codeOf([&] { calls.checkReplaceable(path); }), 0);
        QCOMPARE(codeOf([&] { calls.replace(path, "new"); }), 0);
        QCOMPARE(readFile(path), "new");
        QCOMPARE(codeOf([&] { calls.replace(folder + "/other", "new"); }), EACCES);
        QVERIFY(spares.isEmpty(QDir::Files | QDir::Hidden));
    }

    void theTightestControlGroupCounts() {
        lay("two/proc/self/cgroup", "0::/slurm/job/step\n");
        lay("two/sys/fs/cgroup/slurm/memory.max", "9000\n");
        lay("two/sys/fs/cgroup/slurm/job/memory.max", "5000\n");
        lay("two/sys/fs/cgroup/slurm/job/memory.current", "3000\n");
        lay("two/sys/fs/cgroup/slurm/job/memory.stat", "anon 1000\ninactive_file 2000\n");
        lay("two/sys/fs/cgroup/slurm/job/step/memory.max", "max\n");
        QCOMPARE(roomInControlGroups(scratchPath("two").toStdString()), 4000.0);
        lay("two/sys/fs/cgroup/slurm/job/memory.high", "2500\n");
        lay("two/sys/fs/cgroup/slurm/job/step/memory.high", "max\n");
        QCOMPARE(roomInControlGroups(scratchPath("two").toStdString()), 1500.0);
        lay("two/sys/fs/cgroup/slurm/job/step/memory.high", "900\n");
        QCOMPARE(roomInControlGroups(scratchPath("two").toStdString()), 900.0);
        lay("one/proc/self/cgroup", "5:cpu:/other\n4:memory:/job\n");
        lay("one/sys/fs/cgroup/memory/job/memory.limit_in_bytes", "700\n");
        QCOMPARE(roomInControlGroups(scratchPath("one").toStdString()), 700.0);
    }
};

SPLITGAME_SUITE(SystemTest);

}  // namespace splitgame::test

#include "system_linux_test.moc"
