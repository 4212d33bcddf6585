#include <QInputDialog>

#include "app/user.h"
#include "formats/writer.h"
#include "modes/building/split_row.h"
#include "notation/words.h"
#include "protocol/editing.h"
#include "refine/tidying.h"
#include "shipped/library.h"
#include "support/random_play.h"
#include "support/size.h"

namespace splitgame::test {

/// Building with the mouse: the board, ghosts, Tune and Tidy, and variations.
class DraggingTest : public QObject {
    Q_OBJECT

    static void drag(User& user, Spot from, Spot to) {
        user.drag(user.board(), user.placeOfSpot(from), user.placeOfSpot(to));
    }
    static QString score(User& user) { return user.read("score").section(' ', 0, 0); }
    static void choose(User& user, QMenu& menu, int index) {
        menu.popup({});
        user.clickAt(menu, menu.actionGeometry(menu.actions()[index]).center());
    }
    static QStringList chips(User& user) {
        QStringList found;
        for (const Diagram::Item& item : user.view().scene()->diagram.items) {
            if (item.kind == Diagram::Kind::Variation)
                found += app::qs(item.captions[0] + ": " + item.captions[1]);
        }
        return found;
    }

    static void buildThreeRounds(User& user) {
        user.click("viewBoard");
        drag(user, {}, {0.5F, 0.75F});
        drag(user, {0.5F, 0.75F}, {1, 0.75F});
        drag(user, {0, 0.75F}, {4.0F / 9, 0.75F});
    }

private slots:
    void oneDragBuildsTwoBit() {
        User user;
        user.click("viewBoard");
        drag(user, {}, {0.5F, 1});
        QCOMPARE(score(user), "1/3");
        QCOMPARE(user.document().protocol().splits.size(), 2);
        QCOMPARE(user.document().history().count(), 1);
        VERIFY_CONTAINS(user.read("boardExplanation"), "An opening hint is set for you");
        user.press("Ctrl+Z");
        QVERIFY(user.document().protocol() == Protocol());
    }

