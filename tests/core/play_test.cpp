#include <QFileInfo>

#include "ceiling/landmarks.h"
#include "hints/finishing.h"
#include "hints/hints.h"
#include "hints/reuse.h"
#include "play/conversation.h"
#include "play/dialogue.h"
#include "protocol/editing.h"
#include "shipped/library.h"
#include "shipped/shipped_ceiling.h"
#include "support/random_play.h"
#include "support/resources.h"
#include "support/size.h"
#include "support/suite.h"

namespace splitgame::test {

class PlayTest : public QObject {
    Q_OBJECT

    static void addLibrary() {
        QTest::addColumn<double>("least");
        QTest::addColumn<int>("rounds");
        const std::map<std::string, std::pair<double, int>> claims{
            {"silence", {0.25, 0}},
            {"two-bit", {0.33333333, 2}},
            {"leaky", {0.2727, 3}},
            {"cyclic", {0.33407738, -1}},
            {"rounds-4", {0.3351351, 4}},
            {"rounds-5", {0.3364485, 5}},
            {"rounds-6", {0.3371647, 6}},
            {"rounds-8", {0.3378784, 8}},
            {"ladder-2", {0.3369098, 7}},
            {"ladder-6", {recordLandmark.value, 31}},
            {"lattice", {0.33680555, -1}},
            {"small-record", {recordLandmark.value, -1}},
            {"best", {0.3387974, -1}},
            {"three-by-hand", {0.42113, -1}},
            {"three-players", {0.43118298, -1}},
            {"four-players", {0.47268822, -1}},
            {"vote", {0.48749, 5}},
            {"dropping-out", {0.46863, -1}},
            {"best-3", {0.437726, -1}},
            {"best-4", {0.486977, -1}},
            {"best-5", {0.516435, -1}},
            {"best-6", {0.535671, -1}},
            {"best-7", {0.544573, -1}},
            {"best-8", {0.553172, -1}},
            {"best-16", {0.566618, -1}}};
        for (const LibraryEntry& entry : library())
            QTest::newRow(entry.id.c_str())
                << claims.at(entry.id).first << claims.at(entry.id).second;
    }

private slots:
    void thePlayersAnnounceABitThatSomebodyCanHold() {
        QCOMPARE(bitToAnnounce(readPosition("(0,1,0,0)")), 1);
        QCOMPARE(bitToAnnounce(readPosition("(1,0,0,0)")), 0);
        const AnalysisPtr without = analyse(readProtocol("start (0,1,1,1)"));
        QVERIFY(Dialogue(without, 0, 1).secret() != 0);
    }

    void onlyASplitThatPlayTriesIsSaidToBeTried() {
        const std::string idle =
            passedOver(Analysis(readProtocol("(2,2,2,2) >= (1,1,1,1) + (1,1,1,1)")));
        VERIFY_CONTAINS(QString::fromStdString(idle), "since stopping there earns no less");
    }

    void aPositionOfKnownValueGetsItsOneSplit() {
        const Position position{285, 228, 60, 180};
        const std::vector<Suggestion> suggestions = suggestSplits(Advisor::shared(), position);
        QCOMPARE(suggestions.size(), 1U);
        QCOMPARE(suggestions[0].rate * 753, 240.0);
        QCOMPARE(estimateLoss(Advisor::shared(), suggestions[0].split), 0.0);
        QCOMPARE(text(Advisor::shared().bestKnown(position, Effort::Best).value), "240");
        QCOMPARE(text(Analysis(Advisor::shared().finish(position)).valueOf(position).value), "240");
    }

    void leavesInAVariationAreFinishedToo() {
        const Protocol protocol = withSplits(sample("two-bit.split"),
                                             {readSplit("(12,12,12,12) >= (7,7,6,4) + (5,5,6,8)")});
        const Analysis finished(
            withSplits(protocol, finishLeaves(Advisor::shared(), Analysis(protocol))));
        QVERIFY(finished.valueOf(Position{7, 7, 6, 4}).value >= 8);
    }

    void libraryProtocolsAreProved_data() { addLibrary(); }
    void libraryProtocolsAreProved() {
        QFETCH(double, least);
        QFETCH(int, rounds);
        const std::string id = QTest::currentDataTag();
        const AnalysisPtr analysis = libraryEntry(id).load();
        QVERIFY(analysis->successProbability().value >= least);
        if (rounds >= 0) QCOMPARE(analysis->summary().rounds.value_or(-1), rounds);
        QVERIFY(
            QFileInfo(QString::fromStdString(resourcePath("library/" + id + ".split"))).size() <=
            5'000'000);
        for (NodeId node = 0; node < analysis->graph().size(); ++node) {
            const Position& position = analysis->graph().position(node);
            QVERIFY2(analysis->valueOf(position).value <= shippedCeiling().bounds.at(position),
                     position.text().c_str());
        }
    }

