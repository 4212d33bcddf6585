#include <QDeadlineTimer>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QRegularExpression>
#include <csignal>

#include "support/files.h"
#include "support/suite.h"

namespace splitgame::test {

class CommandLineTest : public QObject {
    Q_OBJECT

    static Outcome cli(const QStringList& arguments, const QByteArray& input = {}) {
        return runProgram("splitgame-cli", arguments, input);
    }
    static QJsonObject json(const QStringList& arguments) {
        return QJsonDocument::fromJson(cli(arguments + QStringList{"--json"}).output.toUtf8())
            .object();
    }
    static Outcome shell(const QString& script) {
        return runProgram("sh",
                          {"-c", script, programPath("splitgame-cli"), samplePath("cyclic.split")});
    }

private slots:
    void checkPrintsThePromisedKeys() {
        const QJsonObject cyclic = json({"check", samplePath("cyclic.split")});
        QCOMPARE(cyclic["lower_bound"].toString(), "0.334077380952");
        QCOMPARE(cyclic["exact"].toString(), "449/1344");
        QCOMPARE(cyclic["players"].toInt(), 2);
        QCOMPARE(cyclic["positions"].toInt(), 18);
        QCOMPARE(cyclic["splits"].toInt(), 14);
        QVERIFY(cyclic["rounds"].isNull());
        QCOMPARE(json({"check", samplePath("two-bit.split")})["expected_rounds"].toDouble(), 2.0);
        VERIFY_CONTAINS(cli({"check", "-"}, "(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)").output, "1/3");
    }

    void explainAddsUpToTheScore() {
        const QJsonObject account = json({"explain", samplePath("cyclic.split")});
        QCOMPARE(account["exact"].toString(), "449/1344");
        QCOMPARE(account["baseline"].toDouble(), 1.0 / 3);
        QCOMPARE(account["better_share"].toDouble(), 23.0 / 224);
        QCOMPARE(1.0 / 3 + account["better_gain"].toDouble() - account["worse_loss"].toDouble() -
                     account["dropped_loss"].toDouble(),
                 449.0 / 1344);
        const QString words = cli({"explain", "-"}, "(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)").output;
        VERIFY_CONTAINS(words, "Stopping at once wins 16.7% of the time.");
        VERIFY_CONTAINS(words, "100% of plays end better");
    }

    void tuneAndTidySaveWhatTheyReport() {
        const QString tuned = scratchPath("tuned.split"), tidy = scratchPath("tidy.split");
        QVERIFY(json({"tune", samplePath("four-rounds.split"), "-o", tuned})["lower_bound"]
                    .toString()
                    .startsWith("0.335216"));
        const QJsonObject small = json({"tidy", tuned, "--max-entry", "60", "-o", tidy});
        QCOMPARE(small["largest_entry"].toString(), "60");
        QCOMPARE(json({"check", tuned})["lower_bound"], small["lower_bound_before"]);
        QCOMPARE(json({"check", tidy})["exact"].toString(), "62/185");
        QCOMPARE(cli({"tidy", tuned, "--max-entry", "2"}).status, 1);
        QCOMPARE(cli({"tidy", tuned, "--max-entry", "0"}).status, 2);
    }

    void searchSavesWhatItReports() {
        const QString file = scratchPath("née à Paris.split");
        const QJsonObject found = json({"search", "--engine", "lattice", "--size", "10",
                                        "--iterations", "20", "--reference", "-o", file});
        QVERIFY(std::abs(found["search_value"].toDouble() - 0.3366012820) < 1e-10);
        QCOMPARE(found["iterations"].toInt(), 20);
        QCOMPARE(json({"check", file})["lower_bound"], found["lower_bound"]);
        QVERIFY(json({"optimize", file, "--max-positions", "8", "-o", file})["positions"].toInt(
                    99) <= 8);
        QCOMPARE(json({"search", "--players", "3", "--size", "4"})["lower_bound"].toString(),
                 "0.421657986111");
    }

    void simulateIsSeeded() {
        const auto rate = [](const char* seed) {
            return json({"simulate", samplePath("two-bit.split"), "--runs", "20000", "--seed",
                         seed})["success_rate"]
                .toDouble();
        };
        QCOMPARE(rate("1"), rate("1"));
        QVERIFY(rate("1") != rate("2") && std::abs(rate("1") - 1.0 / 3) < 0.02);
    }

    void boundsAreInThePositionsOwnUnits() {
        const QJsonObject open = json({"bounds", "(7,7,6,4)"}), known = json({"bounds", "1,2,3,3"});
        QVERIFY(open["lower_bound"].toString().toDouble() > 225.0 / 28);
        QVERIFY(open["upper_bound"].toString().toDouble() >
                open["lower_bound"].toString().toDouble());
        QCOMPARE(known["lower_bound"].toString(), "3.000000000000");
        QCOMPARE(known["upper_bound"].toString(), "3.000000000000");
    }

