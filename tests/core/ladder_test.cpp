#include <rapidcheck.h>
#include <QJsonDocument>
#include <QJsonObject>
#include <map>
#include <random>

#include "board/rule.h"
#include "board/stance_sheet.h"
#include "constructions/ladder.h"
#include "formats/writer.h"
#include "notation/rule_words.h"
#include "notation/stance_words.h"
#include "notation/words.h"
#include "protocol/editing.h"
#include "protocol/equivalence.h"
#include "refine/tuning.h"
#include "shipped/library.h"
#include "support/files.h"
#include "support/size.h"
#include "support/suite.h"

namespace splitgame::test {

class LadderTest : public QObject {
    Q_OBJECT

    /// The rule of docs/ladder.md, played with counters alone.
    struct Referee {
        /// What the speaker's answer must be called, if it moves their odds to `odds`.
        MessageKind judge(int speaker, const Rational& odds) {
            const int other = 1 - speaker;
            const Rational forTheBit = bit == 1 ? odds : Rational(1 - odds);
            const auto backing = [&](int rung) { return fraction(rungs + rung, 2 * rungs); };
            const bool isAlone = backer == speaker, isTogether = backer == Stance::both;
            if ((isAlone || isTogether) && forTheBit == backing(counters[speaker] + 1)) {
                ++counters[speaker];
                return MessageKind::Climbs;
            }
            if (isAlone && 1 - forTheBit == backing(counters[other] + 1)) {
                counters[other] = std::exchange(counters[speaker], counters[other] + 1);
                bit = 1 - bit;
                return MessageKind::Turns;
            }
            if (backer == other && forTheBit == backing(counters[speaker])) {
                backer = Stance::both;
                return MessageKind::Seconds;
            }
            if (isAlone ||
                forTheBit != Rational(1, 2) +
                                 fraction(counters[speaker] - counters[other], 2 * rungs) / damping)
                return MessageKind::Other;
            backer = other;
            return isTogether ? MessageKind::Withdraws : MessageKind::Waits;
        }

        int rungs;
        Rational damping;
        int bit;
        int backer = Stance::both;
        std::array<int, 2> counters{};
    };

    static LineOfPlay randomPlay(const Analysis& analysis, std::mt19937& random, bool isFair) {
        LineOfPlay line(analysis.protocol().start);
        for (SplitId id = analysis.strategy()[Graph::start]; id != none;
             id = analysis.strategy()[analysis.graph().find(line.position())]) {
            const double first = isFair ? 0.5 : toDouble(analysis.graph().move(id).weight[0]);
            line.advance(analysis.graph(),
                         {id, static_cast<double>(random()) < first * 0x1p32 ? 0 : 1});
        }
        return line;
    }

    static QString lowerBound(const Analysis& analysis) {
        return QString::fromStdString(
            decimal(analysis.successProbability().value, 9, Rounding::Down));
    }

private slots:
    void itEarnsWhatItsTableSays_data() {
        QTest::addColumn<int>("rungs");
        QTest::addColumn<QString>("score");
        QTest::addColumn<int>("positions");
        QTest::addColumn<int>("rounds");
        QTest::newRow("1") << 1 << "0.333333333" << 3 << 2;
        QTest::newRow("2") << 2 << "0.336909871" << 10 << 7;
        QTest::newRow("3") << 3 << "0.337831577" << 24 << 13;
        QTest::newRow("4") << 4 << "0.338195141" << 44 << 19;
        QTest::newRow("6") << 6 << "0.338479643" << 102 << 31;
        QTest::newRow("10") << 10 << "0.338641908" << 290 << 55;
        QTest::newRow("20") << 20 << "0.338719221" << 1180 << 115;
    }

