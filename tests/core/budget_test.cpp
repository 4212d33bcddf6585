#include "hints/finishing.h"
#include "hints/hints.h"
#include "protocol/editing.h"
#include "search/search.h"
#include "shipped/library.h"
#include "support/random_play.h"
#include "support/suite.h"

namespace splitgame::test {

/// Limits on the splits and on the rounds.
class BudgetTest : public QObject {
    Q_OBJECT

    static AnalysisPtr searched(const SearchOptions& options) {
        return Search(options).run().optimized.analysis;
    }

private slots:
    void aLimitOnTheSplitsFindsTheSmallRecords() {
        for (const auto& [splits, least] : {std::pair(5, 0.33605), {6, 0.33646}, {7, 0.33725}}) {
            const AnalysisPtr found = searched({.maxSplits = splits});
            QCOMPARE(std::ssize(found->protocol().splits), splits);
            QVERIFY(found->approximateRate(Graph::start) >= least);
            VERIFY_CONTAINS(QString::fromStdString(found->protocol().note), "--max-splits");
        }
    }

    void itHoldsBesideOtherLimitsAndEngines() {
        const AnalysisPtr both = searched({.seconds = 2, .rounds = 4, .maxSplits = 9});
        QVERIFY(both->summary().rounds.value_or(5) <= 4);
        QVERIFY(searched({.seconds = 2, .rounds = 4, .maxSplits = 3})->summary().splits <= 3);
        // The lower limit decides how many searches there are.
        const AnalysisPtr few = searched({.maxPositions = 4, .maxSplits = 200});
        QVERIFY(few->summary().positions <= 4 && few->approximateRate(Graph::start) > 0.3333);
        QCOMPARE(searchTitle({.maxPositions = 1, .rounds = 1}),
                 "Ray search, 1 round, at most 1 position");
        QCOMPARE(searched({.seconds = 1, .maxSplits = 0})->summary().splits, 0);
        for (const EngineKind engine : {EngineKind::Lattice, EngineKind::Levels}) {
            const AnalysisPtr found = searched({.engine = engine,
                                                .start = Position::uniform(3),
                                                .size = 3,
                                                .seconds = 1,
                                                .maxSplits = 6});
            QVERIFY(found->summary().splits <= 6);
            QVERIFY(found->successProbability().value > fraction(1, 3));
        }
    }

    void theLibraryHasARecordForEachSmallSize() {
        const auto bestWith = [](int splits) {
            double best = 0;
            for (const AnalysisPtr& shelved : libraryBySize(Position::uniform(2, 7))) {
                if (shelved->summary().splits <= splits)
                    best = std::max(best, shelved->approximateRate(Graph::start));
            }
            return best;
        };
        for (const LibraryEntry& entry : library()) {
            if (entry.players > 2 || entry.wasSearchedAtLength) continue;
            const Summary& summary = entry.load()->summary();
            const double rate = entry.load()->approximateRate(Graph::start);
            QVERIFY2(summary.splits < 2 || summary.splits > 50 || rate <= bestWith(summary.splits),
                     entry.id.c_str());
        }
        QVERIFY(libraryBySize({1, 1, 2, 2}).empty());
    }

    void roundsAreLeftAfterTheLongestWayThere() {
        const AnalysisPtr five = libraryEntry("rounds-5").load(),
                          cyclic = libraryEntry("cyclic").load();
        const RoundsLeft left(*five, LineOfPlay(five->protocol().start), 6);
        QCOMPARE(left.at(five->graph().find({12, 30, 13, 26})), 3);
        QVERIFY(left.longestPlay() == 5 && left.splits() == 6 && !left.isOverTheLimit());
        const RoundsLeft endless(*cyclic, LineOfPlay(cyclic->protocol().start), 12);
        QVERIFY(!endless.longestPlay() && endless.isOverTheLimit());
        QCOMPARE(endless.at(cyclic->graph().find({4, 5, 3, 2})), 0);
        QCOMPARE(endless.at(cyclic->graph().find({5, 5, 6, 8})), 11);
    }

    void aGlanceKnowsTheRestOfTheFiveRoundProtocol() {
        QVERIFY(Advisor::shared().estimateRate({42, 42, 65, 65}, 4) > 0.3363);
        QVERIFY(Advisor::shared().estimateRate({24, 60, 65, 65}, 3) > 0.3363);
        QCOMPARE(text(Advisor::shared().bestKnown({1, 1, 1, 1}, Effort::Glance, {}, 3).value),
                 "4/3");
    }

    void aFinishNeverFallsAsTheLimitRises() {
        double before = 0;
        for (int rounds = 1; rounds <= 10; ++rounds) {
            const Finishes finishes =
                finishReadably(Advisor::shared(), Position::uniform(2), {}, rounds);
            const double rate = Analysis(finishes.readable).approximateRate(Graph::start);
            QVERIFY(rate >= before && finishes.readable.splits.size() <= 40);
            QCOMPARE(finishes.stronger.has_value(), rounds > 8);
            before = rate;
        }
        QVERIFY(before > 0.3378);
    }

    void noHintPassesItsLimit() {
        RandomPlay play(5);
        int suggested = 0;
        for (int trial = 0; trial < 10; ++trial) {
            const Position position{2 + play.below(7), 2 + play.below(7), 2 + play.below(7),
                                    2 + play.below(7)};
            const int rounds = 1 + play.below(4);
            const Finishes finishes = finishReadably(Advisor::shared(), position, {}, rounds);
            for (const Protocol& finish :
                 {finishes.readable, finishes.stronger.value_or(finishes.readable)})
                QVERIFY(Analysis(finish).summary().rounds.value() <= rounds);
            QVERIFY(finishes.readable.splits.empty() ||
                    LineOfPlay(position)
                        .continuedIn(Analysis(finishes.readable))
                        .next()
                        ->split.isRound());
            for (const auto& [split, rate] :
                 suggestSplits(Advisor::shared(), position, {}, rounds)) {
                // What it could reach is what finishing it within the limit really earns.
                Protocol played{.start = position, .splits = {split}};
                played = withSplits(played,
                                    finishLeaves(Advisor::shared(), Analysis(played), {}, rounds));
                QVERIFY(Analysis(played).approximateRate(Graph::start) > rate - 6e-4);
                ++suggested;
            }
        }
        QVERIFY(suggested >= 10);
    }
};
SPLITGAME_SUITE(BudgetTest);

}  // namespace splitgame::test

#include "budget_test.moc"
