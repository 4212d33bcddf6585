#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include "ceiling/patch_search.h"
#include "support/files.h"
#include "support/suite.h"

namespace splitgame::test {

/// Programs and scripts that were written for an earlier release keep working. That release made
/// the samples in its folder.
class PromisesTest : public QObject {
    Q_OBJECT

    static void addReleases() {
        QTest::addColumn<QString>("release");
        QTest::newRow("1.0") << samplePath("version-1/");
        QTest::newRow("1.1") << samplePath("release-1.1/");
    }
    static QByteArray bytesOf(const QString& path) {
        return QByteArray::fromStdString(readFile(path.toStdString()));
    }

    /// Where `now` lacks a key of `then`, or has another type there, or with `isFixed` another
    /// value.
    static QStringList breaches(const QJsonValue& then, const QJsonValue& now, bool isFixed,
                                const QString& path = {}) {
        if (then.type() != now.type()) return {path + " is missing or has another type"};
        QStringList found;
        if (then.isObject()) {
            for (const QString& key : then.toObject().keys())
                found += breaches(then[key], now[key], isFixed, path + "/" + key);
        } else if (then.isArray()) {
            for (qsizetype index = 0; index < then.toArray().size(); ++index)
                found +=
                    breaches(then[index], now[index], isFixed, path + "/" + QString::number(index));
        } else if (isFixed && (then.isDouble() ? std::abs(then.toDouble() - now.toDouble()) > 1e-9
                                               : then != now)) {
            found += path + " has another value";
        }
        return found;
    }

private slots:
    void theComparisonSeesEachKindOfBreach() {
        const QJsonObject then{{"a", 1}, {"b", QJsonArray{QJsonObject{{"c", "x"}}}}};
        QJsonObject now = then;
        now["new"] = true;
        QVERIFY(breaches(then, now, true).isEmpty());
        now["a"] = 2;
        QCOMPARE(breaches(then, now, true), QStringList{"/a has another value"});
        now["b"] = QJsonArray{QJsonObject{{"d", "x"}}};
        QCOMPARE(breaches(then, now, false), QStringList{"/b/0/c is missing or has another type"});
    }

    void commandLinesKeepTheirStatusAndTheirKeys_data() { addReleases(); }
    void commandLinesKeepTheirStatusAndTheirKeys() {
        QFETCH(QString, release);
        for (const QString& name : QDir(release).entryList(QDir::Files))
            writeScratch(name, bytesOf(release + name).toStdString());
        const QJsonArray calls =
            QJsonDocument::fromJson(bytesOf(release + "commands.json")).array();
        QVERIFY(calls.size() > 30);
        for (const QJsonValue call : calls) {
            const QString program = call["program"].toString("splitgame-cli");
            // A build may be of the core alone.
            if (program == "splitgame" && !QFile::exists(programPath(program)) &&
                !QFile::exists(programPath(program) + ".exe"))
                continue;
#ifdef Q_OS_WIN
            // The build for Windows has no Qt SVG.
            if (call["arguments"].toString().contains(".svg")) continue;
#endif
            const QStringList arguments = call["arguments"].toString().split(' ');
            const Outcome outcome =
                runProgram(program, arguments, bytesOf(release + "cyclic.split"));
            QStringList found;
            for (const QJsonValue name : call["writes"].toArray()) {
                if (QFileInfo(scratchPath(name.toString())).size() == 0)
                    found += name.toString() + " is missing";
            }
            if (!outcome.output.trimmed().endsWith(call["last_word"].toString()))
                found += "another last word: " + outcome.output;
            if (outcome.status != call["status"].toInt())
                found += "another status: " + outcome.errors;
            if (call["json"].isObject()) {
                found += breaches(call["json"],
                                  QJsonDocument::fromJson(outcome.output.toUtf8()).object(),
                                  call["fixed"].toBool());
            }
            QVERIFY2(found.isEmpty(), qPrintable(arguments.join(' ') + ": " + found.join(", ")));
        }
    }

    void aCheckpointIsGoneOnFrom() {
        const QString saved = writeScratch(
            "checkpoint", readFile(samplePath("release-1.1/checkpoint").toStdString()));
        std::vector<int> iterations;
        const FoundPatchCeiling found = searchPatchCeiling(
            {.cells = 3, .checkpoint = saved.toStdString()},
            [&](const CeilingProgress& progress) { iterations.push_back(progress.iteration); });
        // It was stopped after twelve.
        QCOMPARE(iterations.at(0), 13);
        QCOMPARE(decimal(found.bound, 5, Rounding::Up), "0.34776");
    }

    void aProgramBuildsAgainstTheInstalledCoreAndPrintsTheSame_data() { addReleases(); }
    void aProgramBuildsAgainstTheInstalledCoreAndPrintsTheSame() {
        QFETCH(QString, release);
        const QString built = scratchPath(QTest::currentDataTag());
        if (!isPlainBuild()) QSKIP("The installed core would need this build's own flags.");
        const QString prefix = scratchPath("prefix");
        for (const QStringList& step : QList<QStringList>{
                 {"-DCMAKE_INSTALL_PREFIX=" + prefix, "-P",
                  QCoreApplication::applicationDirPath() + "/../packaging/cmake_install.cmake"},
                 {"-G", "Ninja", "-S", release + "program", "-B", built,
                  "-DCMAKE_PREFIX_PATH=" + prefix},
                 {"--build", built}}) {
            const Outcome outcome = runProgram("cmake", step);
            QVERIFY2(outcome.status == 0, qPrintable(outcome.output.right(2000) + outcome.errors));
        }
        // Debian keeps the notices of the libraries that are compiled in; a package must carry
        // them.
        for (const QString package : {"libcli11-dev", "nlohmann-json3-dev", "libeigen3-dev"})
            QCOMPARE(QFile::exists(prefix + "/share/doc/splitgame/notices/" + package),
                     QFile::exists("/usr/share/doc/" + package + "/copyright"));
        const Outcome outcome = runProgram(built + "/program", {release + "cyclic.split"});
        QCOMPARE(outcome.status, 0);
        QCOMPARE(outcome.output.split('\n'),
                 QString(bytesOf(release + "program/expected.txt")).split('\n'));
    }
};

SPLITGAME_SUITE(PromisesTest);

}  // namespace splitgame::test

#include "promises_test.moc"
