#include <hwy/targets.h>

#include "ceiling/landmarks.h"
#include "formats/writer.h"
#include "refine/simplifier.h"
#include "search/rays/ray_schedule.h"
#include "search/rays/tracing.h"
#include "search/search.h"
#include "shipped/library.h"
#include "shipped/shipped_ceiling.h"
#include "support/random_play.h"
#include "support/size.h"
#include "support/suite.h"

namespace splitgame::test {

/// Uses no time budget that a slow machine could run out of.
class RaysTest : public QObject {
    Q_OBJECT

    static AnalysisPtr found(const SearchOptions& options) {
        return Search(options).run().optimized.analysis;
    }

private slots:
    void theDefaultSearchPassesTheRecord() {
        QVERIFY(found({})->successProbability().value >= 0.3387);
    }

    void doublesGiveWhatFloatsDoAndServeLongBudgets() {
        const Position start = Position::uniform(2);
        const auto valueWith = [&](bool isPrecise) {
            RayTable table(std::make_shared<RayGrid>(24, 240, start), isPrecise);
            const Workers workers(2);
            for (int iteration = 0; iteration < 20; ++iteration) table.improve(workers, {});
            return traceProtocol(std::array{&std::as_const(table)}, TracedRounds::Any, start, 1e-8,
                                 {})
                .rate();
        };
        QVERIFY(valueWith(true) > 0.3382 && std::abs(valueWith(true) - valueWith(false)) < 5e-6);
        QVERIFY(!scheduleRaySearch({.seconds = 60}).back().isPrecise);
        QCOMPARE(scheduleRaySearch({.seconds = 360}).back().size, 340);
        QCOMPARE(scheduleRaySearch({.seconds = 1200}).back().size, 440);
    }

    void roundsAreLimited_data() {
        QTest::addColumn<int>("rounds");
        QTest::addColumn<double>("value");
        for (const auto& [rounds, value] :
             std::initializer_list<std::pair<int, double>>{{0, 0.25},
                                                           {1, 0.25},
                                                           {2, 0.33333333},
                                                           {3, 0.33333333},
                                                           {4, 60.0 / 179},
                                                           {5, 0.3364485},
                                                           {6, 0.3372597},
                                                           {8, 0.3378784},
                                                           {15, 0.3385043}}) {
            QTest::addRow("%d", rounds) << rounds << value;
        }
    }

    void roundsAreLimited() {
        QFETCH(int, rounds);
        QFETCH(double, value);
        const AnalysisPtr analysis = found({.rounds = rounds});
        QVERIFY(analysis->successProbability().value >= value);
        QVERIFY(analysis->summary().rounds.value_or(rounds + 1) <= rounds);
    }

    void fewPositionsPassTheRecord() {
        const AnalysisPtr analysis = found({.maxPositions = 100});
        QVERIFY(analysis->summary().positions <= 100);
        QVERIFY(analysis->successProbability().value > recordLandmark.value);
        for (const int most : {1, 2, 3, 5})
            QVERIFY(found({.size = 12, .maxPositions = most})->summary().positions <= most);
        QCOMPARE(text(found({.size = 12, .maxPositions = 3})->successProbability().value), "1/3");
    }

    void bothLimitsHoldTogether() {
        for (const int most : {2, 4, 6, 9, 14}) {
            const Summary summary =
                found({.size = 24, .maxPositions = most, .rounds = 7})->summary();
            QVERIFY(summary.positions <= most && summary.rounds.value_or(8) <= 7);
        }
    }

    void aLongerBudgetOnlyAddsStages() {
        std::vector<RayStage> shorter;
        for (const double seconds : {0.01, 1.0, 2.0, 10.0, 60.0, 61.0, 3600.0}) {
            const std::vector<RayStage> plan = scheduleRaySearch({.seconds = seconds});
            QVERIFY(plan.size() >= shorter.size());
            QVERIFY(std::equal(shorter.begin(), shorter.end(), plan.begin(),
                               [](const RayStage& a, const RayStage& b) {
                                   return a.size == b.size && a.prices == b.prices &&
                                          a.iterations == b.iterations && a.worth == b.worth;
                               }));
            shorter = plan;
        }
    }

    void threadsAndProcessorsChangeNoByte() {
        const std::string expected = writeProtocol(found({.size = 30, .threads = 1})->protocol());
        for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            QVERIFY2(writeProtocol(found({.size = 30, .threads = 2})->protocol()) == expected,
                     hwy::TargetName(target));
        }
        hwy::SetSupportedTargetsForTest(0);
    }

    void awkwardStartsWork() {
        std::vector<Position> starts{{1, 0, 1, 1},
                                     {0, 0, 3, 4},
                                     {1, 1, 2, 2},
                                     {1'000'003, 999'983, 999'979, 1'000'033},
                                     {1, 1'000'000'000, 3, 999'999'999},
                                     readPosition("(1/7, 3/11, 5/13, 0.2)"),
                                     readPosition("(1, 1.0000000000000000000001, 1, 1)")};
        RandomPlay play(1);
        for (int index = 0; index < 25; ++index) starts.push_back(play.position(2, 1000));
        for (const Position& start : starts) {
            const SearchResult result = Search({.start = start, .size = 24}).run();
            const Rational rate = result.optimized.analysis->successProbability().value;
            const double lattice =
                Search({.engine = EngineKind::Lattice, .start = start, .size = 8})
                    .run()
                    .searchValue;
            QVERIFY2(rate >= lattice - 1e-5 && rate >= result.searchValue - 1e-6,
                     start.text().c_str());
            QVERIFY(rate * start.mass() <= shippedCeiling().bounds.at(start));
            QVERIFY2(
                found({.start = start, .size = 12, .rounds = 3})->summary().rounds.value_or(4) <= 3,
                start.text().c_str());
        }
    }

    void simplifyingKeepsMostOfTheValue() {
        Simplifier twoPlayers(found({.size = 48}));
        QVERIFY(twoPlayers.shrinkTo(300)->successProbability().value > recordLandmark.value);
        for (const int most : {40, 7, 1})
            QVERIFY(twoPlayers.shrinkTo(most)->summary().positions <= most);
        const AnalysisPtr three = Simplifier(libraryEntry("three-players").load()).shrinkTo(30);
        QVERIFY(three->summary().positions <= 30);
        QVERIFY(three->successProbability().value > 0.425);
    }

    void simplifyingTakesAnyProtocol() {
        RandomPlay play(2);
        for (int index = 0; index < 150; ++index) {
            Protocol protocol = sample("cyclic.split");
            protocol.start = protocol.splits[play.below(14)].whole();
            for (int extra = 0; extra < 30; ++extra)
                protocol.splits.push_back(
                    play.split(protocol.splits[play.below(sizeOf(protocol.splits))].whole()));
            const int most = 1 + play.below(12);
            const AnalysisPtr small = Simplifier(analyse(protocol)).shrinkTo(most);
            QVERIFY(small->summary().positions <= most);
            QVERIFY(small->protocol().start == protocol.start);
        }
    }
};

SPLITGAME_SUITE(RaysTest);

}  // namespace splitgame::test

#include "rays_test.moc"