    void itEarnsWhatItsTableSays() {
        QFETCH(int, rungs);
        const Analysis analysis(Ladder(rungs).protocol());
        QTEST(lowerBound(analysis), "score");
        QTEST(analysis.summary().positions, "positions");
        QTEST(Ladder(rungs).positions(), "positions");
        QTEST(analysis.summary().rounds.value_or(0), "rounds");
        QVERIFY(std::abs(Ladder(rungs).estimate() - analysis.approximateRate(Graph::start)) < 1e-9);
    }

    void smallOnesAreExact() {
        for (const auto& [damping, score] :
             {std::pair("7/2", "157/466"), std::pair("3", "5881/17459"),
              std::pair("4", "9389/27871")})
            QCOMPARE(
                text(Analysis(Ladder(2, Rational(damping)).protocol()).successProbability().value),
                score);
        const Protocol one = Ladder(1).protocol(), twoBit = sample("two-bit.split");
        QCOMPARE(one.splits.size(), 2U);
        for (int split = 0; split < 2; ++split)
            QVERIFY(isSameMove(one.splits[split], twoBit.splits[split]));
    }

    void theLibraryHasWhatTheCommandMakes() {
        for (const int rungs : {2, 6})
            QCOMPARE(readFile(libraryPath("ladder-" + QString::number(rungs)).toStdString()),
                     writeProtocol(Ladder(rungs).protocol()));
    }

    void whatIsOutOfRangeIsRefusedByName() {
        const auto construct = [](const QStringList& options) {
            const Outcome outcome = runProgram("splitgame-cli", QStringList{"construct"} + options);
            return outcome.status == 2 ? outcome.errors : QString();
        };
        VERIFY_CONTAINS(construct({"ladder", "--rungs", "101"}), "at most 100 rungs");
        VERIFY_CONTAINS(construct({"ladder", "--rungs", "0"}), "at least 1 rung");
        VERIFY_CONTAINS(construct({"ladder"}), "--rungs is required");
        VERIFY_CONTAINS(construct({"ladder", "--rungs", "2", "--damping", "1.9"}),
                        "between 2 and 10");
        VERIFY_CONTAINS(construct({"ladder", "--rungs", "2", "--damping", "x"}), "--damping");
        VERIFY_CONTAINS(construct({"ladder", "--rungs", "2", "--damping", "3.1234567"}),
                        "six decimal");
        VERIFY_CONTAINS(construct({"ladder", "--rungs", "2", "--players", "3"}), "two players");
        VERIFY_CONTAINS(construct({"vote", "--players", "3", "--rungs", "2"}),
                        "belong to the ladder");
        VERIFY_CONTAINS(construct({"vote"}), "--players is required");
    }

    void everyMessageOfALadderIsNamedAsItsOwnMove() {
        QVERIFY(rc::check([](unsigned seed) {
            std::mt19937 random(seed);
            const int rungs = 2 + static_cast<int>(random() % 7);
            const Ladder ladder(rungs, fraction(8 + random() % 33, 4));
            const Protocol protocol = ladder.protocol();
            Protocol bare = protocol;
            for (Split& split : bare.splits) split = split.withNote({});
            const Analysis analysis(bare, {}, Precision::Bounds);
            const Stances stances(analysis);
            RC_ASSERT(stances.fit() && stances.count(MessageKind::Other) == 0);
            RC_ASSERT(analysis.summary().positions == ladder.positions());
            for (int play = 0; play < 5; ++play) {
                const std::vector<Turn> turns = randomPlay(analysis, random, true).turns();
                const Turn& proposal = turns[1];
                Referee referee{rungs, ladder.damping(),
                                oddsOf(proposal.arrival(), proposal.speaker()) > 0.5 ? 1 : 0};
                referee.counters[proposal.speaker()] = 1;
                RC_ASSERT(stances.nameOf(proposal.step) == MessageKind::Opens);
                for (const Turn& turn : std::span(turns).subspan(2)) {
                    RC_ASSERT(countersAt(protocol.splits[turn.step.split].orientedLike(
                                  turn.split.whole())) == std::optional(referee.counters));
                    RC_ASSERT(stances.at(turn.step.split, turn.speaker(),
                                         PairEntries(turn.split.whole()).entries) ==
                              std::optional(Stance{referee.backer, referee.bit}));
                    const MessageKind move =
                        referee.judge(turn.speaker(), oddsOf(turn.arrival(), turn.speaker()));
                    const bool isLast = std::ranges::max(referee.counters) == rungs;
                    RC_ASSERT(move != MessageKind::Other && isLast == (&turn == &turns.back()));
                    RC_ASSERT(stances.nameOf(turn.step) == (isLast ? MessageKind::Names : move));
                }
            }
        }));
    }

