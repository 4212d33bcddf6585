#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include "support/files.h"
#include "support/suite.h"

namespace splitgame::test {

/// Programs and scripts that were written for release 1 keep working. That release made the
/// samples.
class PromisesTest : public QObject {
    Q_OBJECT

    static QByteArray bytesOf(const QString& name) {
        return QByteArray::fromStdString(readFile(versionOnePath(name).toStdString()));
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

    void commandLinesKeepTheirStatusAndTheirKeys() {
        for (const char* name : {"cyclic.split", "ceiling.json"})
            QVERIFY(QFile::copy(versionOnePath(name), scratchPath(name)));
        const QJsonArray calls = QJsonDocument::fromJson(bytesOf("commands.json")).array();
        QVERIFY(calls.size() > 30);
        for (const QJsonValue call : calls) {
            const QStringList arguments = call["arguments"].toString().split(' ');
            const Outcome outcome = runProgram("splitgame-cli", arguments, bytesOf("cyclic.split"));
            QStringList found;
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

    void aProgramBuildsAgainstTheInstalledCoreAndPrintsTheSame() {
        if (!isPlainBuild()) QSKIP("The installed core would need this build's own flags.");
        const QString prefix = scratchPath("prefix");
        for (const QStringList& step : QList<QStringList>{
                 {"-DCMAKE_INSTALL_PREFIX=" + prefix, "-P",
                  QCoreApplication::applicationDirPath() + "/../packaging/cmake_install.cmake"},
                 {"-G", "Ninja", "-S", versionOnePath("program"), "-B", "built",
                  "-DCMAKE_PREFIX_PATH=" + prefix},
                 {"--build", "built"}}) {
            const Outcome outcome = runProgram("cmake", step);
            QVERIFY2(outcome.status == 0, qPrintable(outcome.output.right(2000) + outcome.errors));
        }
        // Debian keeps the notices of the libraries that are compiled in; a package must carry
        // them.
        for (const QString package : {"libcli11-dev", "nlohmann-json3-dev", "libeigen3-dev"})
            QCOMPARE(QFile::exists(prefix + "/share/doc/splitgame/notices/" + package),
                     QFile::exists("/usr/share/doc/" + package + "/copyright"));
        const Outcome outcome =
            runProgram(scratchPath("built/program"), {versionOnePath("cyclic.split")});
        QCOMPARE(outcome.status, 0);
        QCOMPARE(outcome.output.split('\n'), QString(bytesOf("program/expected.txt")).split('\n'));
    }
};

SPLITGAME_SUITE(PromisesTest);

}  // namespace splitgame::test

#include "promises_test.moc"
