#include "ceiling/many_player_ceiling.h"
#include "constructions/constructions.h"
#include "formats/writer.h"
#include "hints/hints.h"
#include "refine/simplifier.h"
#include "refine/tidying.h"
#include "search/levels/envelope.h"
#include "search/levels/level_table.h"
#include "search/search.h"
#include "shipped/library.h"
#include "support/random_play.h"
#include "support/size.h"
#include "support/suite.h"

namespace splitgame::test {

/// More than two players.
class ManyPlayersTest : public QObject {
    Q_OBJECT

    static double rateOf(const Protocol& protocol) {
        return Analysis(protocol).approximateRate(Graph::start);
    }
    static double rateOf(const AnalysisPtr& analysis) {
        return analysis->approximateRate(Graph::start);
    }

private slots:
    void theVoteEarnsItsFormula() {
        for (int players = 2; players <= maxPlayers; ++players) {
            Integer wins = 0;
            for (int zeros = 0; zeros <= players; ++zeros)
                wins += binomial(players, zeros) * (std::max(zeros, players - zeros) - 1);
            const Analysis analysis(vote(players));
            QCOMPARE(text(analysis.successProbability().value),
                     text(fraction(wins, players << players)));
            QVERIFY(sizeOf(analysis.protocol().splits) <= players * players);
        }
    }

    void droppingOutNearsItsLimit() {
        for (const auto& [players, limit] :
             {std::pair(4, 0.46875), {6, 0.51042}, {7, 0.52121}, {8, 0.53027}, {16, 0.55536}}) {
            const Position start = Position::uniform(players);
            QVERIFY(std::abs(droppingOutLimit(start.portions()) - limit) < 1e-5);
            const double rate = rateOf(droppingOut(start, greatPatience));
            QVERIFY(rate < limit + 1e-5 && rate > limit - 1.2e-4);
            QVERIFY(rateOf(droppingOut(start, 3)) < rate);
        }
    }

    void droppingOutWorksFromAnyPosition() {
        RandomPlay play(19);
        for (int index = 0; index < 40; ++index) {
            const Position start = play.position(3 + play.below(5));
            QVERIFY(rateOf(droppingOut(start, greatPatience)) >
                    droppingOutLimit(start.portions()) - 3e-4);
        }
    }

    void noSplitRaisesTheCeilingAndStoppingStaysBelowIt() {
        RandomPlay play(34);
        for (int index = 0; index < 4000; ++index) {
            const Position whole = play.position(2 + play.below(index % 10 == 0 ? 15 : 3));
            const Split split = play.split(whole);
            Rational after = 0;
            for (const Position& part : split.parts()) after += manyPlayerCeiling(part);
            QVERIFY2(after <= manyPlayerCeiling(split.whole()), split.text().c_str());
            QVERIFY2(whole.stopPayoff() <= manyPlayerCeiling(whole), whole.text().c_str());
        }
        QCOMPARE(text(manyPlayerCeiling(Position::uniform(2)) / 4), "3/8");
        QCOMPARE(text(manyPlayerCeiling(Position::uniform(3)) / 6), "1/2");
        QCOMPARE(text(manyPlayerCeiling(Position::uniform(16)) / 32), "45/64");
    }

    void theLibraryLiesBetweenDroppingOutAndTheCeiling() {
        for (const LibraryEntry& entry : library()) {
            const AnalysisPtr analysis = entry.load();
            QCOMPARE(analysis->protocol().start.players(), entry.players);
            if (!entry.id.starts_with("best-")) continue;
            QVERIFY(rateOf(analysis) >
                    droppingOutLimit(analysis->protocol().start.portions()) + 0.005);
            for (const NodeId node : analysis->components().nodes()) {
                const Position& position = analysis->graph().position(node);
                QVERIFY(analysis->valueOf(position).value <= manyPlayerCeiling(position));
            }
        }
        QVERIFY(rateOf(libraryEntry("best-16").load()) > 0.5644);
    }

    void theEnvelopeIsTheBestOfAllTriangles() {
        const std::vector levels{0.0, 0.5, 0.7, 1.0, 1.4};
        std::mt19937 random(5);
        Envelope envelope(levels);
        for (int round = 0; round < 20; ++round) {
            std::vector<double> values(25);
            for (int point = 1; point < 25; ++point)
                values[point] = std::max(point >= 5 ? values[point - 5] : 0,
                                         point % 5 > 0 ? values[point - 1] : 0) +
                                static_cast<double>(random() % 3);
            envelope.fit(values);
            for (int point = 0; point < 25; ++point) {
                double best = values[point];
                for (int corners = 0; corners < 25 * 25 * 25; ++corners) {
                    const std::array at{corners / 625, corners / 25 % 25, corners % 25};
                    if (at[0] >= at[1] || at[1] >= at[2]) continue;
                    const std::array<double, 3> weights = envelope.weightsOf(point, at);
                    if (std::ranges::all_of(
                            weights, [](double weight) { return weight > -1e-9 && weight < 2; }) &&
                        std::abs(weights[0] + weights[1] + weights[2] - 1) < 1e-9)
                        best =
                            std::max(best, weights[0] * values[at[0]] + weights[1] * values[at[1]] +
                                               weights[2] * values[at[2]]);
                }
                QVERIFY(std::abs(envelope.at(point).value().value - best) < 1e-7);
            }
        }
    }

