#include <rapidcheck.h>

#include <QRegularExpression>
#include <numeric>

#include "constructions/constructions.h"
#include "exports/exports.h"
#include "hints/slice_gesture.h"
#include "line/heaviest_lines.h"
#include "notation/crowd_words.h"
#include "protocol/editing.h"
#include "refine/tidying.h"
#include "shipped/library.h"
#include "support/random_play.h"
#include "support/size.h"
#include "support/suite.h"

namespace splitgame::test {

/// The slice's geometry, building in it, and reading a crowd.
class SliceTest : public QObject {
    Q_OBJECT

    static double distance(Masses first, Masses second) {
        return std::hypot(first.zero - second.zero, first.one - second.one);
    }
    static Rational scoreOf(const Protocol& protocol) {
        return Analysis(protocol).successProbability().value;
    }
    static Protocol withRepeats(const Position& start, const Split& split) {
        const Protocol first{.start = start, .splits = {split}};
        return withSplits(first, repeatedInTurn(Graph(first), split));
    }
    static QString rollCallText(const char* id) {
        const AnalysisPtr analysis = libraryEntry(id).load();
        QStringList sentences;
        for (const std::string& sentence : phaseSentences(*analysis, rollCallOf(*analysis)))
            sentences += QString::fromStdString(sentence);
        return sentences.join('\n');
    }

private slots:
    void aDragMakesASplitWhoseEndIsAtThePointer() {
        QVERIFY(rc::check([](unsigned seed) {
            constexpr double reach = 0.004;
            RandomPlay play(seed);
            const int players = 2 + play.below(15);
            const Slice slice(play.position(players), play.below(players));
            const Masses from = slice.placeOf(slice.speaker());
            const Masses pointer{from.zero == 0 ? 0 : play.below(500) / 1e3,
                                 from.one == 0 ? 0 : play.below(500) / 1e3};
            const std::optional<Split> split = SliceGesture(slice, {}).splitAt(pointer, reach);
            RC_PRE(split && from.sum() < 0.999);
            const Segment segment = slice.segmentOf(*split);
            RC_ASSERT(split->droppedMass() == 0 && split->whole().hasCountsOf(slice.position()));
            RC_ASSERT(distance(segment.ends[0].at(), pointer) < 1.5 * reach);
            for (int side = 0; side < 2; ++side) {
                const std::vector<double> entries =
                    slice.entriesAt(segment.ends[side].own, segment.ends[side].share);
                for (int entry = 0; entry < sizeOf(entries); ++entry)
                    RC_ASSERT(std::abs(entries[entry] -
                                       Rational(split->parts()[side][entry] / split->whole().mass())
                                           .get_d()) < 1e-12);
            }

            // The other end slides half way in, and the first stays exactly where it is.
            const Masses halfway = (from + segment.ends[1].at()) * 0.5;
            RC_PRE(distance(halfway, from) > 3 * reach);
            const std::optional<Split> slid =
                SliceGesture(slice, {}, *split, 1).splitAt(halfway, reach);
            RC_ASSERT(slid && slid->parts()[0].hasCountsOf(split->parts()[0]));
        }));
    }

    void anEndSnapsToAPositionOfTheProtocol() {
        const Analysis open({.start = {6, 6, 4, 2}});
        const Slice slice(open.protocol().start, 1);
        const SliceGesture gesture(slice, landings(open, slice.position(), 1));
        const std::optional<Split> split = gesture.splitAt({2.1 / 18, 3.9 / 18}, 0.01);
        QVERIFY(split && split->partsText() == "(3,3,1,2) + (3,3,3,0)");
        QCOMPARE(Analysis({.start = {6, 6, 4, 2},
                           .splits = {split.value_or(sample("two-bit.split").splits[0])}})
                     .summary()
                     .cycles,
                 1);
    }

    void oneVoteInTurnIsTheVote() {
        for (const int players : {2, 3, 7, 16}) {
            const Position start = Position::uniform(players, 2);
            QCOMPARE(
                scoreOf(withRepeats(start, allowedSplit(start, players - 1, 2, 0, Rational(1, 2)))),
                scoreOf(vote(players)));
        }
    }