    void aTunedLadderKeepsItsCountersAndItsMoves() {
        const AnalysisPtr ladder = analyse(Ladder(3).protocol());
        const Analysis better(
            tune(ladder, LineOfPlay(ladder->protocol().start)).analysis->protocol());
        QVERIFY(better.approximateRate(Graph::start) > 0.33805);
        QCOMPARE(Stances(better).count(MessageKind::Other), 0);
        QCOMPARE(
            std::ranges::count_if(better.protocol().splits,
                                  [](const Split& split) { return countersAt(split).has_value(); }),
            18);
    }

    void aTraceOfALeaningIsNoBacking() {
        QCOMPARE(Stance::ofEnding(1, 0, {0.4998F, 0}).backer, 1);
        QCOMPARE(Stance::ofEnding(1, 0, {0.5F - 0.5F / Ladder::mostRungs, 0}).backer, Stance::both);
    }

    void theCountersLeaveTheRestOfANoteAlone() {
        const Split split = Ladder(2).protocol().splits[2];
        const Split noted = withName(split.withNote(split.note() + "\nmine"), "first");
        QCOMPARE(countersText(noted), "A0 B1");
        QCOMPARE(noteBesideCounters(noted), "Name: first\nmine");
        for (const char* note :
             {"Counters: speaker 1", "Counters: speaker 1, listener 2 or so",
              "No Counters: speaker 1, listener 2", "Counters: speaker 99999999999, listener 2"}) {
            QVERIFY(!countersAt(split.withNote(note)));
            QCOMPARE(noteBesideCounters(split.withNote(note)), note);
        }
    }

    void whatDoesNotFitKeepsItsPlainNames() {
        for (const char* name : {"two-bit.split", "cyclic.split", "three-players.split"}) {
            const Analysis analysis(sample(name));
            const Stances stances(analysis);
            QVERIFY2(!stances.fit(), name);
            const LineOfPlay line = LineOfPlay(analysis.protocol().start).continuedIn(analysis);
            for (const Turn& turn : line.turns()) {
                QCOMPARE(moveText(stances, turn), turnText(turn.split, turn.step.part));
                QCOMPARE(choiceText(stances, turn.split, turn.step.split), splitText(turn.split));
            }
            QCOMPARE(foldedTurns(stances, line).size(), line.turns().size());
        }
    }

    void everyPlayEntersAStanceAsOftenAsItLeaves() {
        for (const char* id : {"ladder-6", "rounds-8", "small-record", "best"}) {
            const AnalysisPtr analysis = libraryEntry(id).load();
            const Stances stances(*analysis);
            const Rule rule = ruleOf(analysis, stances);
            QVERIFY2(stances.fit() && rule.secondsAtOnce, id);
            double jumps = 0;
            for (int index = 0; index < Stance::count; ++index) {
                // The first proposal is of either bit.
                double left = Stance::withIndex(index).backer == Stance::both ? 0.5 : 0;
                for (int other = 0; other < Stance::count; ++other) {
                    left += rule.jumps[other][index] - rule.jumps[index][other];
                    jumps += rule.jumps[index][other];
                }
                // Elsewhere, naming the bit may second it too, which is counted as no jump.
                if (id == std::string("ladder-6"))
                    QVERIFY(std::abs(left - rule.ends[index]) < 1e-6);
            }
            QVERIFY(std::abs(jumps - stances.count(MessageKind::Turns) -
                             stances.count(MessageKind::Seconds) -
                             stances.count(MessageKind::Withdraws)) < 1e-6);
            const Rule::Endings together = rule.endings(true), alone = rule.endings(false);
            QVERIFY2(std::abs(together.share + alone.share - 1) < 1e-3, id);
            QVERIFY(std::abs(together.wins + alone.wins - analysis->approximateRate(Graph::start)) <
                    1e-3);
            QVERIFY(together.wins / together.share > 0.4 && alone.wins / alone.share < 0.31);
        }
    }

