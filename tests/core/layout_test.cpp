#include <QRectF>

#include "layout/diagram.h"
#include "shipped/library.h"
#include "support/random_play.h"
#include "support/size.h"
#include "support/suite.h"

namespace splitgame::test {

class LayoutTest : public QObject {
    Q_OBJECT

    static QRectF inside(const Box& box) {
        return QRectF(box.left, box.top, box.width, box.height).adjusted(0.5, 0.5, -0.5, -0.5);
    }

    /// What is wrong with the picture; empty if nothing is.
    static QString faultIn(const Diagram& diagram) {
        std::vector<QRectF> boxes;
        for (const Diagram::Item& item : diagram.items) {
            for (const QRectF& other : boxes) {
                if (other.intersects(inside(item.extent()))) return "two items overlap";
            }
            boxes.push_back(inside(item.extent()));
        }
        for (const Diagram::Edge& edge : diagram.edges) {
            for (int first = 0; first + 3 < sizeOf(edge.curve); first += 3) {
                for (int step = 0; step <= 24; ++step) {
                    const double t = step / 24.0, s = 1 - t;
                    const std::array weights{s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
                    QPointF point;
                    for (int index = 0; index < 4; ++index)
                        point += weights[index] *
                                 QPointF(edge.curve[first + index].x, edge.curve[first + index].y);
                    for (const Diagram::Item& item : diagram.items) {
                        const Box& box = item.box;
                        if (inside({box.left, item.extent().top, box.width, item.extent().height})
                                .contains(point))
                            return "an edge passes through an item";
                    }
                }
            }
        }
        return {};
    }

private slots:
    void libraryPicturesAreClean() {
        for (const LibraryEntry& entry : library()) {
            const AnalysisPtr analysis = entry.load();
            QCOMPARE(faultIn(makeDiagram(*analysis, DiagramSpec::opening(analysis->protocol()))),
                     "");
            QCOMPARE(faultIn(makeDiagram(*analysis, {.detail = 50})), "");
        }
    }

    void randomPicturesAreClean() {
        RandomPlay play(4);
        for (int index = 0; index < 150; ++index) {
            const Analysis analysis(play.protocol(2 + play.below(2), 1 + play.below(25)));
            DiagramSpec spec{.detail = 1 + play.below(20)};
            LineOfPlay line = LineOfPlay(analysis.protocol().start).continuedIn(analysis);
            for (int turn = play.below(8); turn > 0; --turn)
                line = line.atDepth(line.depth() + 1)
                           .beside(analysis, play.below(3) - 1)
                           .continuedIn(analysis);
            spec.line = line;
            if (index % 3 == 0) spec.centre = play.below(line.depth() + 1);
            const Diagram diagram = makeDiagram(analysis, spec);
            QCOMPARE(faultIn(diagram), "");
            const int card = diagram.itemOf(line);
            QVERIFY(card != none && diagram.items[card].position == line.position());
            QVERIFY(line.next() == nullptr || diagram.childOf(card, line.next()->step) != none);
            for (int item = diagram.roots.front().first; item < sizeOf(diagram.items); ++item)
                QVERIFY(diagram.lineTo(analysis, item).value().position() ==
                        diagram.items[item].position);
        }
    }

    void aRayWithSplitsIsDrawnOnceAndItsCycleIsMarked() {
        const Diagram diagram = makeDiagram(Analysis(sample("cyclic.split")));
        QCOMPARE(std::ranges::count(diagram.items, Diagram::Kind::Card, &Diagram::Item::kind), 14);
        QCOMPARE(std::ranges::count_if(
                     diagram.edges,
                     [](const Diagram::Edge& edge) { return edge.closesCycle && edge.isLink; }),
                 1);
        QCOMPARE(std::ranges::count(diagram.items, std::vector<std::string>{"2/9 returns"},
                                    &Diagram::Item::captions),
                 1);
    }

    void bothPartsAreDrawnAsTheyAre() {
        const Diagram diagram = makeDiagram(Analysis(sample("two-bit.split")));
        QCOMPARE(sizeOf(diagram.items), 5);
        QVERIFY(diagram.items[0].hasAxes &&
                std::ranges::none_of(diagram.edges, &Diagram::Edge::isLink));
        QCOMPARE(diagram.items[1].position.text(), "(2,2,1,1)");
        QCOMPARE(diagram.items[1].captions,
                 (std::vector<std::string>{"goes on alike", "players swapped"}));
        // The split is drawn where it was written.
        QCOMPARE(diagram.items[2].speaker, 0);
        QCOMPARE(diagram.items[3].chance, "50%");
        QCOMPARE(diagram.items[3].captions.at(0), "wins 1 of 3");
    }

    void aPictureHasOneUnit() {
        for (const LibraryEntry& entry : library()) {
            const Diagram diagram = makeDiagram(*entry.load(), {.detail = 50});
            for (const Diagram::Item& item : diagram.items) {
                std::vector<std::string> texts = item.cells;
                if (item.kind == Diagram::Kind::Leaf) texts.push_back(item.captions.at(0));
                for (const std::string& text : texts)
                    QVERIFY2(text == "0" || text.ends_with('%') == (diagram.unit == Unit::Percent),
                             text.c_str());
            }
        }
        QCOMPARE(naturalUnit(libraryEntry("rounds-8").load()->protocol()), Unit::Percent);
        QCOMPARE(naturalUnit(libraryEntry("rounds-4").load()->protocol()), Unit::WholeNumbers);
    }

    void givenUpMassAndNotesLeaveAMark() {
        const Diagram large = makeDiagram(*libraryEntry("small-record").load(), {.detail = 50});
        QVERIFY(std::ranges::any_of(large.items, [](const Diagram::Item& item) {
            return item.kind == Diagram::Kind::GivenUp && item.chance == "30%";
        }));
        const Diagram cyclic = makeDiagram(Analysis(sample("cyclic.split")));
        QCOMPARE(std::ranges::count(cyclic.items, std::vector<std::string>{"1 given up"},
                                    &Diagram::Item::captions),
                 1);
        QCOMPARE(std::ranges::count(cyclic.items, true, &Diagram::Item::hasNote), 2);
    }

    void sixtyWaysIntoOnePositionNeedNoLink() {
        Protocol protocol{.start = {60, 60, 120, 180}};
        for (long left = 60; left > 0; --left) {
            protocol.splits.push_back(
                {{left, left, 2 * left, 2 * left + 60},
                 {{1, 1, 2, 2}, {left - 1, left - 1, 2 * left - 2, 2 * left + 58}}});
        }
        protocol.splits.push_back(readSplit("(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)"));
        const Diagram diagram = makeDiagram(Analysis(protocol), {.detail = 100});
        QCOMPARE(std::ranges::count(diagram.items, std::vector<std::string>{"goes on as at [1]"},
                                    &Diagram::Item::captions),
                 59);
        QCOMPARE(faultIn(diagram), "");
    }
};

SPLITGAME_SUITE(LayoutTest);

}  // namespace splitgame::test

#include "layout_test.moc"
