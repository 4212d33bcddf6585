#include <rapidcheck.h>

#include "formats/writer.h"
#include "line/heaviest_lines.h"
#include "notation/words.h"
#include "protocol/editing.h"
#include "refine/gesture.h"
#include "refine/tidying.h"
#include "shipped/library.h"
#include "support/random_play.h"
#include "support/size.h"
#include "support/suite.h"

namespace splitgame::test {

/// Masses that follow from points: dragging, tuning and tidying; and changes that keep a shape.
class FloatProtocolTest : public QObject {
    Q_OBJECT

    static LineOfPlay startOf(const AnalysisPtr& analysis) {
        return LineOfPlay(analysis->protocol().start);
    }
    static double scoreOf(const AnalysisPtr& analysis) {
        return analysis->approximateRate(Graph::start);
    }

    static AnalysisPtr someProtocol(RandomPlay& play) {
        constexpr std::array shelved{"two-bit", "cyclic", "rounds-6", "lattice", "small-record"};
        return play.below(2) == 0 ? libraryEntry(shelved[play.below(sizeOf(shelved))]).load()
                                  : analyse(play.protocolThatPays(2, 1 + play.below(5)));
    }
    static Spot someSpot(RandomPlay& play) {
        return {static_cast<float>(play.below(121) - 10) / 100,
                static_cast<float>(play.below(121) - 10) / 100};
    }

private slots:
    void theTwoNumbersGiveTheirScores_data() {
        QTest::addColumn<double>("x");
        QTest::addColumn<double>("y");
        QTest::newRow("45/136") << 3.0 / 4 << 1.0 / 3;
        QTest::newRow("105/314") << 3.0 / 4 << 2.0 / 5;
        QTest::newRow("94/281") << 2.0 / 3 << 3.0 / 7;
        QTest::newRow("62/185") << 10.0 / 13 << 5.0 / 11;
    }
    void theTwoNumbersGiveTheirScores() {
        QFETCH(double, x);
        QFETCH(double, y);
        const AnalysisPtr before = analyse(sample("two-numbers.split"));
        Gesture gesture =
            Gesture::begin(before, HeaviestLines(before).to(Position{60, 180, 285, 228}).value(),
                           false, {1, 1})
                .value();
        QVERIFY(gesture.moveTo({static_cast<float>(x), static_cast<float>(y)}, 1e-4));
        const Analysis after(gesture.outcome().protocol);
        QCOMPARE(text(after.successProbability().value), QTest::currentDataTag());
        QCOMPARE(gesture.estimate(), after.approximateRate(Graph::start));
        QCOMPARE(after.protocol().splits.size(), 4);
    }

    void anUntouchedProtocolComesBackAsItWas() {
        QVERIFY(rc::check([](unsigned seed) {
            RandomPlay play(seed);
            const AnalysisPtr analysis = someProtocol(play);
            std::optional<FloatProtocol> made = FloatProtocol::of(analysis, startOf(analysis));
            RC_PRE(made.has_value());
            made->settle(fineTolerance);
            RC_ASSERT(made->rounded().protocol == analysis->protocol());
        }));
    }

    void randomDragsLeaveWhatTheirEstimatesSay() {
        std::array<int, 4> done{};
        for (unsigned seed = 0; seed < 400; ++seed) {
            RandomPlay play(seed);
            AnalysisPtr analysis = someProtocol(play);
            for (int drag = 0; drag < 3; ++drag) {
                const LineOfPlay line = HeaviestLines(analysis)
                                            .to(play.below(analysis->graph().size()))
                                            .continuedIn(*analysis);
                std::optional<Gesture> gesture =
                    Gesture::begin(analysis, line, play.below(4) == 0, someSpot(play));
                if (!gesture || !gesture->isFree() || !gesture->moveTo(someSpot(play), 0.02))
                    continue;
                const Gesture::Outcome outcome = gesture->outcome();
                const AnalysisPtr after = analyse(readProtocol(writeProtocol(outcome.protocol)));
                const std::string story = "seed " + std::to_string(seed) + "\n" +
                                          writeProtocol(analysis->protocol()) +
                                          writeProtocol(outcome.protocol);
                // Other splits and stopping early can only add to what the leading ones win.
                QVERIFY2(scoreOf(after) > gesture->estimate() - 1e-7, story.c_str());
                const int growth =
                    sizeOf(outcome.protocol.splits) - sizeOf(analysis->protocol().splits);
                QVERIFY2(growth <= sizeOf(analysis->graph().splitsAt(Graph::start)) +
                                       (gesture->kind() >= Gesture::Kind::Split ? 2 : 0),
                         story.c_str());
                QVERIFY2(outcome.line.movedTo(*after).position() == outcome.line.position(),
                         story.c_str());
                ++done[static_cast<int>(gesture->kind())];
                analysis = after;
            }
        }
        QVERIFY2(
            std::ranges::min(done) >= 10,
            qPrintable(QString("%1 %2 %3 %4").arg(done[0]).arg(done[1]).arg(done[2]).arg(done[3])));
    }