    void aLongPlayOfTheBestReadsAsAFewSteps() {
        const AnalysisPtr best = libraryEntry("best").load();
        const Stances stances(*best);
        QVERIFY(stances.count(MessageKind::Other) < 0.005 * stances.messages());
        constexpr int plays = 40;
        int messages = 0, steps = 0;
        for (int seed = 0; seed < plays; ++seed) {
            std::mt19937 random(seed);
            const LineOfPlay line = randomPlay(*best, random, false);
            const std::vector<FoldedTurn> folds = foldedTurns(stances, line.atDepth(seed));
            for (int depth = 1; const FoldedTurn& fold : folds) {
                QCOMPARE(fold.first, std::exchange(depth, fold.last + 1));
                for (const Turn& turn :
                     std::span(line.turns()).subspan(fold.first, fold.smallSteps()))
                    QVERIFY(isSmallStep(stances.nameOf(turn.step)));
            }
            QCOMPARE(folds.back().last, line.depth());
            QVERIFY(seed == 0 || std::ranges::count(folds, seed, &FoldedTurn::first) == 1);
            messages += line.depth();
            steps += sizeOf(foldedTurns(stances, line));
        }
        QVERIFY2(messages > 150 * plays && steps < 13 * plays, qPrintable(QString::number(steps)));
    }

    void aSheetClimbsOutwardsAndItsJumpsLandOnTheirSheets() {
        const Board board(libraryEntry("ladder-6").load());
        const StanceSheet sheet(board, {1, 1});
        QVERIFY(sheet.climb.size() > 3 && std::ranges::is_sorted(sheet.climb, {}, &Spot::q));
        QCOMPARE(sheet.jumps.size(), 2U);
        for (const StanceSheet::Jump& jump : sheet.jumps) {
            const bool isTurn = jump.kind == MessageKind::Turns;
            QCOMPARE(stanceText(jump.to), isTurn ? "Bob backs 0" : "Both back 1");
            for (const auto& [from, to] : jump.examples)
                QVERIFY(isTurn ? to.q < 0.5 && std::abs(to.p - from.p) < 1e-6 : to.p > from.p);
        }
    }

    void explainTellsTheRule() {
        const Outcome told = runProgram("splitgame-cli", {"explain", libraryPath("ladder-2")});
        VERIFY_CONTAINS(told.output, "All of its messages are moves of this rule.");
        VERIFY_CONTAINS(told.output.simplified(), "earns the same");
        const auto keysOf = [](const QString& id) {
            return QJsonDocument::fromJson(
                       runProgram("splitgame-cli", {"explain", libraryPath(id), "--json"})
                           .output.toUtf8())
                .object();
        };
        const QJsonObject keys = keysOf("ladder-2"), counts = keys["messages"].toObject();
        QCOMPARE(counts.keys().join(' '), "climbs names opens other seconds turns waits withdraws");
        double all = 0;
        for (const QString& kind : counts.keys()) all += counts[kind].toDouble();
        QCOMPARE(all, keys["expected_rounds"].toDouble());
        QCOMPARE(counts["opens"].toDouble(), 2.0);
        QVERIFY(keysOf("small-record").value("messages")["names"].toDouble() > 0.9999);
        QVERIFY(!keysOf("vote").contains("messages"));
    }
};

SPLITGAME_SUITE(LadderTest);

}  // namespace splitgame::test

#include "ladder_test.moc"
