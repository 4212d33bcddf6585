#include <QRectF>
#include <QRegularExpression>

#include "layout/diagram.h"
#include "layout/pages.h"
#include "shipped/library.h"
#include "support/drawing_measures.h"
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
            if (item.isJoined) continue;
            for (const QRectF& other : boxes) {
                if (other.intersects(inside(item.extent()))) return "two items overlap";
            }
            boxes.push_back(inside(item.extent()));
        }
        std::vector<Polyline> lines;
        for (const Diagram::Edge& edge : diagram.edges) lines.push_back(flattened(edge.curve));
        for (const Diagram::Item& item : diagram.items) {
            const QRectF box =
                inside({item.box.left, item.extent().top, item.box.width, item.extent().height});
            for (const Polyline& line : lines) {
                for (const Point point : line) {
                    if (box.contains(point.x, point.y)) return "an edge passes through an item";
                }
            }
        }
        for (int first = 0; first < sizeOf(lines); ++first) {
            for (int second = 0; second < first; ++second) {
                if (distance(lines[first].back(), lines[second].back()) < 3 &&
                    !diagram.edges[first].isLink && !diagram.edges[second].isLink)
                    return "two edges end on one track";
            }
        }
        return crossingsOf(lines) > 0 ? "two edges cross" : "";
    }

    static int countOf(const Diagram& diagram, Diagram::Kind kind) {
        return static_cast<int>(std::ranges::count(diagram.items, kind, &Diagram::Item::kind));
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

    void theMeasureFindsACrossingAndPassesAFork() {
        const Polyline down = flattened({{0, 0}, {0, 50}, {100, 50}, {100, 100}});
        QCOMPARE(crossingsOf({down, flattened({{90, 0}, {90, 50}, {0, 50}, {0, 100}})}), 1);
        QCOMPARE(crossingsOf({down, flattened({{0, 0}, {0, 50}, {-90, 50}, {-90, 100}})}), 0);
    }

    void foundGraphsHaveEdgesThatMeet() {
        const Diagram diagram = makeDiagram(*libraryEntry("small-record").load(), {.detail = 50});
        QVERIFY(std::ranges::count(diagram.items, true, &Diagram::Item::isJoined) >= 5);
    }

    void anEditLeavesTheRestInItsOrder() {
        const AnalysisPtr analysis = libraryEntry("small-record").load();
        DiagramSpec spec{.detail = 5};
        int kept = 0, turned = 0;
        for (spec.before = std::make_shared<Diagram>(makeDiagram(*analysis, spec));
             ++spec.detail < 48;) {
            const Diagram next = makeDiagram(*analysis, spec);
            for (const Diagram::Item& item : next.items) {
                const auto old =
                    std::ranges::find(spec.before->items, item.key, &Diagram::Item::key);
                if (old != spec.before->items.end() && old->kind == Diagram::Kind::Card)
                    ++(old->isTurned == item.isTurned ? kept : turned);
            }
            spec.before = std::make_shared<Diagram>(next);
        }
        QVERIFY2(kept > 20 * turned, qPrintable(QString("%1 of %2").arg(turned).arg(kept)));
        const Diagram again = makeDiagram(*analysis, {.detail = 47, .before = spec.before});
        QVERIFY(std::ranges::equal(again.items, spec.before->items, {}, &Diagram::Item::box,
                                   &Diagram::Item::box));
    }

    void pagesFitAndHoldEverySplitOnce() {
        for (const char* id : {"cyclic", "rounds-8", "small-record", "three-players"}) {
            const AnalysisPtr analysis = libraryEntry(id).load();
            const PageRoom room{420, 700};
            int cards = 0;
            QSet<QString> given, wanted;
            static const QRegularExpression number("\\[\\d+\\]");
            for (const Diagram& page :
                 layOutPages(*analysis, {.detail = 250, .isCompact = true}, room)) {
                QVERIFY(page.bounds.width <= room.width + 1e-3 &&
                        page.bounds.height <= room.height);
                QCOMPARE(faultIn(page), "");
                cards += countOf(page, Diagram::Kind::Card);
                for (const Diagram::Item& item : page.items) {
                    given += number.match(item.badge.c_str()).captured();
                    for (const std::string& caption : item.captions)
                        wanted += number.match(caption.c_str()).captured();
                }
            }
            QCOMPARE(cards, sizeOf(analysis->protocol().splits));
            QCOMPARE(given + QSet<QString>{""}, wanted + QSet<QString>{""});
        }
    }

    void aPageThatLeavesSplitsOutKeepsTheSelectedPlay() {
        const AnalysisPtr analysis = libraryEntry("small-record").load();
        LineOfPlay line = LineOfPlay(analysis->protocol().start).continuedIn(*analysis);
        // By the lighter parts, which a picture leaves out first.
        for (int depth = 1; depth <= 4; ++depth) {
            for (const int side : {-1, 1}) {
                const LineOfPlay other =
                    line.atDepth(depth).beside(*analysis, side).continuedIn(*analysis);
                if (other.next() == nullptr || other.position() == line.positionAt(depth)) continue;
                line = other;
                break;
            }
        }
        const std::vector<Diagram> pages = layOutPages(
            *analysis, {.detail = 12, .line = line.atDepth(4), .isCompact = true}, {480, 480});
        QCOMPARE(sizeOf(pages), 1);
        for (int depth = 0; depth <= 4; ++depth)
            QVERIFY(std::ranges::count(pages[0].items, line.positionAt(depth),
                                       &Diagram::Item::position) > 0);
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

    void flagsSayWhatTheWordsSay() {
        std::array<int, 5> seen{};
        for (const char* id : {"cyclic", "lattice", "small-record", "three-players"}) {
            for (const bool isCompact : {false, true}) {
                const Diagram diagram =
                    makeDiagram(*libraryEntry(id).load(), {.isCompact = isCompact});
                for (const Diagram::Item& item : diagram.items) {
                    std::string words = item.badge + item.chance;
                    for (const std::string& caption : item.captions) words += "|" + caption;
                    const auto says = [&](const char* part) {
                        return words.find(part) != std::string::npos;
                    };
                    const std::array flags{item.isScaled, item.isNumbered, item.returns,
                                           item.hasReturningShare, item.signs.flipsBit};
                    QCOMPARE(flags, (std::array{says("×"), words.starts_with('['),
                                                says("returns") && !says("returns to"),
                                                says(" returns"), says("↔")}));
                    for (int flag = 0; flag < sizeOf(flags); ++flag)
                        seen[flag] += flags[flag] ? 1 : 0;
                }
            }
        }
        QVERIFY(std::ranges::min(seen) > 0);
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

    void sixtyWaysIntoOnePositionNeedNoLongLink() {
        Protocol protocol{.start = {60, 60, 120, 180}};
        for (long left = 60; left > 0; --left) {
            protocol.splits.push_back(
                {{left, left, 2 * left, 2 * left + 60},
                 {{1, 1, 2, 2}, {left - 1, left - 1, 2 * left - 2, 2 * left + 58}}});
        }
        protocol.splits.push_back(readSplit("(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)"));
        const Diagram diagram = makeDiagram(Analysis(protocol), {.detail = 100});
        const auto joined = std::ranges::count(diagram.items, true, &Diagram::Item::isJoined);
        QCOMPARE(std::ranges::count(diagram.items, std::vector<std::string>{"goes on as at [1]"},
                                    &Diagram::Item::captions),
                 59 - joined);
        QVERIFY(joined < 5);
        QCOMPARE(faultIn(diagram), "");
    }
};

SPLITGAME_SUITE(LayoutTest);

}  // namespace splitgame::test

#include "layout_test.moc"