    void theGaugeGetsItsRoomBackAfterADrag() {
        User user;
        buildThreeRounds(user);
        // Only events through the window count as a held button.
        const auto at = [&](Spot spot) {
            return user.board().mapTo(&user.window(), QPointF(user.placeOfSpot(spot)).toPoint());
        };
        QWindow* window = user.window().windowHandle();
        QTest::mousePress(window, Qt::LeftButton, {}, at({4.0F / 9, 0.75F}));
        for (const float q : {0.85F, 1.0F}) {
            QTest::mouseMove(window, at({4.0F / 9, q}));
            user.settle();
        }
        const QWidget& room = *user.window().findChild<QWidget*>("lineReach")->parentWidget();
        const bool wasKept = room.isVisible();
        QTest::mouseRelease(window, Qt::LeftButton, {}, at({4.0F / 9, 1}));
        QVERIFY(wasKept && score(user) == "297/886");
        QTRY_VERIFY_WITH_TIMEOUT(room.isHidden() && !user.all("gauge").isEmpty(), 60'000);
    }

    void fourDragsBeatOneThird() {
        User user;
        buildThreeRounds(user);
        VERIFY_CONTAINS(user.read("lineReach"), "could reach ≈ 0.335");
        drag(user, {4.0F / 9, 0.75F}, {4.0F / 9, 1});
        QCOMPARE(score(user), "297/886");
        VERIFY_CONTAINS(user.read("boardExplanation"), "press Tune odds");
        drag(user, {4.0F / 9, 0.75F}, {3.0F / 7, 2.0F / 3});
        QCOMPARE(score(user), "94/281");
        // By the row's segment, and by an ending.
        drag(user, {0.8F, 2.0F / 3}, {0.85F, 0.75F});
        drag(user, {3.0F / 7, 0}, {0.4F, 0});
        QCOMPARE(score(user), "105/314");
        QCOMPARE(user.document().protocol().splits.size(), 4);
        user.click("tune");
        QVERIFY(user.workspace().analysis().approximateRate(Graph::start) > 0.335216);
        choose(user, *user.see<QPushButton>("tidy").menu(), 1);
        QCOMPARE(score(user), "62/185");
        auto& figure = user.see<QLabel>("score");
        QVERIFY(figure.minimumWidth() < figure.fontMetrics().horizontalAdvance(figure.text()) + 10);
        VERIFY_CONTAINS(user.read("notice"), "Entries up to 60 cost 8.1·10⁻⁵");
        QCOMPARE(user.document().history().count(), 9);
    }

    void droppingOnePositionOnAnotherClosesACycle() {
        User user;
        user.click("viewBoard");
        drag(user, {}, {0.5F, 0.75F});
        drag(user, {0.5F, 0.75F}, {1, 0.75F});
        drag(user, {0, 0.75F}, {0.25F, 0.75F});
        drag(user, {0.25F, 0.75F}, {0.25F, 1});
        drag(user, {0.25F, 0}, {0.25F, 0.5F});
        const Graph& graph = user.workspace().analysis().graph();
        QCOMPARE(graph.protocol().splits.size(), 4);
        const Components components(graph);
        QVERIFY(components.isCyclic(components.of(user.document().state().selectedNode())));
        QVERIFY(unattachedSplits(graph).empty());
    }

    void theGraphAndTheScoreMoveWhileTheMouseIsDown() {
        User user({samplePath("two-numbers.split")});
        user.click("viewBoth");
        const Protocol before = user.document().protocol();
        QTest::mousePress(&user.board(), Qt::LeftButton, {},
                          user.placeOfSpot({0.75F, 4.0F / 9}).toPoint());
        QTest::mouseMove(&user.board(), user.placeOfSpot({0.75F, 0.4F}).toPoint());
        user.settle();
        QCOMPARE(score(user), "105/314");
        QCOMPARE(user.view().scene()->diagram.items[user.view().selectedItem()].position.counts(),
                 user.document().selection().counts());
        QVERIFY(user.view().scene()->analysis->protocol() != before);
        user.board().setFocus();
        user.press("Esc");
        QTest::mouseRelease(&user.board(), Qt::LeftButton, {}, user.placeOfSpot({}).toPoint());
        QVERIFY(user.document().protocol() == before && user.document().history().count() == 0);
    }

    void takingADragBackRestoresAPublishedTitle() {
        User user({libraryPath("two-bit")});
        user.click("viewBoth");
        const Protocol before = user.document().protocol();
        user.press("Right");
        const Spot held = PairEntries(user.document().selection()).spot();
        user.workspace().moves().walk(1);
        user.settle();
        const Spot end = PairEntries(user.document().selection()).spot(held);
        QTest::mousePress(&user.board(), Qt::LeftButton, {}, user.placeOfSpot(end).toPoint());
        QTest::mouseMove(&user.board(), user.placeOfSpot({0.3F * held.p + 0.7F * end.p,
                                                          0.3F * held.q + 0.7F * end.q})
                                            .toPoint());
        user.settle();
        QCOMPARE(user.document().protocol().title, "TwoBit, edited");
        user.board().setFocus();
        user.press("Esc");
        QTest::mouseRelease(&user.board(), Qt::LeftButton, {}, user.placeOfSpot({}).toPoint());
        QVERIFY(user.document().protocol() == before && !user.document().isModified());
    }

    void aLargeProtocolShowsAnEstimateUntilItIsProved() {
        User user({libraryPath("best")});
        user.clickAt(user.board(), user.placeOfSpot({0.9F, 0.8F}));
        user.press("+, +, +, +, +, +, +");
        const QPoint from = user.placeOfSpot(user.board().token()).toPoint();
        QTest::mousePress(&user.board(), Qt::LeftButton, {}, from);
        QTest::mouseMove(&user.board(), from + QPoint(7, 7));
        user.workspace().publish();
        QVERIFY2(user.read("score").startsWith("≈ 0.33879"), qPrintable(user.read("score")));
        QTest::mouseRelease(&user.board(), Qt::LeftButton, {}, from);
        user.settle();
        QVERIFY(user.read("score").startsWith("≥ 0.33879") &&
                user.document().history().count() == 1);
    }

    void randomDragsAreLegalAndUndoExactly() {
        RandomPlay play(7 + qEnvironmentVariableIntValue("SPLITGAME_SEED"));
        int edits = 0;
        for (const char* name : {"two-bit.split", "cyclic.split", "traps.split"}) {
            User user({samplePath(name)});
            user.press("H, Ctrl+9");
            user.workspace().notices().tell({});  // The notice would be in the way of the mouse.
            std::vector<Protocol> states{user.document().protocol()};
            for (int step = 0; step < 25; ++step) {
                const Board& board = user.board().scene()->board();
                const auto someSpot = [&] {
                    return board.spotOf(
                        {play.below(sizeOf(board.marks())), allMirrorImages[play.below(4)]});
                };
                // Many positions lie at the start's spot, which no drag can move.
                Spot from;
                repeatUntil([&] { return from != Spot(); }, [&] { from = someSpot(); });
                const Spot other = someSpot();
                drag(user, from,
                     play.below(3) == 0 ? other
                                        : Spot{static_cast<float>(play.below(100)) / 99,
                                               static_cast<float>(play.below(100)) / 99});
                QVERIFY(readProtocol(writeProtocol(user.document().protocol())) ==
                        user.document().protocol());
                if (user.document().protocol() != states.back())
                    states.push_back(user.document().protocol());
                QCOMPARE(user.document().history().index(), sizeOf(states) - 1);
            }
            edits += sizeOf(states) - 1;
            for (states.pop_back(); !states.empty(); states.pop_back()) {
                user.press("Ctrl+Z");
                QVERIFY(user.document().protocol() == states.back());
            }
        }
        QVERIFY2(edits >= 25, qPrintable(QString::number(edits)));
    }

    void theEditorShowsGhostsAndMovingDescendants() {
        User user({samplePath("two-numbers.split")});
        user.click("viewBoth");
        user.clickCard({316, 316, 570, 570});
        user.turnWheel(user.see("slideIfZero"), 1);
        const std::vector<Diagram::Item>& items = user.view().ghosts()->diagram.items;
        QCOMPARE(items.size(), user.view().scene()->diagram.items.size());
        QVERIFY(std::ranges::count(items, true, &Diagram::Item::isGhost) >= 4 &&
                user.board().ghosts());
        user.press("Esc, End");
        QVERIFY(!user.view().ghosts() && !user.board().ghosts());
        // Only without hints does a finished ending offer a split.
        QVERIFY(user.all("speaker").isEmpty());
        user.press("H");
        user.click("speaker", 0);
        QCOMPARE(user.view().ghosts()->diagram.items.size(),
                 user.view().scene()->diagram.items.size() + 2);
    }

    void tuningFromHereKeepsWhatIsAbove() {
        User user({writeScratch(
            "rough.split",
            "(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)\n(4,4,8,8) >= (4,0,3,3) + (0,4,5,5)")});
        const Split opening = user.document().protocol().splits[0];
        user.press("Down");
        user.click("reworkFromHere");
        user.click("tune");
        QCOMPARE(score(user), "1/3");
        QVERIFY(user.document().protocol().splits.size() == 2 &&
                user.document().protocol().splits[0] == opening);
    }

    void aFinishThatIsAVariationBecomesTheLine() {
        User user({samplePath("two-bit.split")});
        user.click("finish");
        QCOMPARE(user.all("variation").size(), 2);
        QCOMPARE(user.document().state().selectedSplit(),
                 user.workspace().analysis().strategy()[Graph::start]);
        QVERIFY(user.workspace().analysis().approximateRate(Graph::start) > 0.335);
        for (const QWidget* words : user.all("variationWords"))
            QVERIFY(words->width() >= words->sizeHint().width());
        user.click("finish");
        VERIFY_CONTAINS(user.read("notice"), "Nothing was added");
    }

    void aVariationIsNamedPromotedAndDeleted() {
        User user({samplePath("two-bit.split")});
        user.fill("splitText", "(12,12,12,12) >= (7,7,6,4) + (5,5,6,8)");
        user.click("addVariation");
        // Both parts have got a copy of TwoBit's second split.
        for (const Position& part : {Position{7, 7, 6, 4}, Position{5, 5, 6, 8}}) {
            user.clickCard(part);
            user.click("removeVariation");
        }
        user.click("finish");
        VERIFY_CONTAINS(user.read("notice"), "Finished with 2 splits, to win 8. With");
        QCOMPARE(score(user), "1/3");
        QCOMPARE(user.read("lineEarns"), "This line earns 7/24");
        VERIFY_CONTAINS(user.read("lineReach"), "could reach ≈ 0.3359");
        // The editor stays on the chosen variation, although the other earns more.
        user.press("Esc, Home");
        QCOMPARE(user.document().state().selectedSplit(), 2);
        choose(user, *user.see<QToolButton>("variationMenu", 1).menu(), 0);
        user.type("Paper");
        user.press("Return");
        QCOMPARE(chips(user)[1].section(',', 0, 0), "b) Paper × 4: wins 29.166%");
        user.clickCard({7, 7, 6, 4});
        user.click("finish");
        QVERIFY(user.workspace().analysis().approximateRate(Graph::start) > 0.334);
        QVERIFY(chips(user)[1].startsWith("b) Paper"));
        user.press("Esc, Home");
        choose(user, *user.see<QToolButton>("variationMenu", 1).menu(), 1);
        QVERIFY(chips(user)[0].startsWith("a) Paper"));
        user.click("removeVariation", 0);
        QVERIFY(user.document().protocol() == sample("two-bit.split"));
    }

    void aVariationKeepsItsPreviewAndSurvivesADrag() {
        User user({samplePath("faults/pinwheel.split")});
        user.clickCard({7, 21, 24, 24});
        user.fill("chanceIfZero", "1");
        user.fill("chanceIfOne", "9/10");
        user.fill("chanceIfNothing", "31/35");
        const Protocol before = user.document().protocol();
        const app::Preview preview = *user.workspace().snapshot()->preview;
        user.click("addVariation");
        for (const Protocol* kept : {&before, &preview.after->protocol()}) {
            for (const Split& split : kept->splits)
                QVERIFY(findSplit(user.document().protocol(), split) != none);
        }
        QVERIFY(user.document().protocol().splits.size() > before.splits.size() + 1);
        user.click("viewBoard");
        drag(user, {0.75F, 0.5F}, {0.7F, 0.5F});
        const Graph& graph = user.workspace().analysis().graph();
        QCOMPARE(user.document().history().count(), 2);
        QCOMPARE(graph.splitsAt(user.document().state().selectedNode()).size(), 2);
        for (const SplitId id : graph.splitsAt(user.document().state().selectedNode())) {
            const Split split = graph.split(id).orientedLike(user.document().selection());
            QVERIFY2(split.speaker() == 1 && givenUp(split) < 1e-9, split.text().c_str());
        }
    }

    void oneTypedPartIsCompletedByAClick() {
        User user;
        user.fill("splitText", "(8,8,4,4)");
        user.click("useRest");
        user.press("Return");
        QCOMPARE(user.document().protocol().splits.at(0).partsText(), "(8,8,4,4) + (4,4,8,8)");
    }

    void theGraphIsRefittedAsItGrows() {
        User user;
        user.press("Ctrl+9");
        user.workspace().notices().tell({});
        for (const auto& [from, to] : {std::pair<Spot, Spot>{{}, {0.5F, 0.75F}},
                                       {{0.5F, 0.75F}, {1, 0.75F}},
                                       {{0, 0.75F}, {4.0F / 9, 0.75F}},
                                       {{4.0F / 9, 0.75F}, {4.0F / 9, 1}}}) {
            drag(user, from, to);
            VERIFY_SOON(!user.view().isMoving());
            QVERIFY(user.view()
                        .visibleArea()
                        .adjusted(-1, -1, 1, 1)
                        .contains(user.view().scene()->bounds()));
        }
        QCOMPARE(user.document().protocol().splits.size(), 4);
    }

    void theScoreOfADraftDoesNotCoverItsGhosts() {
        User user({samplePath("cyclic.split")});
        user.press("H");  // With hints, a finished ending offers no split.
        user.workspace().notices().tell({});
        int drafts = 0;
        const Diagram diagram = user.view().scene()->diagram;
        for (const Diagram::Item& card : diagram.items) {
            if (card.kind != Diagram::Kind::Leaf) continue;
            user.press("Esc, 0");
            VERIFY_SOON(!user.view().isMoving());
            user.clickCard(card.position);
            user.fill("chanceIfZero", "1/5");
            VERIFY_SOON(!user.view().isMoving());
            const QWidget& score = user.see("scorePreview");
            const QRectF covered(score.mapToGlobal(QPoint()) - user.view().mapToGlobal(QPoint()),
                                 score.size());
            for (const Diagram::Item& item : user.view().ghosts()->diagram.items)
                QVERIFY(!item.isGhost ||
                        !covered.intersects(user.view().camera().mapRect(app::toRect(item.box))));
            ++drafts;
        }
        QVERIFY(drafts >= 8);
    }

    void aPressOnASlidersTrackHoldsItsHandle() {
        User user;
        QWidget& slider = user.see("slideIfZero");
        user.drag(slider, QPointF(slider.width() - 3, 9), QPointF(1, 9));
        QCOMPARE(user.read("chanceIfZero"), "0");
    }

    void draggingALeafOntoItsAncestorOffersThePapersCycle() {
        User user(
            {writeScratch("open.split", writeProtocol(withoutSplit(sample("cyclic.split"), 12)))});
        user.click("zoomFit");
        user.drag(user.view(), user.placeOf({3, 3, 3, 2}), user.placeOf({7, 7, 6, 4}));
        QCOMPARE(user.read("splitText"), "(9,9,9,6) >= (7,7,6,4) + (2,2,3,2)");
        user.click("noticeAction");
        QCOMPARE(score(user), "449/1344");
    }

    void workThatDoesNotPayYetIsDrawnStrongly() {
        User user({writeScratch("work.split",
                                writeProtocol(withSplits(sample("two-bit.split"),
                                                         {sample("cyclic.split").splits[0],
                                                          sample("cyclic.split").splits[3]})))});
        const auto shade = [&] {
            return user.view()
                .grab()
                .toImage()
                .pixelColor(user.placeOf({4, 5, 3, 2}) - QPoint(8, 5))
                .lightness();
        };
        const int passedOver = shade();
        user.click("variation", 1);
        QVERIFY(shade() < passedOver - 5);
        user.click("viewBoard");
        const std::vector<Board::Mark>& marks = user.board().scene()->board().marks();
        QCOMPARE(std::ranges::count_if(marks,
                                       [](const Board::Mark& mark) {
                                           return mark.isWork && !mark.isUsed && !mark.isEnding();
                                       }),
                 2);
    }

    void aWorseSuggestionSaysSo() {
        User user({libraryPath("small-record")});
        user.click("suggest");
        QCOMPARE(user.see("suggestion").accessibleDescription(), "worse than the split in place");
    }

    void aSuggestionWithLongNumbersIsShownInPercent() {
        const Split small = readSplit("(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)");
        const AnalysisPtr searched = libraryEntry("best-3").load();
        const Split first = searched->graph().split(searched->strategy()[Graph::start]);
        QCOMPARE(app::SplitRow::unitFor(small, Unit::WholeNumbers), Unit::WholeNumbers);
        QCOMPARE(app::SplitRow::unitFor(first, Unit::WholeNumbers), Unit::Percent);
    }
};

SPLITGAME_SUITE(DraggingTest);

}  // namespace splitgame::test

#include "dragging_test.moc"