    void droppingOutInTurnComesBack() {
        const Position tie{1, 0, 1, 0, 0, 1, 0, 1};
        const Analysis analysis(withRepeats(tie, allowedSplit(tie, 0, 1, 0, Rational(9, 10))));
        QCOMPARE(analysis.summary().cycles, 1);
        QVERIFY(analysis.approximateRate(Graph::start) > 0.32);
    }

    void theSmallerSideDropsOutFirst() {
        const Position close{1, 0, 1, 0, 1, 0, 0, 1, 0, 1, 0, 1, 1, 0};
        QVERIFY(scoreOf(withRepeats(close, allowedSplit(close, 3, 0, 0, Rational(1, 2)))) >
                Rational(3, 7));
    }

    void tuneKeepsWorkThatItCannotMakePay() {
        const Position close{1, 0, 1, 0, 1, 0, 0, 1, 0, 1, 0, 1, 1, 0};
        const Split wrongSide = allowedSplit(close, 0, 0, 0, Rational(1, 2));
        const AnalysisPtr before = analyse(withSplits(vote(7), {wrongSide}));
        const LineOfPlay line = HeaviestLines(before)
                                    .to(before->graph().find(close))
                                    .goingOnWith(*before, sizeOf(before->protocol().splits) - 1);
        const AnalysisPtr after = tune(before, line).analysis;
        QVERIFY(after->successProbability().value > before->successProbability().value + 1e-6 ||
                after->protocol().splits.size() == before->protocol().splits.size());
    }

    void theRollCallsChartEndsAtItsFigures() {
        const RollCall roll = rollCallOf(*libraryEntry("best-16").load());
        for (int standing = 0; standing < sizeOf(roll.atTheEnd); ++standing)
            QVERIFY(std::abs(roll.byMessage.back()[standing] - roll.atTheEnd[standing]) < 0.02);
    }

    void aPlayerWhoDropsOutAboveTheVoteDoesNotVote() {
        const Analysis three(vote(3));
        const Analysis after(withSplitAbove(
            three, 0, allowedSplit(three.protocol().start, 0, 0, 0, Rational(1, 2))));
        const std::span<const SplitId> next =
            after.graph().splitsAt(after.graph().find({0, 0, 1, 1, 1, 1}));
        QCOMPARE(next.size(), 1U);
        QCOMPARE(after.graph().split(next[0]).speaker(), 1);
    }

    void aSplitAboveKeepsThePlayInBothParts() {
        const Analysis three(vote(3));
        const Split hint =
            allowedSplit(three.protocol().start, 1, Rational(3, 2), 1, Rational(1, 2));
        const Analysis after(withSplitAbove(three, 0, hint));
        QCOMPARE(after.graph().splitsAt(Graph::start).size(), 1U);
        QVERIFY(unattachedSplits(after.graph()).empty());
        for (const Position& part : hint.parts()) {
            const Split next =
                after.graph().split(leadingSplit(after, after.graph().find(part))).at(part);
            QCOMPARE(next.parts()[0][1] * next.parts()[1][0], 0);
            QVERIFY(after.valueOf(part).value > part.stopPayoff());
        }
        QVERIFY(rc::check([](unsigned seed) {
            RandomPlay play(seed);
            const Analysis before(play.protocol(2 + play.below(3), 1 + play.below(12)));
            const Split first = play.split(before.protocol().splits[0].whole());
            RC_ASSERT(findSplit(withSplitAbove(before, 0, first), first) != none);
        }));
    }

    void aRowOfTheBestOpensIntoFourSheets() {
        const AnalysisPtr best = libraryEntry("best").load();
        const Stances stances(*best);
        const Split& split = *std::ranges::find_if(best->protocol().splits, [](const Split& other) {
            const Masses listener = massesOf(other.whole(), 1 - other.speaker());
            return std::abs(listener.one / listener.sum() - 0.56) < 0.005;
        });
        const SliceScene scene({.slice = {split.whole(), split.speaker()}}, stances);
        std::map<int, int> sheets;
        for (const SliceScene::Other& other : scene.others(*best, stances)) {
            if (other.stance) ++sheets[other.stance->index()];
        }
        QCOMPARE(std::ranges::count_if(sheets, [](const auto& sheet) { return sheet.second > 10; }),
                 4);
    }

