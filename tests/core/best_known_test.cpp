#include "game/known_values.h"
#include "hints/finishing.h"
#include "protocol/equivalence.h"
#include "refine/tidying.h"
#include "search/search.h"
#include "search/simplifying.h"
#include "shipped/library.h"
#include "support/random_play.h"
#include "support/suite.h"

namespace splitgame::test {

/// That the product's tools agree on what can be earned, and that long work can be cut short.
class BestKnownTest : public QObject {
    Q_OBJECT

    static Rational bestRate(const Position& position, Effort effort) {
        return Advisor::shared().bestKnown(position, effort).value / position.mass();
    }
    static Rational earnedBy(const AnalysisPtr& analysis) {
        return analysis->successProbability().value;
    }
    static Rational searchedRate(const SearchOptions& options) {
        return earnedBy(Search(options).run().optimized.analysis);
    }
    static Position withEmptyPlayer(const Position& position) {
        std::vector<Rational> entries = position.entries();
        entries.insert(entries.begin(), 2, 0);
        return Position(entries);
    }

    /// Has had enough once a part of the work is done, and keeps all reports.
    struct Impatient {
        explicit Impatient(double part)
            : progress({}, enough.get_token(), [this, part](double done) {
                  reports.push_back(done);
                  if (done >= part) enough.request_stop();
              }) {}

        std::stop_source enough;
        std::vector<double> reports;
        Progress progress;
    };

private slots:
    void aLopsidedPositionGetsAtLeastItsOneSplit() {
        const AnalysisPtr oneSplit = analyse(sample("faults/bounds-lopsided.split"));
        const Position start = oneSplit->protocol().start;
        QCOMPARE(text(oneSplit->valueOf(start).value), "199/100");
        QVERIFY(bestRate(start, Effort::Glance) >= earnedBy(oneSplit));
        QVERIFY(earnedBy(analyse(finishReadably(Advisor::shared(), start).readable)) >=
                earnedBy(oneSplit));
        // Far beyond what a grid resolves.
        const Position extreme{1, 1, 1'000'000, 1};
        QVERIFY(bestRate(extreme, Effort::Glance) * extreme.mass() >=
                Rational(1'999'999, 1'000'000));
        QVERIFY(searchedRate({.start = extreme, .size = 12}) * extreme.mass() >=
                Rational(1'999'999, 1'000'000));
    }

    void noShortSearchBeatsTheBestKnown() {
        for (const Position& start :
             {Position{1, 1, 100, 1}, Position{1, 3, 20, 2}, Position{7, 7, 6, 4}}) {
            const Rational best = bestRate(start.mirrored(RandomPlay(1).symmetry(2)), Effort::Best);
            QVERIFY2(best >= searchedRate({.start = start, .seconds = 1}), start.text().c_str());
            QVERIFY2(
                best >= searchedRate({.engine = EngineKind::Lattice, .start = start, .size = 12}),
                start.text().c_str());
        }
        const Position threePlayers{1, 9, 30, 2, 4, 4};
        QVERIFY(bestRate(threePlayers, Effort::Best) >=
                searchedRate({.engine = EngineKind::Levels, .start = threePlayers, .size = 7}));
    }

    void equivalentPositionsHaveOneBestKnown() {
        RandomPlay play(5);
        for (int index = 0; index < 12; ++index) {
            const Position position = play.position(index < 9 ? 2 : 3, 40);
            const Position other = withEmptyPlayer(position)
                                       .mirrored(play.symmetry(position.players() + 1))
                                       .scaled(fraction(3, 7));
            QVERIFY(representativeOf(other) == representativeOf(position));
            QVERIFY2(bestRate(other, Effort::Glance) == bestRate(position, Effort::Glance),
                     position.text().c_str());
        }
    }

    void aPlayerWithLittleOrNoMassCostsNothing() {
        const Position pair{7, 7, 6, 4}, three = withEmptyPlayer(pair);
        const Protocol finished = Advisor::shared().finish(three);
        QVERIFY(finished.start == three && earnedBy(analyse(finished)) > 0.337);
        QCOMPARE(Advisor::shared().estimateRate(three), Advisor::shared().estimateRate(pair));
        const Position faint{7000, 7000, 6000, 4000, 1, 0};
        QVERIFY(bestRate(faint, Effort::Glance) * faint.mass() >=
                bestRate(pair, Effort::Glance) * 24'000);
    }

    void estimatesHaveNoDipNearTheEdge() {
        for (const long x : {1, 2, 3, 4, 6, 10}) {
            const Position position{x, 48, 48, 48};
            QVERIFY2(Advisor::shared().estimateRate(position) >
                         bestRate(position, Effort::Glance) - 1e-4,
                     position.text().c_str());
        }
    }

    void theBestProtocolSimplifiesToWhatASearchReaches() {
        const Simplified result = simplify(libraryEntry("best").load(), 20);
        QVERIFY(result.chosen() == result.fresh && result.fresh->summary().positions <= 20);
        QVERIFY(earnedBy(result.fresh) > 0.33805);
        QVERIFY(result.shrunk->summary().positions <= 20 &&
                earnedBy(result.shrunk) > Rational(1, 3));
        QCOMPARE(result.shrunk->protocol().title, "Shrunk from “The best known”");
        QCOMPARE(result.command, "splitgame-cli search --max-positions 20");
    }

    // Nodes that stand in for each other in one large step can form a cycle that earns nothing.
    void roughShrinkingKeepsMostOfTheGain() {
        const AnalysisPtr shrunk = simplify(libraryEntry("best").load(), 200).shrunk;
        QVERIFY(shrunk->summary().positions <= 200 && earnedBy(shrunk) > 0.336);
    }

    void workThatHasHadEnoughKeepsItsBest() {
        for (const char* id : {"cyclic", "three-players"}) {
            const AnalysisPtr before = libraryEntry(id).load();
            Impatient user(0.3);
            QVERIFY(earnedBy(tune(before, LineOfPlay(before->protocol().start), user.progress)
                                 .analysis) > earnedBy(before) + 1e-4);
            QVERIFY(std::ranges::is_sorted(user.reports) && user.enough.stop_requested());
        }
        const AnalysisPtr six = analyse(sample("six-rounds.split"));
        Impatient tidying(0.55);
        const AnalysisPtr tidied =
            tidy(six, LineOfPlay(six->protocol().start), 1000, tidying.progress).analysis;
        QVERIFY(largestEntry(*tidied) <= 1000 && earnedBy(tidied) > 0.336);
        QVERIFY(tidying.reports.back() < 0.6);

        const Analysis leaves({.start = {12, 12, 12, 12},
                               .splits = {readSplit("(12,12,12,12) >= (7,7,6,4) + (5,5,6,8)")}});
        const std::size_t all = finishLeaves(Advisor::shared(), leaves).size();
        const std::size_t some =
            finishLeaves(Advisor::shared(), leaves, Impatient(0).progress).size();
        QVERIFY(some > 0 && some < all);
    }
};

SPLITGAME_SUITE(BestKnownTest);

}  // namespace splitgame::test

#include "best_known_test.moc"
