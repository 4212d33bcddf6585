#include <rapidcheck.h>

#include "board/board.h"
#include "hints/losses.h"
#include "line/heaviest_lines.h"
#include "notation/card_text.h"
#include "notation/explanation.h"
#include "notation/rule_words.h"
#include "play/conversation.h"
#include "refine/odds.h"
#include "shipped/library.h"
#include "shipped/shipped_ceiling.h"
#include "support/files.h"
#include "support/random_play.h"
#include "support/size.h"
#include "support/suite.h"

namespace splitgame::test {

/// The board's geometry, and the sums that explain a score.
class BoardTest : public QObject {
    Q_OBJECT

    static constexpr double close = 2e-6;

    static AnalysisPtr randomProtocol(unsigned seed, int players) {
        RandomPlay play(seed);
        return analyse(play.protocolThatPays(players, 2 + play.below(10)));
    }

    /// From the exact numbers, and by other code than the board's.
    static bool liesAt(const Position& position, Spot spot) {
        const auto agrees = [&](int player, double drawn) {
            const int first = 2 * player;
            return position[first] + position[first + 1] == 0 ||
                   std::abs(oddsOf(position, player).get_d() - drawn) < close;
        };
        return agrees(0, spot.p) && agrees(1, spot.q);
    }

    static Position positionAt(const Board& board, const Board::Place& place) {
        const Oriented at = board.positionAt(place);
        return board.analysis().graph().position(at.node).mirrored(at.symmetry);
    }

    static void checkSplitGeometry(const Board& board, int index) {
        const Board::Mark& mark = board.marks()[index];
        const Split split =
            board.analysis().graph().split(mark.split).orientedLike(positionAt(board, {index}));
        const auto along = mark.axis == Board::Axis::Up ? &Spot::q : &Spot::p;
        const auto aside = mark.axis == Board::Axis::Up ? &Spot::p : &Spot::q;
        for (const Board::Arm& arm : mark.arms) {
            RC_ASSERT((arm.spoken.*aside) == (mark.at.*aside));
            RC_ASSERT(mark.axis != Board::Axis::Neither || arm.spoken == mark.at);
            RC_ASSERT(split.droppedMass() > 0 || distanceBetween(arm.spoken, arm.landed) < close);
        }
        const auto [low, high] =
            std::minmax(mark.arms[0].spoken.*along, mark.arms[1].spoken.*along);
        RC_ASSERT(low - close <= mark.at.*along && mark.at.*along <= high + close);
        for (int part = 0; part < sizeOf(split.parts()); ++part)
            RC_ASSERT(liesAt(split.parts()[part], mark.arms[part].landed));
        const int speaker = mark.axis == Board::Axis::Up ? 1 : 0;
        if (mark.axis == Board::Axis::Neither || split.droppedMass() > 0) return;
        // Whoever is drawn as speaking can make this split.
        for (int entry = 0; entry < split.whole().size(); ++entry) {
            RC_ASSERT(entry / 2 == speaker ||
                      split.parts()[0][entry] ==
                          split.whole()[entry] * shareOf(split.parts()[0], split.whole(), speaker));
        }
    }

    static double unexplained(const Analysis& analysis) {
        return std::abs(Account(analysis).total() - analysis.successProbability().value.get_d());
    }

private slots:
    void aTrimmedEndingIsJudgedAsTheAccountJudgesIt() {
        const AnalysisPtr small =
            analyse(readProtocol(readFile(libraryPath("small-record").toStdString())));
        const Board board(small);
        std::array<double, 3> shares{};
        for (const Board::Mark& mark : board.marks()) {
            for (const Board::Arm& arm : mark.arms) {
                if (mark.isUsed && arm.node != none && board.endingAt(arm.node))
                    shares[static_cast<int>(arm.trimmedEnding.value_or(
                        *board.endingAt(arm.node)))] += mark.mass * arm.chance;
            }
        }
        // An arm's chance leaves out what is trimmed, and trimming alone makes these endings worse.
        const Account account(*small);
        QVERIFY(shares[2] > 0.3 && shares[2] < account.worse.share);
        QVERIFY(std::abs(shares[0] + shares[1] + shares[2] + account.trimmed - 1) < 1e-3);
    }