    void contoursLieAtTheirLabelledLevels() {
        const Analysis nothing({});
        for (const SliceLayer layer :
             {SliceLayer::BestKnown, SliceLayer::Gap, SliceLayer::Stopping}) {
            const SliceScene scene({.slice = {{3, 3, 2, 4}, 0}, .layer = layer}, Stances(nothing));
            const Contours contours = scene.contours(80, {});
            QVERIFY(contours.lines.size() >= 4);
            for (const Contours::Line& line : contours.lines) {
                QVERIFY(std::abs(std::stod(line.label) - line.level) < 1e-12 &&
                        !line.pieces.empty());
                const Point at = line.pieces[line.pieces.size() / 2][0];
                const SliceGrid there(scene.slice, {scene.massesAt(at), 1e-9}, layer, 1);
                QVERIFY(std::abs(there.at(0, 0) - line.level) <
                        0.03 * (contours.most - contours.least));
            }
        }
    }

    void theBestKnownValueIsConcaveAndReachesTheProtocols() {
        constexpr int steps = 30;
        for (const char* id : {"best-3", "best-16"}) {
            const AnalysisPtr best = libraryEntry(id).load();
            const SliceSight sight = SliceSight::at(
                LineOfPlay(best->protocol().start).continuedIn(*best), Unit::Percent);
            const SliceScene scene(sight, Stances(*best));
            const SliceGrid grid = scene.contours(steps, scene.scores(*best)).grid;
            // The position lies at a third of the usual window.
            QVERIFY(std::abs(grid.at(steps / 3, steps / 3) - best->approximateRate(Graph::start)) <
                    1e-4);
            const auto valueAt = [&](int across, int up) {
                const std::vector<double> entries =
                    scene.slice.entriesAt(scene.massesAt({1.0 * across / steps, 1.0 * up / steps}));
                return grid.at(across, up) * std::reduce(entries.begin(), entries.end());
            };
            for (int point = 0; point < (steps - 1) * (steps + 1); ++point) {
                const int across = 1 + point / (steps + 1), up = point % (steps + 1);
                QVERIFY(2 * valueAt(across, up) >
                        valueAt(across - 1, up) + valueAt(across + 1, up) - 1e-4);
            }
        }
    }

    void theChordsHeightIsWhatTheSplitEarns() {
        QVERIFY(rc::check([](unsigned seed) {
            RandomPlay play(seed);
            const Analysis analysis(play.protocolThatPays(2 + play.below(3), 4));
            const Split& split = analysis.protocol().splits[play.below(4)];
            RC_PRE(split.isRound());
            const SliceProfile profile({split.whole(), split.speaker()}, split, analysis, false);
            RC_ASSERT(
                std::abs(profile.earns() -
                         Rational(analysis.valueOf(split).value / split.whole().mass()).get_d()) <
                1e-9);
            RC_ASSERT(std::abs(profile.chances[0] * profile.ends[0].belief +
                               profile.chances[1] * profile.ends[1].belief -
                               profile.position.belief) < 1e-9);
            RC_ASSERT(std::abs(profile.position.stopping -
                               toDouble(split.whole().stopRateBelow())) < 1e-9);
        }));
    }

    void theCommandGivesTheGrid() {
        const QString text =
            runProgram("splitgame-cli", {"slice", "(1,1,1,1)", "--player", "2", "--steps", "6"})
                .output;
        QCOMPARE(text.toStdString(), exportSliceCsv({{1, 1, 1, 1}, 1}, 6));
        const QStringList rows = text.trimmed().split('\n');
        QCOMPARE(rows[0], "mass_0,mass_1,stop,best_known,ceiling");
        QCOMPARE(rows.size(), 1 + 7 * 7);
        VERIFY_CONTAINS(text, "\n1,1,1,1.355");
        for (const QString& row : rows.mid(1)) {
            const QStringList cells = row.split(',');
            const Position position(
                {cells[0].toDouble(), cells[1].toDouble(), Rational(1), Rational(1)});
            QCOMPARE(cells[2].toDouble(), position.stopPayoff().get_d());
            QVERIFY(cells[2].toDouble() <= cells[3].toDouble() &&
                    cells[3].toDouble() <= cells[4].toDouble());
        }
        // With the library's best at the start, and the ceiling for two where one is out.
        const std::string three = exportSliceCsv({Position::uniform(3, 12), 0}, 3);
        VERIFY_CONTAINS(QString::fromStdString(three), "\n12,12,24,31.516");
        VERIFY_CONTAINS(QString::fromStdString(three).section('\n', 1, 1), ",16.28");
        VERIFY_CONTAINS(runProgram("splitgame-cli", {"slice", "(1,1,1,1)", "--player", "3"}).errors,
                        "only 2 players");
        VERIFY_CONTAINS(runProgram("splitgame-cli", {"slice", "(0,0,0,0)"}).errors, "no mass");
    }