    void simulationAgreesWithTheProof_data() { addLibrary(); }
    void simulationAgreesWithTheProof() {
        const AnalysisPtr analysis = libraryEntry(QTest::currentDataTag()).load();
        const Simulation simulation = simulate(Script(analysis), 200'000, 7);
        double dropped = 0;
        for (const NodeId node : analysis->components().nodes()) {
            const SplitId id = analysis->strategy()[node];
            if (id != none)
                dropped +=
                    analysis->flow(node) * Rational(analysis->graph().split(id).droppedMass() /
                                                    analysis->graph().split(id).whole().mass())
                                               .get_d();
        }
        const double excess = simulation.successRate() - analysis->approximateRate(Graph::start);
        QVERIFY(excess > -4 * simulation.standardError());
        QVERIFY(excess < 4 * simulation.standardError() + dropped);
    }

    void massThatIsGivenUpPlaysOnWithTheLastPart_data() {
        QTest::addColumn<QString>("left");
        QTest::addColumn<QString>("right");
        QTest::newRow("(5,4,2,2) >= (1,1,1,1) + (3,3,1,1)") << "(1,1,1,1)" << "(4,3,1,1)";
        // Bob does not know Alice's bit, so he sends a quarter of both her entries left.
        QTest::newRow("(5,4,1,3) >= (1,1,1,0) + (3,3,0,3)") << "(1.25,1,1,0)" << "(3.75,3,0,3)";
        QTest::newRow("(5,4,1,3) >= (4,4,1,3)") << "(5,4,1,3)" << "(0,0,0,0)";
        QTest::newRow("(5,4,1,3) >= (0,0,0,0) + (4,4,1,3)") << "(0,0,0,0)" << "(5,4,1,3)";
    }
    void massThatIsGivenUpPlaysOnWithTheLastPart() {
        QFETCH(QString, left);
        QFETCH(QString, right);
        const Split split = readSplit(QTest::currentDataTag());
        Random random(1);
        constexpr int plays = 26'000;
        std::array<std::array<int, 4>, 2> arrived{};
        for (int play = 0; play < plays; ++play) {
            const int secret = drawSecret(split.whole(), random);
            ++arrived[drawPart(split, secret, random).value()][secret];
        }
        for (int part = 0; part < 2; ++part) {
            const QStringList wanted = (part == 0 ? left : right).mid(1).chopped(1).split(',');
            for (int entry = 0; entry < 4; ++entry)
                QVERIFY(std::abs(13.0 * arrived[part][entry] / plays - wanted[entry].toDouble()) <
                        0.12);
        }
    }

    void bothKindsOfPlayWinWithMassThatIsGivenUp() {
        // Half of Alice's 1s are in neither part. They go right, which then wins 2 and not 1.
        const AnalysisPtr analysis = analyse(
            {.start = {2, 2, 4, 4}, .splits = {readSplit("(2,2,4,4) >= (2,0,2,2) + (0,1,2,2)")}});
        QCOMPARE(text(analysis->successProbability().value), "1/4");
        constexpr int plays = 20'000;
        int wins = 0;
        for (int seed = 0; seed < plays; ++seed) {
            const Dialogue dialogue(analysis, std::nullopt, seed);
            const int secret = dialogue.secret();
            QVERIFY(!dialogue.leftTheProtocol());
            wins +=
                dialogue.announcedBit() == secret % 2 && dialogue.accused() != secret / 2 ? 1 : 0;
        }
        QVERIFY(std::abs(1.0 * wins / plays - 1.0 / 3) < 0.012);
        QVERIFY(std::abs(simulate(Script(analysis), plays, 1).successRate() - 1.0 / 3) < 0.012);
    }

    void onlyAnAnswerThatIsNeverGivenLeavesTheProtocol() {
        const AnalysisPtr analysis = analyse(
            {.start = {1, 1, 2, 2}, .splits = {readSplit("(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)")}});
        for (const int holds : {0, 1, 2}) {
            for (const int part : {0, 1}) {
                Dialogue dialogue(analysis, holds, 1);
                dialogue.answer(0, part);
                QCOMPARE(dialogue.leftTheProtocol(), holds == 1 - part);
            }
        }
    }

    void playersAndBitsKeepTheirNames() {
        // No mass is dropped, so Eve's belief must be the part itself, under the true names.
        Protocol protocol = sample("four-rounds.split");
        RandomPlay play(3);
        for (Split& split : protocol.splits)
            split = split.at(split.whole().mirrored(play.symmetry(2)).scaled(3));
        Script script(analyse(protocol));
        Random random(5);
        for (int game = 0; game < 50; ++game) {
            Conversation conversation(script, random);
            while (!conversation.hasEnded()) {
                const std::vector<double> before = conversation.belief();
                const int silent = 2 - 2 * conversation.speak(random).speaker;
                const std::span<const double> after = conversation.belief();
                QVERIFY(std::abs(before[silent] * after[silent + 1] -
                                 before[silent + 1] * after[silent]) < 1e-12);
                QVERIFY(after[conversation.secret()] > 0);
            }
            const int bit = conversation.announcedBit();
            QCOMPARE(std::min(conversation.belief()[bit], conversation.belief()[2 + bit]),
                     script.analysis().approximateRate(conversation.node()));
        }
    }

    void suggestionsAreGoodAndSimple() {
        const Advisor& advisor = Advisor::shared();
        QVERIFY(suggestSplits(advisor, {4, 5, 3, 0}).empty());
        for (const Position& position :
             {Position{12, 12, 12, 12}, Position{7, 7, 6, 4},
              readPosition("(0.3141, 0.2718, 0.1414, 0.1732)"), Position::uniform(3)}) {
            const std::vector<Suggestion> suggestions = suggestSplits(advisor, position);
            QVERIFY(!suggestions.empty() && sizeOf(suggestions) <= 4);
            for (const Suggestion& suggestion : suggestions) {
                QVERIFY(suggestion.split.whole() == position);
                QVERIFY(suggestion.rate * position.mass() > position.stopPayoff());
            }
        }
        QVERIFY(
            suggestSplits(advisor, Position::uniform(2))[0].split.inWholeNumbers().whole().mass() <=
            16);
        QCOMPARE(suggestSplits(advisor, {60, 180, 285, 228})[0].split.partsText(),
                 "(60,0,60,48) + (0,180,225,180)");
        QVERIFY(estimateLoss(advisor, readSplit("(2,2,2,2) >= (2,0,1,1) + (0,2,1,1)")) > 0.08);
    }

    void finishingWorksAnywhere() {
        for (const Position& position :
             {Position::uniform(2), readPosition("(0.3141, 0.2718, 0.1414, 0.1732)"),
              Position{5, 4, 4, 3, 5, 5}}) {
            const Analysis finished(Advisor::shared().finish(position));
            QVERIFY(finished.summary().positions <= 40);
            QVERIFY2(finished.approximateRate(Graph::start) >
                         Advisor::shared().estimateRate(position) -
                             (position.players() == 2 ? 0.002 : 0.03),
                     position.text().c_str());
        }
        const Analysis opened({.splits = {readSplit("(12,12,12,12) >= (7,7,6,4) + (5,5,6,8)")}});
        QCOMPARE(mostToGain(Advisor::shared(), opened).anywhere.value_or(none),
                 opened.graph().find({5, 5, 6, 8}));
        QVERIFY(Analysis(withSplits(opened.protocol(), finishLeaves(Advisor::shared(), opened)))
                    .successProbability()
                    .value > Rational(449, 1344));
    }

    void aPlainFinishComesBeforeALongOne() {
        const Position position{5, 5, 6, 8};
        const Finishes finishes = finishReadably(Advisor::shared(), position);
        QCOMPARE(finishes.readable.splits.size(), 2);
        QCOMPARE(text(Analysis(finishes.readable).valueOf(position).value), "8");
        QVERIFY(Analysis(finishes.stronger.value()).valueOf(position).value > 8);
        QVERIFY(isSameMove(suggestSplits(Advisor::shared(), position)[0].split,
                           finishes.readable.splits[0]));
        // TwoBit is plain too, but far from the best.
        QVERIFY(finishReadably(Advisor::shared(), Position::uniform(2, 12)).readable.splits.size() >
                5);
    }

    void reusingAPositionClosesTheCycle() {
        const Protocol cyclic = sample("cyclic.split");
        const Analysis open(withoutSplit(cyclic, 12));
        QCOMPARE(bestReuse(Advisor::shared(), {3, 3, 3, 2}, {7, 7, 6, 4}).value().text(),
                 "(9,9,9,6) >= (7,7,6,4) + (2,2,3,2)");
        QVERIFY(!bestReuse(Advisor::shared(), {3, 3, 3, 0}, {7, 7, 6, 4}));
        QVERIFY(std::ranges::any_of(landings(open, {9, 9, 9, 6}, 1), [](const Landing& landing) {
            return landing.bit0 * 7 / 9 == 6 && landing.bit1 * 7 / 9 == 4;
        }));
    }
};

SPLITGAME_SUITE(PlayTest);

}  // namespace splitgame::test

#include "play_test.moc"