    void theAccountOfTheBestProtocolIsTheKnownOne() {
        const Account account(*libraryEntry("best").load());
        QCOMPARE(qRound(100 * account.better.share), 27);
        QCOMPARE(qRound(1e5 * account.better.amount), 3002);
        QCOMPARE(qRound(1e5 * account.worse.amount), 2455);
    }

    void playsThatAreTrimmedOffEndingsAreMentioned() {
        const auto lastSentenceOf = [](const char* id) {
            return QString::fromStdString(gainSentences(Account(*libraryEntry(id).load())).back());
        };
        VERIFY_CONTAINS(lastSentenceOf("small-record"), "trims its endings");
        QVERIFY(!lastSentenceOf("ladder-2").contains("trims its endings"));
    }

    void theCyclicProtocolsAccountIsExact() {
        const Account account(*analyse(sample("cyclic.split")));
        QCOMPARE(account.better.amount, 1.0 / 168);
        // The unit that its relaxed split drops really ends at (4,3,0,3), and loses there.
        QCOMPARE(account.worse.amount, 1.0 / 224 + 1.0 / 1344);
        QCOMPARE(account.givenUp.share, 0);
        QCOMPARE(accountRows(Account(*analyse(sample("two-bit.split")))).back().label,
                 "100% of plays end the same");
    }

    void trimmedEndingsCountAsThePlaysThatReallyHappen() {
        const Account account(*libraryEntry("small-record").load());
        QVERIFY(account.worse.share > 0.3 && account.worse.winRate < 1.0 / 3);
        QVERIFY(account.givenUp.share < 0.01);
        QVERIFY(account.worse.named > 0.999 && account.worse.agreement < account.better.agreement);
    }

    void massThatIsDroppedOnTheWayIsGivenUp() {
        Protocol protocol = sample("two-bit.split");
        protocol.start = {3, 3, 3, 4};
        protocol.splits.push_back(readSplit("(3,3,3,4) >= (3,3,3,3)"));
        const Account account(*analyse(protocol));
        QCOMPARE(account.givenUp.share, 1.0 / 13);
        QCOMPARE(accountRows(account).back().label, "7.7% are given up");
    }

    void everyLibraryProtocolsSumsAddUp() {
        for (const LibraryEntry& entry : library()) {
            const Analysis& analysis = *entry.load();
            const Position& start = analysis.protocol().start;
            QVERIFY2(unexplained(analysis) < 1e-11, entry.id.c_str());
            const double score = analysis.approximateRate(Graph::start);
            const Shortfall gap = gapToCeiling(shippedCeiling().bounds, analysis);
            const double ceiling =
                Rational(shippedCeiling().bounds.at(start) / start.mass()).get_d();
            QVERIFY2(std::abs(score + gap.total() - ceiling) < 1e-9, entry.id.c_str());
            const Shortfall loss = lossAgainstBestKnown(Advisor::shared(), analysis);
            QVERIFY2(std::abs(score + loss.total() - loss.estimate) < 1e-9, entry.id.c_str());
            QVERIFY2(loss.estimate <= ceiling, entry.id.c_str());
        }
    }

    void randomProtocolsSumsAddUp() {
        int gaining = 0;
        QVERIFY(rc::check([&](unsigned seed) {
            const AnalysisPtr analysis = randomProtocol(seed, 2 + static_cast<int>(seed % 3));
            const Account account(*analysis);
            RC_ASSERT(unexplained(*analysis) < 1e-12);
            const std::vector<double> dropped = massGivenUp(*analysis);
            RC_ASSERT(std::abs(std::accumulate(dropped.begin(), dropped.end(), 0.0) -
                               account.givenUp.share) < 1e-12);
            const Shortfall gap = gapToCeiling(shippedCeiling().bounds, *analysis);
            RC_ASSERT(std::abs(gap.estimate - gap.total() -
                               analysis->approximateRate(Graph::start)) < 1e-9);
            gaining += account.better.amount > 0 ? 1 : 0;
        }));
        QVERIFY(gaining >= 20);
    }