    void tuneLeavesNoCrumbsAndTidyFindsSmallNumbersAgain() {
        const AnalysisPtr byHand = libraryEntry("three-by-hand").load();
        const LineOfPlay line(byHand->protocol().start);
        // A message that tells next to nothing goes in above.
        const AnalysisPtr cluttered = analyse(withSplitAbove(
            *byHand, 0,
            allowedSplit(line.root(), 2, Rational(100'001, 100'000), 1, Rational(1, 2))));
        const AnalysisPtr tuned = tune(cluttered, line).analysis;
        QVERIFY(tuned->approximateRate(Graph::start) > 0.423);
        QCOMPARE(sizeOf(tuned->protocol().splits), tuned->summary().splits);
        for (const Split& split : tuned->protocol().splits) {
            for (const Position& part : split.parts()) {
                QVERIFY(part.mass() > split.whole().mass() / 10'000);
                for (const double entry : part.portions()) QVERIFY(entry == 0 || entry > 1e-5);
            }
        }
        const AnalysisPtr tidied = tidy(tune(byHand, line).analysis, line, 20).analysis;
        QVERIFY(largestEntry(*tidied) <= 20 &&
                tidied->successProbability().value > Rational(5, 12));
    }

    void tidyKeepsToItsLimitForAnyNumberOfPlayers() {
        for (unsigned seed = 0; seed < 12; ++seed) {
            RandomPlay play(seed);
            const AnalysisPtr before =
                analyse(analyse(play.protocolThatPays(3 + play.below(3), 3))->reduced());
            const AnalysisPtr after =
                tidy(before, LineOfPlay(before->protocol().start), 30).analysis;
            QVERIFY(largestEntry(*after) <= 30);
            QVERIFY(after->approximateRate(Graph::start) >
                    before->approximateRate(Graph::start) - 0.02);
        }
    }

    void theRollCallCountsEveryPlayerAndEveryGain() {
        for (const char* id : {"three-by-hand", "dropping-out", "best-16"}) {
            const AnalysisPtr analysis = libraryEntry(id).load();
            const RollCall roll = rollCallOf(*analysis);
            const int players = analysis->protocol().start.players();
            QCOMPARE(roll.byMessage[0][RollCall::Undecided], players);
            for (const RollCall::Counts& counts : roll.byMessage)
                QVERIFY(std::abs(std::reduce(counts.begin(), counts.end()) - players) < 1e-6);
            double score = roll.yardstickAtStart;
            for (const RollCall::Stage& stage : roll.stages) score += stage.gain;
            QVERIFY(std::abs(score - analysis->approximateRate(Graph::start)) < 1e-6);
        }
    }

    void aCrowdIsToldInPhases() {
        const QString sixteen = rollCallText("best-16");
        VERIFY_CONTAINS(sixteen, "1. Up to 15 players vote plainly");
        VERIFY_CONTAINS(sixteen, "takes the other side, at 2.3 times");
        VERIFY_CONTAINS(sixteen, "and 5.3 drop out");
        VERIFY_CONTAINS(sixteen, "earns 0.0113 more");
        // Once two of three agree, the third seldom speaks.
        VERIFY_CONTAINS(rollCallText("best-3"), "Then play ends (6");
        VERIFY_CONTAINS(rollCallText("vote"), "and so does this protocol");
        VERIFY_CONTAINS(
            runProgram("splitgame-cli", {"explain", libraryPath("three-by-hand")}).output,
            "With 3 undecided");
    }

    void theTableOfPositionsHasStanceAndGap() {
        const QStringList rows =
            QString::fromStdString(exportCsv(*libraryEntry("ladder-2").load())).split('\n');
        QVERIFY(rows[0].endsWith(",stance,gap"));
        QVERIFY(rows[1].contains(",,0.00244"));
        QCOMPARE(rows.filter(QRegularExpression(",(Alice backs|Bob backs|Both back) [01],")).size(),
                 5);
    }
};

SPLITGAME_SUITE(SliceTest);

}  // namespace splitgame::test

#include "slice_test.moc"
