#include "formats/writer.h"
#include "hints/finishing.h"
#include "hints/hints.h"
#include "play/conversation.h"
#include "protocol/account.h"
#include "refine/simplifier.h"
#include "refine/tidying.h"
#include "search/search.h"
#include "shipped/shipped_ceiling.h"
#include "support/files.h"
#include "support/random_play.h"
#include "support/suite.h"

namespace splitgame::test {

/// Legal input that floating point can hardly hold. SPLITGAME_SEEDS multiplies the number of cases.
class ExtremesTest : public QObject {
    Q_OBJECT

    static unsigned cases(int usual) {
        return usual * std::max(1, qEnvironmentVariableIntValue("SPLITGAME_SEEDS"));
    }
    static Rational scoreOf(const AnalysisPtr& analysis) {
        return analysis->successProbability().value;
    }
    static Rational ceilingOf(const Position& start) {
        return shippedCeiling().bounds.at(start) / start.mass();
    }

    /// Ends work that counts its own steps once this part of it is done.
    static Progress until(double part) {
        const std::stop_source enough;
        return {{}, enough.get_token(), [enough, part](double done) {
                    if (done > part) enough.request_stop();
                }};
    }

private slots:
    void theLopsidedSampleShrinks() {
        const AnalysisPtr original = analyse(sample("faults/shrink-lopsided.split"));
        const AnalysisPtr small = Simplifier(original).shrinkTo(3);
        QVERIFY(small->summary().positions <= 3);
        QVERIFY(scoreOf(small) > original->graph().stopRate(Graph::start));
    }

    void aDoubleThatIsNotFiniteNeverReachesGmp() {
        QVERIFY_THROWS_EXCEPTION(std::range_error, simplestNear(HUGE_VAL, 0.1));
        QVERIFY_THROWS_EXCEPTION(std::range_error, simplestNear(0.5, std::nan("")));
    }

    void everyToolTakesExtremeProtocols() {
        unsigned speaking = 0;
        for (unsigned seed = 0; seed < cases(300); ++seed) {
            const AnalysisPtr before = analyse(RandomPlay(seed).extremeProtocol());
            const std::string file = writeProtocol(before->protocol());
            const LineOfPlay line(before->protocol().start);
            const Rational silence = before->graph().stopRate(Graph::start),
                           trace(1, 1'000'000'000);
            speaking += before->summary().splits > 1 ? 1 : 0;
            QVERIFY2(scoreOf(optimize(before).analysis) >= scoreOf(before), file.c_str());
            Simplifier simplifier(before);
            for (int most = before->summary().positions - 1; most > 0; --most) {
                const AnalysisPtr small = simplifier.shrinkTo(most);
                QVERIFY2(small->summary().positions <= most && scoreOf(small) >= silence,
                         file.c_str());
            }
            QVERIFY2(scoreOf(tune(before, line, until(0.2)).analysis) >= scoreOf(before),
                     file.c_str());
            errorOf([&] { tidy(before, line, 1000, until(0.501)); });
            QVERIFY2(abs(exactly(Account(*before).total()) - scoreOf(before)) < trace,
                     file.c_str());
            QCOMPARE(simulate(Script(before), 20, seed).runs, 20);
        }
        QVERIFY(speaking > cases(300) / 5);
    }

    void everyEngineTakesExtremeStarts() {
        for (unsigned seed = 0; seed < cases(40); ++seed) {
            const Position start = RandomPlay(seed).extremeProtocol().start;
            const std::string name = start.text();
            const Rational silence = start.stopPayoff() / start.mass();
            const auto isSane = [&](const Rational& rate) {
                return rate >= silence && rate <= ceilingOf(start);
            };
            for (const EngineKind engine :
                 {EngineKind::Lattice, EngineKind::Rays, EngineKind::Levels}) {
                if (engine == EngineKind::Rays && start.players() > 2) continue;
                SearchOptions options{.engine = engine,
                                      .start = start,
                                      .size = engine == EngineKind::Rays ? 8 : 2,
                                      .threads = 1};
                if (seed % 2 == 0) options.maxPositions = 2 + seed % 7;
                QVERIFY2(isSane(scoreOf(Search(options).run().optimized.analysis)), name.c_str());
            }
            const Advisor& advisor = Advisor::shared();
            QVERIFY2(isSane(advisor.bestKnown(start, Effort::Glance).value / start.mass()),
                     name.c_str());
            QVERIFY2(isSane(scoreOf(analyse(finishReadably(advisor, start).readable))),
                     name.c_str());
            for (const Suggestion& hint : suggestSplits(advisor, start))
                QVERIFY2(hint.rate >= 0 && hint.rate < 1, name.c_str());
        }
    }

    void everyCommandTakesExtremeProtocols() {
        if (isEmulated()) QSKIP("A hundred starts of the program take too long under qemu.");
        for (unsigned seed = 0; seed < cases(6); ++seed) {
            const Protocol protocol = RandomPlay(1000 + seed).extremeProtocol();
            const QString file = writeScratch("extreme.split", writeProtocol(protocol)),
                          start = QString::fromStdString(protocol.start.text());
            QList<QStringList> commands{{"check", file},
                                        {"explain", file},
                                        {"import", file},
                                        {"optimize", file},
                                        {"optimize", file, "--max-positions", "3", "--no-search"},
                                        {"tune", file},
                                        {"tidy", file},
                                        {"simulate", file, "--runs", "100"},
                                        {"search", "--start", start, "--time", "0.2"},
                                        {"export", file, "--to", "tikz", "--view", "board"}};
            if (seed % 6 == 0) commands.push_back({"bounds", start});
            for (const char* format : {"lp", "cplex", "dot", "tikz", "latex", "csv", "json"})
                commands.push_back({"export", file, "--to", format});
            for (const QStringList& command : commands) {
                const Outcome outcome = runProgram("splitgame-cli", command);
                // Only Tidy may find nothing, and it then says what would help.
                const bool isRefused = command[0] == "tidy" && outcome.status == 1 &&
                                       outcome.errors.contains("allow larger");
                QVERIFY2(outcome.status == 0 || isRefused,
                         qPrintable(command.join(' ') + ": " + outcome.errors +
                                    readFile(file.toStdString()).c_str()));
            }
        }
    }
};

SPLITGAME_SUITE(ExtremesTest);

}  // namespace splitgame::test

#include "extremes_test.moc"