    void aCycleThatHardlyLeaksAddsUpToo() {
        // Alice says “0” once in 10³⁰ times, then “1” as rarely, and otherwise all begins again.
        const Rational trace = fraction(1, Integer("1" + std::string(30, '0')));
        const Position start{1, 1, 2, 2}, said = Position{1, 0, 1, 1}.scaled(trace);
        const Position rest(std::vector<Rational>{1 - trace, 1, 2 - trace, 2 - trace});
        const AnalysisPtr analysis = analyse(
            {.start = start,
             .splits = {{start, {said, rest}},
                        {rest, {Position{0, 1, 1, 1}.scaled(trace), start.scaled(1 - trace)}}}});
        QVERIFY(analysis->flow(Graph::start) > 1e29);
        QCOMPARE(Account(*analysis).givenUp.share, 0);
        QVERIFY(unexplained(*analysis) < 1e-9);
    }

    void twoBitLosesAtItsFirstMessageOnly() {
        const AnalysisPtr analysis = analyse(sample("two-bit.split"));
        const Shortfall loss = lossAgainstBestKnown(Advisor::shared(), *analysis);
        QVERIFY(std::abs(loss.byNode[Graph::start] -
                         (libraryEntry("best").load()->approximateRate(Graph::start) - 1.0 / 3)) <
                1e-7);
        QVERIFY(loss.total() - loss.byNode[Graph::start] < 1e-7);
    }

    void aCycleSavesTheSplitsOfItsLaps() {
        const Analysis pinwheel(sample("faults/pinwheel.split"));
        const Cycle cycle = listCycles(pinwheel).at(0);
        const std::vector<double> scores = unrolledValues(pinwheel, cycle.head, 30);
        const auto laps = std::ranges::count_if(
            scores, [](double score) { return 51.0 / 152 - score >= Cycle::closeEnough; });
        QCOMPARE(cycle.savedSplits, 3.0 * static_cast<double>(laps - 1));
        QVERIFY(!cycle.loops[0].hasOneSpeaker);
        VERIFY_CONTAINS(QString::fromStdString(cycleSentences(pinwheel, cycle, cycle.loops[0])[0]),
                        "v = 51/190 + 1/5·v. So v = 51/152.");
        QVERIFY(listCycles(Analysis(sample("cyclic.split"))).at(0).loops[0].hasOneSpeaker);

        const std::vector<Cycle> many = listCycles(*libraryEntry("three-players").load());
        QVERIFY(many.size() > 5 &&
                std::ranges::is_sorted(many, std::greater(), &Cycle::savedSplits));
    }

    void aCycleThatHardlyLeaksSavesAVastNumber() {
        const Analysis slow(sample("faults/slow-cycle.split"));
        const Cycle cycle = listCycles(slow).at(0);
        const double leak = Rational(1 - cycle.returning.exact.value_or(0)).get_d();
        const std::vector<double> scores = unrolledValues(slow, cycle.head, 0);
        const double laps =
            std::log((slow.approximateRate(Graph::start) - scores[0]) / Cycle::closeEnough) / leak;
        QVERIFY(laps > 1000 &&
                std::abs(cycle.savedSplits / sizeOf(cycle.members) / laps - 1) < 0.01);
    }

    void everyImageOfEveryMarkLiesWhereItsPositionDoes() {
        QVERIFY(rc::check([](unsigned seed) {
            const Board board(randomProtocol(seed, 2));
            for (int index = 0; index < sizeOf(board.marks()); ++index) {
                for (const MirrorImage image : allMirrorImages) {
                    const Position position = positionAt(board, {index, image});
                    RC_ASSERT(liesAt(position, board.spotOf({index, image})));
                    RC_ASSERT(std::abs(PairEntries(position).suspicion() -
                                       image.ofSuspicion(board.marks()[index].suspicion)) < close);
                }
                if (!board.marks()[index].isEnding()) checkSplitGeometry(board, index);
            }
        }));
    }

