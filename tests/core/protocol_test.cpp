#include "protocol/editing.h"
#include "protocol/insights.h"
#include "protocol/linear_program.h"
#include "support/random_play.h"
#include "support/size.h"
#include "support/suite.h"

namespace splitgame::test {

class ProtocolTest : public QObject {
    Q_OBJECT
private slots:
    void aChangeCarriesAContinuationThatAVariationShares() {
        const Analysis before(sample("faults/shared-continuation.split"));
        const Analysis after(
            withReplacedSplit(before, 2, readSplit("(12,12,12,12) >= (7,7,5,4) + (5,5,7,8)")));
        QCOMPARE(text(after.valueOf(Position{5, 5, 7, 8}).value), "8");
        QCOMPARE(after.protocol().splits.size(), before.protocol().splits.size());
        QCOMPARE(text(after.valueOf(Position{8, 8, 4, 4}).value), "8");
    }

    void aChangeCarriesWhatLiesBelowADrop() {
        const Analysis before(
            readProtocol("(2,2,3,4) >= (1,1,2,3) + (1,1,1,1)\n(1,1,2,3) >= (1,1,2,2)\n(1,1,2,2) >= "
                         "(1,0,1,1) + (0,1,1,1)"));
        const Analysis after(
            withReplacedSplit(before, 0, readSplit("(2,2,3,4) >= (1,1,3,3) + (1,1,0,1)")));
        QCOMPARE(text(after.valueOf(Position{1, 1, 3, 3}).value), "2");
    }

    void samplesHaveTheirValues_data() {
        QTest::addColumn<QString>("value");
        QTest::addColumn<int>("positions");
        QTest::addColumn<int>("splits");
        QTest::addColumn<int>("rounds");
        QTest::newRow("two-bit") << "1/3" << 3 << 2 << 2;
        QTest::newRow("cyclic") << "449/1344" << 18 << 14 << -1;
        QTest::newRow("four-rounds") << "60/179" << 7 << 4 << 4;
        QTest::newRow("traps") << "1/3" << 3 << 2 << 2;
        QTest::newRow("three-players") << "1943/4608" << 25 << 17 << -1;
    }

    void samplesHaveTheirValues() {
        const Analysis analysis(sample(QTest::currentDataTag() + QString(".split")));
        QVERIFY(analysis.successProbability().exact);
        QTEST(text(analysis.successProbability().value), "value");
        QTEST(analysis.summary().positions, "positions");
        QTEST(analysis.summary().splits, "splits");
        QTEST(analysis.summary().rounds.value_or(-1), "rounds");
    }

    void theCyclicProtocolIsAsPublished() {
        const Analysis analysis(sample("cyclic.split"));
        const NodeId head = analysis.graph().find({7, 7, 6, 4});
        QCOMPARE(text(analysis.valueOf(Position{7, 7, 6, 4}).value), "225/28");
        QCOMPARE(text(analysis.valueOf(Position{1, 2, 1, 2}).value), "13/6");
        QCOMPARE(text(analysis.returning(head).exact.value_or(0)), "2/9");
        QCOMPARE(analysis.flow(head), 0.5 * 9 / 7);
        QCOMPARE(48 * unrolledValues(analysis, head, 3)[3], 449.0 / 28 - 57.0 / 28 * 8 / 729);
        const std::vector<Cycle> cycles = listCycles(analysis);
        QCOMPARE(sizeOf(cycles), 1);
        QCOMPARE(sizeOf(cycles[0].members), 4);
        QCOMPARE(sizeOf(cycles[0].loops[0].steps), 3);
        QCOMPARE(text(cycles[0].loops[0].returning), "1/9");
    }

    void roundsAreCountedAndPayoffAddsUp() {
        const RoundStatistics statistics = roundStatistics(Analysis(sample("two-bit.split")));
        QCOMPARE(sizeOf(statistics.ending), 3);
        QCOMPARE(statistics.ending[2], 1.0);
        QCOMPARE(statistics.payoff[2], 1.0 / 3);
        const Analysis dropping(
            readProtocol("(2,1,2,2) >= (1,1,2,2)\n(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)\nstart "
                         "(1,1,2,3)\n(1,1,2,3) >= (1,1,2,2)"));
        QCOMPARE(dropping.summary().rounds.value_or(-1), 1);
        QCOMPARE(dropping.summary().expectedRounds, 1.0);
    }

    void aTightCycleGetsItsTrueValue_data() {
        QTest::addColumn<int>("padding");
        QTest::addColumn<QString>("leak");
        QTest::newRow("exact") << 0 << "1000000000";
        QTest::newRow("too large to be exact") << 21'000 << "1000000000";
        QTest::newRow("beyond doubles") << 21'000 << "1000000000000000000000000000000";
    }

    // Bob peels a sliver off (1,1,2,2); Alice peels one off the rest, which comes back to the ray.
    void aTightCycleGetsItsTrueValue() {
        QFETCH(int, padding);
        QFETCH(QString, leak);
        const Rational e = 1 / Rational(leak.toStdString());
        const auto at = [](const std::vector<Rational>& entries) { return Position(entries); };
        const Position start{1, 1, 2, 2}, middle = at({1 - e, 1, 2 - e, 2 - e});
        Protocol protocol{.start = start,
                          .splits = {{start, {at({e, 0, e, e}), middle}},
                                     {middle, {at({0, e, e, e}), start.scaled(1 - e)}}}};
        for (int index = 0; index < padding; ++index)
            protocol.splits.push_back({{index + 9, 1, 1, 1}, {{1, 0, 0, 0}}});
        const Analysis analysis(protocol);
        QCOMPARE(analysis.successProbability().exact, padding == 0);
        QVERIFY(analysis.successProbability().value <= Rational(1, 3));
        QVERIFY(analysis.successProbability().value > Rational(1, 3) - 1e-15);
        QVERIFY(std::abs(analysis.summary().expectedRounds * e.get_d() / 2 - 1) < 1e-6);
    }