    void ceilingsAreFoundAndChecked() {
        const QJsonObject found = json({"ceiling", "search", "--size", "2", "-o", "ceiling.json"});
        QVERIFY(found["upper_bound"].isString());
        QCOMPARE(json({"ceiling", "check", "ceiling.json"})["upper_bound"], found["upper_bound"]);
        QCOMPARE(json({"ceiling", "check", "--polynomial",
                       "(1-a^2-b^2-c^2-d^2+6*(a*c+b*d))/4"})["upper_bound"]
                     .toString(),
                 "0.375000000000");
        QCOMPARE(cli({"ceiling", "check", "--polynomial", "1/3"}).status, 1);
    }

    void exitStatusTellsInputFromUsage() {
        for (const QStringList& usage :
             QList<QStringList>{{},
                                {"frobnicate"},
                                {"check"},
                                {"search", "--size", "-3"},
                                {"search", "--size", "x"},
                                {"search", "--engine", "rays", "--players", "3"},
                                {"search", "--time", "nan"},
                                {"export", "x", "--to", "doc"},
                                {"ceiling", "check"},
                                {"search", "--json", "-o", "-"}}) {
            QVERIFY2(cli(usage).status == 2, qPrintable(usage.join(' ')));
        }
        for (const QStringList& input :
             QList<QStringList>{{"check", "missing.split"},
                                {"check", "."},
                                {"check", samplePath("invalid/negative.split")},
                                {"search", "--start", "(1,2,3)"},
                                {"search", "-o", "no/folder"},
                                {"bounds", "x"},
                                {"search", "--engine", "lattice", "--size", "900"}}) {
            const Outcome outcome = cli(input);
            QVERIFY2(outcome.status == 1 && outcome.output.isEmpty() &&
                         outcome.errors.startsWith("splitgame-cli: "),
                     qPrintable(input.join(' ')));
        }
    }

    void aCheckpointUnderAnotherSpellingIsStillTheResult() {
        VERIFY_CONTAINS(
            cli({"ceiling", "search", "--cells", "3", "--checkpoint", "c", "-o", "./c"}).errors,
            "need two files");
    }

    void everyCommandHasHelpWithAnExample() {
        for (const QString command :
             {"check", "explain", "tune", "tidy", "construct", "import", "search", "optimize",
              "export", "simulate", "bounds", "ceiling check", "ceiling search", "vary", "slice",
              "dice", "homework", "mark"}) {
            VERIFY_CONTAINS(cli(command.split(' ') << "--help").output,
                            "Example:\n  splitgame-cli " + command);
        }
    }

    void numbersAreDecimalAndEveryCommandCanBeQuiet() {
        QCOMPARE(json({"search", "--engine", "lattice", "--size", "010", "-q"})["lower_bound"]
                     .toString(),
                 "0.336601307189");
        const auto rate = [](const char* seed) {
            return json({"simulate", samplePath("two-bit.split"), "--runs", "01000", "--seed",
                         seed})["success_rate"]
                .toDouble(-1);
        };
        QVERIFY(rate("08") > 0 && rate("08") == rate("8"));
        QCOMPARE(cli({"search", "--size", "8", "--slack", "0.001%", "--time", "09"}).status, 0);
        QCOMPARE(cli({"export", samplePath("two-bit.split"), "--to", "dot", "-q"}).status, 0);
        QCOMPARE(cli({"check", samplePath("two-bit.split"), "-q"}).status, 0);
    }

    void importReportsWhatItTookAndWhatItDidNot() {
        const QJsonObject found =
            json({"import", samplePath("faults/from-notes.md"), "-o", "notes.split"});
        QCOMPARE(found["exact"].toString(), "1/3");
        QCOMPARE(found["passed_over"].toArray(), QJsonArray({3, 7, 9, 12, 14}));
        QCOMPARE(json({"check", "notes.split"})["exact"].toString(), "1/3");
        QCOMPARE(cli({"check", samplePath("faults/from-notes.md")}).status, 1);
        const Outcome illegal = cli({"import", "-", "-o", "none.split"},
                                    "Hello,\n\n1. (3,3,3,3) >= (3,0,3,0) + (0,3,0,3)");
        QCOMPARE(illegal.status, 1);
        VERIFY_CONTAINS(illegal.errors, "line 3: both players");
        QVERIFY(!QFile::exists(scratchPath("none.split")));
    }

    void aNameForStandardOutputIsAppendedTo() {
        if (!isLinux) QSKIP("It needs /dev/stdout.");
        writeScratch("log", "earlier\n");
        QCOMPARE(shell("ln -s /dev/stdout out; \"$0\" optimize \"$1\" -o out >> log").status, 0);
        const std::string log = readFile(scratchPath("log").toStdString());
        QVERIFY(log.starts_with("earlier\n"));
        QCOMPARE(readProtocol(log.substr(8)).splits.size(), 14U);
    }

    void aShortageOfMemoryIsSaidAndNeverAborts() {
        if (!isPlainBuild()) QSKIP("This build needs more address space than the test allows.");
        int refused = 0;
        const QString best = "'" + libraryPath("best") + "'";
        for (const QString& command :
             {"check " + best, "optimize -o small.split " + best,
              QString("ceiling check --polynomial 1/2"), QString("bounds 7,7,6,5")}) {
            for (const int megabytes : {30, 40, 50, 65, 90}) {
                const Outcome outcome = shell(
                    QString("ulimit -v %1; exec \"$0\" %2").arg(1000 * megabytes).arg(command));
                QVERIFY2(outcome.status == 0 || outcome.status == 1,
                         qPrintable(command + outcome.errors));
                refused += outcome.errors.contains("not enough memory") ? 1 : 0;
            }
        }
        QVERIFY(refused >= 3);
    }