    void aDragKeepsACycleClosedAndLeavesNoLitter() {
        const AnalysisPtr cyclic = analyse(sample("cyclic.split"));
        Gesture gesture =
            Gesture::begin(cyclic, HeaviestLines(cyclic).to(Position{7, 7, 6, 4}).value(), false,
                           {0, -1})
                .value();
        QVERIFY(gesture.moveTo({0.5F, 0.385F}, 0.003));
        const Analysis after(gesture.outcome().protocol);
        QCOMPARE(after.summary().cycles, 1);
        QVERIFY(unattachedSplits(after.graph()).empty());
        QVERIFY(std::abs(after.approximateRate(Graph::start) - gesture.estimate()) < 1e-7);
    }

    void aDragSpoilsNoVariation() {
        Protocol protocol = sample("faults/pinwheel.split");
        const Position held{7, 21, 24, 24};
        protocol.splits.push_back(allowedSplit(held, 1, 24, Rational(108, 5), Rational(31, 35)));
        const AnalysisPtr before = analyse(protocol);
        for (const SplitId leading : {2, 5}) {
            const LineOfPlay line =
                HeaviestLines(before).to(held).value().goingOnWith(*before, leading);
            Gesture gesture = Gesture::begin(before, line, false, {-1, 0}).value();
            QVERIFY(gesture.moveTo({0.7F, 0.5F}, 1e-3));
            const Gesture::Outcome outcome = gesture.outcome();
            const Graph after(outcome.protocol);
            const std::span<const SplitId> ids =
                after.splitsAt(after.find(outcome.line.position()));
            QCOMPARE(ids.size(), 2);
            for (const SplitId id : ids) {
                const Split split = after.split(id).orientedLike(outcome.line.position());
                QVERIFY2(split.speaker() == 1 && givenUp(split) < 1e-9, split.text().c_str());
            }
            if (leading != 2) continue;
            const Split variation = after.split(ids[1]).orientedLike(outcome.line.position());
            QVERIFY(std::abs(variation.chanceOfLeft(3).get_d() - 0.9) < 1e-9);
            QVERIFY(std::abs(variation.chanceOfLeft(0).get_d() - 31.0 / 35) < 1e-9);
        }
    }

    void aFirstDragGivesNothingUp() {
        const auto dragged = [](const Position& start, Spot heading, Spot to) {
            const AnalysisPtr before = analyse({.start = start});
            Gesture gesture = Gesture::begin(before, startOf(before), false, heading).value();
            return analyse(gesture.moveTo(to, 1e-3) ? gesture.outcome().protocol : Protocol());
        };
        for (const AnalysisPtr& opened :
             {dragged({3, 3, 2, 2}, {1, 0}, {1, 0.5F}), dragged({3, 3, 2, 2}, {0, 1}, {0.5F, 1})}) {
            QCOMPARE(opened->protocol().splits.size(), 2);
            QCOMPARE(text(opened->successProbability().value), "1/3");
        }
        RandomPlay play(5);
        int splits = 0;
        for (int trial = 0; trial < 200; ++trial) {
            const int alice = 1 + play.below(6), bob = 1 + play.below(6);
            const Position start = trial % 2 == 0 ? Position{alice, alice, bob, bob}
                                                  : Position{alice, 1 + play.below(6), bob, 3};
            const AnalysisPtr after = dragged(start, someSpot(play), someSpot(play));
            for (const Split& split : after->protocol().splits) {
                QVERIFY2(givenUp(split) < 1e-9, split.text().c_str());
                ++splits;
            }
        }
        QVERIFY(splits >= 200);
    }