    void aTablesPromiseIsProvedFromAnyStart() {
        const Workers workers(2);
        LevelTable table(4, 3, workers, {});
        while (table.sweep(workers, {}) > 1e-6) {
        }
        RandomPlay play(7);
        for (int index = 0; index < 25; ++index) {
            const Position start = index == 0 ? Position{2, 1, 0, 1, 2, 2, 1, 0} : play.position(4);
            const Protocol protocol = table.planFrom(start, {}).protocol(1e-7);
            QVERIFY(protocol.start == start);
            QVERIFY2(rateOf(protocol) > table.estimate(start.portions()) - 1e-6,
                     start.text().c_str());
        }
    }

    void aGridGivesTheSameOnAnyNumberOfThreads() {
        const auto found = [](int threads) {
            return Search({.engine = EngineKind::Levels,
                           .start = Position::uniform(7),
                           .size = 2,
                           .threads = threads})
                .run()
                .optimized.analysis;
        };
        QCOMPARE(writeProtocol(found(1)->protocol()), writeProtocol(found(3)->protocol()));
        QVERIFY(rateOf(found(1)) > 0.534);
    }

    void noSearchGivesLessThanDroppingOut() {
        for (const EngineKind engine : {EngineKind::Lattice, EngineKind::Levels}) {
            const SearchOptions options{
                .engine = engine, .start = Position::uniform(11), .seconds = 0.01};
            QVERIFY(rateOf(Search(options).run().optimized.analysis) > 0.5453);
        }
    }

    void tuningGainsAndKeepsNotesAndVariations() {
        Protocol protocol = libraryEntry("three-players").load()->protocol();
        protocol.splits[3] = protocol.splits[3].withNote("mine");
        const Split variation = readSplit("(2,2,2,2,2,2) >= (2,0,1,1,1,1) + (0,2,1,1,1,1)");
        protocol.splits.push_back(variation);
        const AnalysisPtr before = analyse(protocol);
        const Reworked tuned =
            tune(before, LineOfPlay(protocol.start).continuedIn(*before).atDepth(3));
        // This shape's local best lies 8.2·10⁻⁴ higher, so a second tuning has nothing left.
        QVERIFY(rateOf(tuned.analysis) > rateOf(before) + 8e-4);
        QVERIFY(rateOf(tune(tuned.analysis, tuned.line).analysis) < rateOf(tuned.analysis) + 1e-5);
        // Nine splits no longer pay or only part a crumb, and go. Only the variation is unplayed.
        QCOMPARE(tuned.analysis->protocol().splits.size(), protocol.splits.size() - 9);
        QCOMPARE(tuned.analysis->summary().splits + 1, sizeOf(tuned.analysis->protocol().splits));
        QCOMPARE(tuned.analysis->protocol().splits[3].note(), "mine");
        QVERIFY(tuned.analysis->protocol().splits.back() == variation);
        QCOMPARE(tuned.line.depth(), 3);
    }

    void tuningNeverLosesAndSimplifyingKeepsItsLimit() {
        RandomPlay play(3);
        for (int index = 0; index < 40; ++index) {
            const AnalysisPtr before =
                analyse(play.protocolThatPays(3 + play.below(3), 1 + play.below(15)));
            QVERIFY(rateOf(tune(before, LineOfPlay(before->protocol().start)).analysis) >=
                    rateOf(before));
            const int most = 1 + play.below(5);
            QVERIFY(Simplifier(before).shrinkTo(most)->summary().positions <= most);
        }
    }

    void simplifyingLosesLessThanStoppingEarly() {
        const AnalysisPtr large = libraryEntry("three-players").load();
        QVERIFY(rateOf(Simplifier(large).shrinkTo(30)) >
                rateOf(Simplifier(large, true).shrinkTo(30)) + 0.003);
    }

    void hintsAndFinishesAreNeverBelowDroppingOut() {
        RandomPlay play(11);
        for (const int players : {3, 3, 4, 5, 9, 16}) {
            for (const Position& position : {Position::uniform(players), play.position(players)}) {
                const double floor = droppingOutLimit(position.portions()) - 3e-4;
                QVERIFY(rateOf(Advisor::shared().finish(position)) > floor);
                const std::vector<Suggestion> hints = suggestSplits(Advisor::shared(), position);
                QVERIFY(!hints.empty() || floor < approximateStopPayoff(position.portions()));
                for (const Suggestion& hint : hints)
                    QVERIFY(hint.rate > floor && hint.split.whole() == position);
            }
        }
    }
};

SPLITGAME_SUITE(ManyPlayersTest);

}  // namespace splitgame::test

#include "many_players_test.moc"