    void aFailedWriteKeepsTheOldFile() {
        if (!isLinux) QSKIP("It needs a limit on the size of files.");
        writeScratch("kept.split", "old");
        const Outcome full = shell(
            "said=$(ulimit -f 0; \"$0\" optimize \"$1\" -o kept.split 2>&1) ; status=$?; echo "
            "\"$said\"; exit $status");
        QCOMPARE(full.status, 1);
        VERIFY_CONTAINS(full.output, "cannot write kept.split");
        QCOMPARE(readFile(scratchPath("kept.split").toStdString()), "old");
        VERIFY_CONTAINS(shell("\"$0\" check \"$1\" > /dev/full").errors, "No space left");
        VERIFY_CONTAINS(
            shell("mkfifo pipe; exec 3<>pipe 4>pipe 3<&-; \"$0\" check \"$1\" >&4").errors,
            "Broken pipe");
    }

    void optimizeOffersAFreshSearchThatDoesBetter() {
        const QString cyclic = samplePath("cyclic.split");
        const QJsonObject offered =
            json({"optimize", cyclic, "--max-positions", "10", "-o", "ten.split"});
        QVERIFY(!offered["from_search"].toBool());
        QVERIFY(offered["search_lower_bound"].toString().toDouble() >
                offered["lower_bound"].toString().toDouble());
        VERIFY_CONTAINS(runProgram("splitgame-cli", {"check", "ten.split"}).output,
                        "Shrunk from “");
        const QJsonObject alone =
            json({"optimize", cyclic, "--max-positions", "10", "--no-search"});
        QVERIFY(alone["search_lower_bound"].isNull());
        QCOMPARE(alone["lower_bound"], offered["lower_bound"]);
    }

    void aListThatMayHaveDecimalCommasIsReadWithAWarning() {
        const Outcome outcome =
            runProgram("splitgame-cli", {"check", samplePath("faults/decimal-commas.split")});
        VERIFY_CONTAINS(outcome.output, "players 4");
        VERIFY_CONTAINS(outcome.errors, "decimal comma");
    }

    void theLatticeSaysWhenItRoundsTheStart() {
        const auto report = [](const char* start) {
            return runProgram("splitgame-cli",
                              {"search", "--engine", "lattice", "--size", "6", "--start", start})
                .output;
        };
        VERIFY_CONTAINS(report("(7,7,6,4)"), "rounded down to entries up to 6");
        QVERIFY(!report("(6,6,5,4)").contains("rounded down"));
    }

#ifndef Q_OS_WIN
    void anInterruptSavesTheBestSoFar_data() {
        QTest::addColumn<QStringList>("command");
        QTest::newRow("search") << QStringList{"search", "--engine", "lattice",
                                               "--size", "24",       "--reference"};
        QTest::newRow("tune") << QStringList{"tune", libraryPath("best")};
        QTest::newRow("optimize") << QStringList{"optimize", libraryPath("best"), "--max-positions",
                                                 "300", "--no-search"};
    }
    void anInterruptSavesTheBestSoFar() {
        QFETCH(QStringList, command);
        if (isEmulated()) QSKIP("QProcess does not work under qemu.");
        QProcess search;
        search.start(programPath("splitgame-cli"),
                     command + QStringList{"--json", "-o", scratchPath("cut.split")});
        search.setReadChannel(QProcess::StandardError);
        // Until the work itself has begun, and says how far it is.
        const QRegularExpression working("[0-9]+%, [0-9]+ s: (iteration|tuning|shrinking)");
        QVERIFY(search.waitForStarted(600'000));
        const auto process = static_cast<pid_t>(search.processId());
        const QDeadlineTimer deadline(600'000);
        // A line may come in pieces. The first comes after two seconds, when a fast processor is
        // nearly done, so the process is held up for most of that time.
        for (QString said; !working.match(said).hasMatch(); said += search.readAll()) {
            QVERIFY2(search.state() == QProcess::Running, qPrintable(said));
            QVERIFY2(!deadline.hasExpired(), qPrintable(said));
            kill(process, SIGSTOP);
            QTest::qSleep(100);
            kill(process, SIGCONT);
            search.waitForReadyRead(50);
        }
        kill(process, SIGINT);
        QVERIFY(search.waitForFinished(600'000));
        QCOMPARE(search.exitCode(), 0);
        const QJsonObject report = QJsonDocument::fromJson(search.readAllStandardOutput()).object();
        QVERIFY(report["stopped_early"].toBool());
        QCOMPARE(json({"check", "cut.split"})["lower_bound"], report["lower_bound"]);
    }
#endif
};

SPLITGAME_SUITE(CommandLineTest);

}  // namespace splitgame::test

#include "command_line_test.moc"