    void tuningFindsTheBestFourRounds() {
        const AnalysisPtr before = analyse(sample("four-rounds.split"));
        int frames = 0;
        const Reworked tuned =
            tune(before, startOf(before), {}, [&](const Reworked& /*step*/) { ++frames; });
        QVERIFY(tuned.analysis->successProbability().value >= Rational(335'216, 1'000'000));
        QCOMPARE(tuned.analysis->protocol().splits.size(), 4);
        QVERIFY(frames >= 5);
        QVERIFY(tune(tuned.analysis, startOf(before)).analysis == tuned.analysis);
    }

    void tuningLeavesNoDeadBranch() {
        for (const int players : {2, 3}) {
            int shortened = 0;
            for (unsigned seed = 0; seed < 60; ++seed) {
                RandomPlay play(seed);
                const AnalysisPtr before =
                    analyse(analyse(play.protocolThatPays(players, 3 + play.below(5)))->reduced());
                const auto [after, line] = tune(before, startOf(before).continuedIn(*before));
                const std::string story = writeProtocol(before->protocol());
                QVERIFY2(after->summary().splits == sizeOf(after->protocol().splits),
                         story.c_str());
                QVERIFY2(scoreOf(after) >= scoreOf(before), story.c_str());
                for (const Turn& turn : line.turns())
                    QVERIFY(isSameMove(after->protocol().splits.at(turn.step.split), turn.split));
                shortened += after->summary().splits < before->summary().splits ? 1 : 0;
            }
            QVERIFY(shortened > 0);
        }
    }

    void tidyingKeepsMostOfTheScore() {
        for (const auto& [file, largest, least] : {std::tuple("four-rounds.split", 60, 0.3351),
                                                   std::tuple("six-rounds.split", 1000, 0.3370)}) {
            const AnalysisPtr before = analyse(sample(file)),
                              after = tidy(before, startOf(before), largest).analysis;
            QVERIFY2(scoreOf(after) >= least && largestEntry(*after) <= largest, file);
            QCOMPARE(after->summary().rounds, before->summary().rounds);
        }
        const AnalysisPtr twoBit = analyse(sample("two-bit.split")),
                          three = analyse(sample("three-players.split"));
        VERIFY_CONTAINS(errorOf([&] { tidy(twoBit, startOf(twoBit), 2); }), "entries up to 2");
        const AnalysisPtr tidied = tidy(three, startOf(three), 60).analysis;
        QVERIFY(largestEntry(*tidied) <= 60 && scoreOf(tidied) >= scoreOf(three));
    }

    void tuningNeverLosesAndTidyingKeepsItsLimit() {
        int tidied = 0;
        for (unsigned seed = 0; seed < 60; ++seed) {
            RandomPlay play(seed);
            const AnalysisPtr before =
                analyse(analyse(play.protocolThatPays(2, 2 + play.below(3)))->reduced());
            QVERIFY(tune(before, startOf(before)).analysis->successProbability().value >=
                    before->successProbability().value);
            AnalysisPtr after;
            if (!errorOf([&] { after = tidy(before, startOf(before), 40).analysis; }).isEmpty())
                continue;
            QVERIFY2(largestEntry(*after) <= 40, writeProtocol(before->protocol()).c_str());
            tidied += after->summary().splits > 0 ? 1 : 0;
        }
        QVERIFY(tidied >= 8);
    }

    void aChangeKeepsTheShape() {
        QVERIFY(rc::check([](unsigned seed) {
            RandomPlay play(seed);
            const AnalysisPtr before =
                play.below(3) == 0 ? analyse(play.protocolThatPays(3, 3)) : someProtocol(play);
            const SplitId id = play.below(sizeOf(before->protocol().splits));
            const Split replacement = play.split(before->graph().split(id).whole(), 7);
            const Graph after(withReplacedSplit(*before, id, replacement));
            RC_ASSERT(findSplit(after.protocol(), replacement) != none);
            RC_ASSERT(after.protocol().splits.size() <= before->protocol().splits.size() + 2);
            RC_ASSERT(!unattachedSplits(before->graph()).empty() ||
                      unattachedSplits(after).empty());
        }));
    }

    void aNameLivesInTheNote() {
        const Split plain = readSplit("(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)").withNote("Why not?");
        const Split named = withName(withName(plain, "First"), "TwoBit");
        QCOMPARE(variationText(readProtocol(writeProtocol({.splits = {named}})).splits[0], 1),
                 "b) TwoBit");
        QVERIFY(withName(named, "") == plain);
    }
};

SPLITGAME_SUITE(FloatProtocolTest);

}  // namespace splitgame::test

#include "float_protocol_test.moc"