    void aPlaceLeadsToTheHeaviestLineThatEndsThere() {
        int mirrorsReached = 0;
        QVERIFY(rc::check([&](unsigned seed) {
            const AnalysisPtr analysis = randomProtocol(seed, 2);
            const Board board(analysis);
            const HeaviestLines lines(analysis);
            for (int index = 0; index < sizeOf(board.marks()); ++index) {
                const Board::Mark& mark = board.marks()[index];

                RC_ASSERT(positionAt(board, {index}).counts() ==
                          lines.positionOf(mark.node).counts());
                RC_ASSERT(spotsAlong(lines.to(mark.node)).back() == mark.at);
                RC_ASSERT(board.lineTo({index}).has_value());
                for (const MirrorImage image : allMirrorImages) {
                    const std::optional<LineOfPlay> line = board.lineTo({index, image});
                    if (!line) continue;
                    RC_ASSERT(analysis->graph().find(line->position()) == mark.node);
                    RC_ASSERT(liesAt(line->position(), board.spotOf({index, image})));
                    mirrorsReached += board.spotOf({index, image}) != mark.at ? 1 : 0;
                }
            }
        }));
        QVERIFY(mirrorsReached > 20);
    }

    void twoPlayersEndOnTheEdge() {
        for (const char* id : {"two-bit", "cyclic", "rounds-8", "best"}) {
            const Board board(libraryEntry(id).load());
            for (const Board::Mark& mark : board.marks()) {
                const float inside = std::min({mark.at.p, mark.at.q, 1 - mark.at.p, 1 - mark.at.q});
                QVERIFY2(mark.isEnding() == (inside == 0), id);
            }
        }
    }

    void aPlayCrossesTheBoardAsItsLineDoes() {
        for (const char* id : {"small-record", "three-players"}) {
            const AnalysisPtr analysis = libraryEntry(id).load();
            const Board board(analysis);
            Script script(analysis);
            Random random(5);
            for (int play = 0; play < 50; ++play) {
                LineOfPlay line(analysis->protocol().start);
                Oriented at;
                std::vector spots{board.entriesOf(at).spot()};
                for (Conversation conversation(script, random); !conversation.hasEnded();) {
                    const Step step = conversation.speak(random).step;
                    line.advance(analysis->graph(), step);
                    at = board.orientations().play(at, step.split).parts[step.part];
                    spots.push_back(board.entriesOf(at).spot(spots.back()));
                }
                QVERIFY(spotsAlong(line) == spots);
            }
        }
    }

    void theEndingsOfFourRoundsAreItsTwoNumbers() {
        const AnalysisPtr analysis = analyse(sample("two-numbers.split"));
        const Account account(*analysis);
        QCOMPARE(account.worse.agreement, 4.0 / 9);
        QCOMPARE(account.worse.winRate, 4.0 / 13);
        QCOMPARE(account.better.named, 1.0);
    }

    void smallNumbersStayShort() {
        QCOMPARE(smallNumberText(0.002138), "0.0021");
        QCOMPARE(smallNumberText(3.44e-7), "3.4·10⁻⁷");
        QCOMPARE(smallNumberText(9.99e-11), "1.0·10⁻¹⁰");
        QCOMPARE(smallNumberText(100), "100");
        QCOMPARE(percentText(3.21e-7), "3.21·10⁻⁵%");
        QCOMPARE(digitsText(1234.4, 3), "1234");
        QCOMPARE(smallNumberText(2.14e13), "2.1·10¹³");
    }
};

SPLITGAME_SUITE(BoardTest);

}  // namespace splitgame::test

#include "board_test.moc"
