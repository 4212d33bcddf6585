#include "support/suite.h"

#include <QDir>
#include <QProcess>
#include <QTemporaryDir>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>

#include "support/files.h"
#include "support/resources.h"

#ifdef Q_OS_LINUX
#include <sys/stat.h>
#include <sys/sysmacros.h>
#endif

namespace splitgame::test {
namespace {

std::map<std::string, std::function<QObject*()>>& suites() {
    static std::map<std::string, std::function<QObject*()>> all;
    return all;
}

bool isUnderWine() {
    return qEnvironmentVariableIsSet("SPLITGAME_WINE");
}

/// QProcess needs a kind of clone that qemu does not have. Wine starts a program of Linux, but
/// gives it no pipes and cannot wait for it.
Outcome runThroughShell(const QStringList& words, const QByteArray& input) {
    const auto quoted = [](QString word) {
        if (isUnderWine()) word.remove("Z:");
        return "'" + word.replace("'", "'\\''") + "' ";
    };
    QString command = "cd " + quoted(scratchPath({})) + "&& ";
    for (const QString& word : words) command += quoted(word);
    command += "<.in >.out 2>.err; echo $? >.ending; mv .ending .status";
    writeScratch(".in", input.toStdString());
    QFile::remove(scratchPath(".status"));
    if (isUnderWine()) {
        QProcess::startDetached("Z:/bin/sh",
                                {writeScratch(".script", command.toStdString()).remove("Z:")});
    } else if (std::system(command.toUtf8().constData()) != 0) {
        return {};
    }
    for (int waited = 0; !QFile::exists(scratchPath(".status")) && waited < 60'000; ++waited)
        QTest::qSleep(10);
    const auto written = [](const char* name) {
        return QString::fromStdString(readFile(scratchPath(name).toStdString()));
    };
    return {written(".status").toInt(), written(".out"), written(".err")};
}

}  // namespace

bool registerSuite(const char* name, std::function<QObject*()> make) {
    return suites().emplace(name, std::move(make)).second;
}

int runSuite(int argc, char** argv, const std::function<QCoreApplication*()>& makeApplication) {
    if (argc < 2 || !suites().contains(argv[1])) {
        for (const auto& suite : suites()) qWarning("suite: %s", suite.first.c_str());
        return 2;
    }
    noteProgramName(argv[0]);
    // Linux's programs must find it too.
    QTemporaryDir folder((isUnderWine() ? "Z:/tmp" : QDir::tempPath()) + "/splitgame-XXXXXX");
    // Without it, the tests would clear the developer's own settings and unsaved work.
    if (!folder.isValid()) qFatal("there is no scratch folder");
    // A child process that a test starts shares its parent's folder.
    if (qEnvironmentVariableIsSet("SPLITGAME_SCRATCH")) {
        folder.remove();
    } else {
        qputenv("SPLITGAME_SCRATCH", folder.path().toUtf8());
    }
    if (!qEnvironmentVariableIsSet("RC_PARAMS")) qputenv("RC_PARAMS", "seed=2016");
    for (const char* variable :
         {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME", "XDG_RUNTIME_DIR", "TEXMFVAR"})
        qputenv(variable, qgetenv("SPLITGAME_SCRATCH"));
    // These would lead to the developer's own files and desktop.
    for (const char* variable :
         {"SPLITGAME_HOME", "DESTDIR", "DBUS_SESSION_BUS_ADDRESS", "GTK_THEME"})
        qunsetenv(variable);
#ifndef Q_OS_LINUX
    qputenv("SPLITGAME_HOME", qgetenv("SPLITGAME_SCRATCH"));
#endif
    const std::unique_ptr<QCoreApplication> application(makeApplication());

    const std::unique_ptr<QObject> suite(suites()[argv[1]]());
    const int failures = QTest::qExec(suite.get(), argc - 1, argv + 1);
    // Qt cannot remove a file whose name is not UTF-8.
    std::error_code ignored;
    std::filesystem::remove_all(folder.path().toStdString(), ignored);
    return failures;
}

QString samplePath(const QString& name) {
    return QString(isUnderWine() ? "Z:" : "") + SPLITGAME_SAMPLES "/" + name;
}

QString libraryPath(const QString& id) {
    return QString::fromStdString(resourcePath("library/" + id.toStdString() + ".split"));
}

QString versionOnePath(const QString& name) {
    return samplePath("version-1/" + name);
}

Protocol sample(const QString& name) {
    return readProtocol(readFile(samplePath(name).toStdString()));
}

QString scratchPath(const QString& name) {
    return qEnvironmentVariable("SPLITGAME_SCRATCH") + "/" + name;
}

QString writeScratch(const QString& name, const std::string& bytes) {
    replaceFile(scratchPath(name).toStdString(), bytes);
    return scratchPath(name);
}

std::string fullDevice() {
#ifdef Q_OS_LINUX
    const std::string copy = scratchPath("full").toStdString();
    const bool isMade = mknod(copy.c_str(), S_IFCHR | 0666, makedev(1, 7)) == 0 || errno == EEXIST;
    return isMade && std::ofstream(copy).is_open() ? copy : "/dev/full";
#else
    return {};
#endif
}

void repeatUntil(const std::function<bool()>& isDone, const std::function<void()>& step) {
    for (int steps = 0; !isDone(); ++steps) {
        if (steps == 2000) qFatal("what the test waits for never comes");
        step();
    }
}

QString errorOf(const std::function<void()>& work) {
    try {
        work();
    } catch (const InputError& error) {
        return error.what();
    }
    return {};
}

bool isEmulated() {
    return qEnvironmentVariableIsSet("SPLITGAME_EMULATED");
}

bool isPlainBuild() {
#ifdef SPLITGAME_SANITIZED
    return false;
#else
    return !isEmulated() && !isUnderWine();
#endif
}

QString programPath(const QString& name) {
    // In an emulator, this variable names a folder of scripts that start the programs in it too.
    const QString folder =
        qEnvironmentVariable("SPLITGAME_EMULATED", QCoreApplication::applicationDirPath());
    return name.startsWith("splitgame") ? folder + "/" + name : name;
}

Outcome runProgram(const QString& name, const QStringList& arguments, const QByteArray& input) {
    const bool isForWindows = name == "splitgame" || name == "splitgame-cli";
    if (isEmulated() || (isUnderWine() && !isForWindows))
        return runThroughShell(QStringList(programPath(name)) + arguments, input);
    QProcess process;
    process.setWorkingDirectory(scratchPath({}));
    process.start(programPath(name), arguments);
    process.write(input);
    process.closeWriteChannel();
    const bool ended =
        process.waitForFinished(600'000) && process.exitStatus() == QProcess::NormalExit;
    return {ended ? process.exitCode() : -1, process.readAllStandardOutput(),
            process.readAllStandardError()};
}

}  // namespace splitgame::test
