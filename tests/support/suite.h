#pragma once

#include <QTest>
#include <functional>

#include "formats/reader.h"
#include "protocol/analysis.h"

namespace splitgame::test {

bool registerSuite(const char* name, std::function<QObject*()> make);
/// Runs the suite named by the first argument, with settings and data in a folder of its own.
int runSuite(int argc, char** argv, const std::function<QCoreApplication*()>& makeApplication);

QString samplePath(const QString& name);
QString libraryPath(const QString& id);
/// What release 1 wrote or printed.
QString versionOnePath(const QString& name);
Protocol sample(const QString& name);
/// A path in this run's own folder.
QString scratchPath(const QString& name);
QString writeScratch(const QString& name, const std::string& bytes);

/// Root gets a copy of /dev/full, so that a faulty save cannot replace the system's. Empty on
/// a system that has none.
std::string fullDevice();

/// Ends the test run if the steps never lead there.
void repeatUntil(const std::function<bool()>& isDone, const std::function<void()>& step);

/// The message of the InputError that `work` throws; empty if it throws none.
QString errorOf(const std::function<void()>& work);

struct Outcome {
    int status = -1;
    QString output;
    QString errors;
};
bool isEmulated();
#ifdef Q_OS_LINUX
inline constexpr bool isLinux = true;
#else
inline constexpr bool isLinux = false;
#endif
/// Neither under a sanitizer nor in an emulator or Wine, which all need much time and address
/// space.
bool isPlainBuild();
/// One of the product's programs, or one on the PATH.
QString programPath(const QString& name);
Outcome runProgram(const QString& name, const QStringList& arguments, const QByteArray& input = {});

/// Empty if `haystack` has `needle`, and otherwise what it has instead.
inline QString unlessItContains(const QString& haystack, const QString& needle) {
    return haystack.contains(needle) ? QString() : "not in: " + haystack.left(600);
}

inline QString text(const Rational& value) {
    return QString::fromStdString(value.get_str());
}

}  // namespace splitgame::test

#define SPLITGAME_SUITE(Suite)     \
    const bool registered##Suite = \
        ::splitgame::test::registerSuite(#Suite, [] { return new Suite(); })

// Qt's own wait of five seconds is too short under a sanitizer or Wine.
#define VERIFY_SOON(statement) QTRY_VERIFY_WITH_TIMEOUT(statement, 60000)
#define COMPARE_SOON(actual, expected) QTRY_COMPARE_WITH_TIMEOUT(actual, expected, 60000)

#define VERIFY_CONTAINS(haystack, needle) \
    QCOMPARE(::splitgame::test::unlessItContains(haystack, needle), "")