    void aLongChainDoesNotOverflowTheStack() {
        constexpr int length = 200'000;
        Protocol chain{.start = {1, 1, 2, length + 2}};
        for (int extra = length; extra > 0; --extra)
            chain.splits.push_back({{1, 1, 2, extra + 2}, {{1, 1, 2, extra + 1}}});
        chain.splits.push_back(readSplit("(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)"));
        const Analysis analysis(chain);
        QCOMPARE(analysis.summary().splits, length + 1);
        QVERIFY(abs(analysis.valueOf(chain.start).value - 2) < 1e-6);
    }

    void optimizingKeepsOnlyTheStrategy() {
        const Optimized optimized = optimize(analyse(sample("traps.split")));
        QCOMPARE(optimized.constraintsBefore, 8);
        QCOMPARE(sizeOf(optimized.analysis->protocol().splits), 2);
        QCOMPARE(text(optimized.analysis->successProbability().value), "1/3");
        QCOMPARE(optimize(analyse({})).constraintsAfter(), 0);
    }

    void theSimplexFindsWhatTheSweepsMiss() {
        // All but 10⁻⁶⁰ of the start comes back at once, so no sweep sees what the rest earns.
        const Rational trace = fraction(1, Integer("1" + std::string(60, '0')));
        Protocol protocol = sample("two-bit.split");
        protocol.start = {3, 3, 3, 4};
        protocol.splits.emplace_back(protocol.start, std::vector{protocol.start.scaled(1 - trace),
                                                                 Position::uniform(2, 3 * trace)});
        const AnalysisPtr swept = analyse(protocol, {}, Precision::Bounds);
        QCOMPARE(swept->summary().splits, 0);
        QCOMPARE(text(optimize(swept).analysis->successProbability().value), "4/13");
    }

    void replacingASplitCarriesTheWorkBelow() {
        const Analysis twoBit(sample("two-bit.split"));
        const Protocol edited =
            withReplacedSplit(twoBit, 0, readSplit("(4,4,4,4) >= (3,3,1,1) + (1,1,3,3)"));
        QCOMPARE(sizeOf(edited.splits), 2);
        QCOMPARE(text(Analysis(edited).valueOf(Position{1, 1, 3, 3}).value), "2");

        // A part that led back to the start still does, by one split that gives up mass.
        const Analysis looping(
            readProtocol("(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)\n(2,2,1,1) >= (1,1,1,1) + (1,1,0,0)"));
        QCOMPARE(
            sizeOf(withReplacedSplit(looping, 1, readSplit("(4,4,2,2) >= (3,1,1,1) + (1,3,1,1)"))
                       .splits),
            3);

        // A cycle moves whole, and a position that two splits share stays shared.
        const Analysis cyclic(sample("cyclic.split"));
        const Analysis changed(
            withReplacedSplit(cyclic, 0, readSplit("(12,12,12,12) >= (7,7,6,5) + (5,5,6,7)")));
        QVERIFY(unattachedSplits(changed.graph()).empty());
        QCOMPARE(changed.protocol().splits.size(), cyclic.protocol().splits.size());
        QCOMPARE(changed.graph().move(12).to[0], changed.graph().find({7, 7, 6, 5}));
        for (const Split& split : changed.protocol().splits)
            QVERIFY(split.text().find('/') == std::string::npos);
    }

    void theGraphNumbersRaysAsTheyCome() {
        // Unrelated splits have about three rays each, so the table must grow.
        RandomPlay play(9);
        Protocol protocol;
        std::unordered_map<Ray, NodeId> nodes{{Ray(protocol.start), Graph::start}};
        for (int index = 0; index < 2000; ++index) {
            const Split& split = protocol.splits.emplace_back(
                play.split(play.position(2, index % 3 == 0 ? 5 : 1 << 30)));
            nodes.try_emplace(Ray(split.whole()), sizeOf(nodes));
            for (const Position& part : split.parts()) {
                if (!part.isZero()) nodes.try_emplace(Ray(part), sizeOf(nodes));
            }
        }
        const Graph graph(protocol);
        QCOMPARE(graph.size(), sizeOf(nodes));
        for (const auto& [ray, node] : nodes) {
            QVERIFY(Ray(graph.position(node)) == ray);
            QCOMPARE(graph.find(graph.position(node).mirrored(play.symmetry(2))), node);
        }
        QCOMPARE(graph.find(Position(1, {1, 2, 3, Integer(1) << 50})), none);
    }

    void aProofIsTakenOverOnlyForTheSameMoves() {
        const Analysis cyclic(sample("cyclic.split"));
        Protocol changed = cyclic.protocol();
        changed.splits[0] = changed.splits[0].withNote("A note");
        const Analysis reworded(changed, cyclic);
        QCOMPARE(reworded.protocol().splits[0].note(), "A note");
        QCOMPARE(reworded.successProbability().value, Rational(449, 1344));
        changed.splits.pop_back();
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, Analysis(changed, cyclic));
    }
};

SPLITGAME_SUITE(ProtocolTest);

}  // namespace splitgame::test

#include "protocol_test.moc"
