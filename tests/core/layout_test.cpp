#include <QRectF>

#include "layout/diagram.h"
#include "play/library.h"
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
                        if (inside({box.left, box.top, box.width, item.extent().height})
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
        for (int index = 0; index < 60; ++index) {
            const Analysis analysis(play.protocol(2 + play.below(2), 1 + play.below(25)));
            DiagramSpec spec{.detail = 1 + play.below(20)};
            if (index % 3 == 0)
                spec.centre = analysis.graph().position(play.below(analysis.graph().size()));
            QCOMPARE(faultIn(makeDiagram(analysis, spec)), "");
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

    void stubsAccountForAllThatIsHidden() {
        const AnalysisPtr analysis = libraryEntry("three-players").load();
        const Diagram diagram = makeDiagram(*analysis, {.detail = 0});
        QCOMPARE(sizeOf(diagram.items), 1);
        QCOMPARE(diagram.items[0].captions[0],
                 std::to_string(analysis->graph().size()) + " positions");
    }

    void sixtyEdgesIntoOnePositionShareALane() {
        Protocol protocol{.start = {60, 60, 120, 180}};
        for (long left = 60; left > 0; --left) {
            protocol.splits.push_back(
                {{left, left, 2 * left, 2 * left + 60},
                 {{1, 1, 2, 2}, {left - 1, left - 1, 2 * left - 2, 2 * left + 58}}});
        }
        protocol.splits.push_back(readSplit("(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)"));
        const Diagram diagram = makeDiagram(Analysis(protocol), {.detail = 100});
        QCOMPARE(std::ranges::count(diagram.edges, true, &Diagram::Edge::isLink), 59);
        QCOMPARE(faultIn(diagram), "");
        QVERIFY(diagram.bounds.width < 600);
    }
};

SPLITGAME_SUITE(LayoutTest);

}  // namespace splitgame::test

#include "layout_test.moc"
