
#include "line/heaviest_lines.h"
#include "notation/words.h"
#include "protocol/editing.h"
#include "support/random_play.h"
#include "support/size.h"
#include "support/suite.h"

namespace splitgame::test {

class LineTest : public QObject {
    Q_OBJECT

    static LineOfPlay lineTo(const AnalysisPtr& analysis, const Position& position) {
        return HeaviestLines(analysis).to(position).value().continuedIn(*analysis);
    }

private slots:
    void aLineFixesTheSpeaker() {
        const AnalysisPtr twoBit = analyse(sample("two-bit.split"));
        QCOMPARE(lineTo(twoBit, {1, 1, 2, 2}).next()->speaker(), 0);
        QCOMPARE(lineTo(twoBit, {2, 2, 1, 1}).next()->speaker(), 1);
        QCOMPARE(lineTo(twoBit, {2, 2, 1, 1}).beside(*twoBit, 1).position().text(), "(1,1,2,2)");
    }

    void aSplitKeepsThePositionsScaleWhileItsPartsAreWhole() {
        QCOMPARE(
            playedAt(readSplit("(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)"), {6, 6, 3, 3}).partsText(),
            "(3,3,3,0) + (3,3,0,3)");
        QCOMPARE(
            playedAt(readSplit("(9,9,9,6) >= (7,7,6,4) + (2,2,3,2)"), {3, 3, 3, 2}).whole().text(),
            "(9,9,9,6)");
    }

    void aCycleCanBeWalkedForEver() {
        const AnalysisPtr cyclic = analyse(sample("cyclic.split"));
        LineOfPlay line = lineTo(cyclic, {3, 3, 3, 2});
        for (int lap = 0; lap < 50; ++lap) {
            for (const int part : {0, 1, 1}) {
                line.advance(cyclic->graph(), {line.next()->step.split, part});
                line = line.continuedIn(*cyclic);
            }
            QCOMPARE(line.position().text(), "(3,3,3,2)");
        }
        QCOMPARE(text(scoreOf(line.atDepth(9), *cyclic)), "449/1344");
    }

    void aVariationHasItsOwnScore() {
        const AnalysisPtr analysis = analyse(
            withSplits(sample("two-bit.split"), {readSplit("(3,3,3,3) >= (3,0,0,0) + (0,3,3,3)")}));
        const LineOfPlay start = LineOfPlay(analysis->protocol().start).continuedIn(*analysis);
        QCOMPARE(text(scoreOf(start, *analysis)), "1/3");
        QCOMPARE(text(scoreOf(start.goingOnWith(*analysis, 2), *analysis)), "1/4");
    }

    void aLineSurvivesAnEditAsFarAsItCan() {
        const AnalysisPtr cyclic = analyse(sample("cyclic.split"));
        const LineOfPlay line = lineTo(cyclic, {4, 5, 2, 4});
        QCOMPARE(line.movedTo(Analysis(withoutSplit(cyclic->protocol(), 1))).position().text(),
                 "(4,5,2,4)");
        QCOMPARE(line.movedTo(Analysis(withoutSplit(cyclic->protocol(), 3))).position().text(),
                 "(7,7,6,4)");
    }

    void everyNodeHasALine() {
        RandomPlay play(5);
        for (int trial = 0; trial < 100; ++trial) {
            const Protocol whole = play.protocol(2 + play.below(2), 12);
            const AnalysisPtr analysis = analyse(withoutSplit(whole, play.below(12)));
            const HeaviestLines lines(analysis);
            const std::vector<bool> attached = analysis->graph().reachableFrom(Graph::start);
            for (NodeId node = 0; node < analysis->graph().size(); ++node) {
                const LineOfPlay line = lines.to(node);
                QCOMPARE(analysis->graph().find(line.position()), node);
                QVERIFY(line.position() == lines.positionOf(node));
                QCOMPARE(line.root() == whole.start, static_cast<bool>(attached[node]));
            }
        }
    }

    void messagesAreNamedByWhatTheyTell() {
        const auto words = [](const char* text) {
            const Split split = readSplit(text);
            return splitText(split) + "; " + turnText(split, 0) + "; " +
                   turnText(split, sizeOf(split.parts()) - 1);
        };
        QCOMPARE(words("(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)"),
                 "Alice hints at who holds it; Alice: “I may hold it”; Alice: “probably not me”");
        QCOMPARE(words("(2,2,1,1) >= (1,1,1,0) + (1,1,0,1)"), "Bob says a bit; Bob: “0”; Bob: “1”");
        QCOMPARE(words("(7,7,6,4) >= (4,5,3,2) + (3,2,3,2)"),
                 "Alice leans to a bit; Alice: “probably 1”; Alice: “probably 0”");
        QCOMPARE(words("(5,5,6,8) >= (2,2,0,2) + (3,3,6,6)"),
                 "Bob may say “1”; Bob: “1”; Bob: “not yet”");
        QCOMPARE(words("(1,1,1,1) >= (1,1,1,0)"), "Give up 25%; Give up 25%; Give up 25%");
    }
};

SPLITGAME_SUITE(LineTest);

}  // namespace splitgame::test

#include "line_test.moc"
