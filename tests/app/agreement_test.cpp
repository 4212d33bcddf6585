#include <QListWidget>
#include <QTabBar>
#include <QTableView>
#include <QTreeWidget>

#include "app/user.h"
#include "exports/exports.h"
#include "formats/writer.h"
#include "notation/stance_words.h"
#include "notation/words.h"
#include "protocol/editing.h"
#include "support/random_play.h"
#include "support/size.h"
#include "views/positions_model.h"
#include "views/slice/slice_view.h"

namespace splitgame::test {

/// All views show one position with one speaker, and nothing jumps under the hand.
class AgreementTest : public QObject {
    Q_OBJECT

    static const Diagram::Item& selectedCard(User& user) {
        return user.view().scene()->diagram.items.at(user.view().selectedItem());
    }

    /// The steps ahead in the line bar are those that the graph draws below the selected card.
    static void checkWordsAhead(User& user) {
        const Diagram& diagram = user.view().scene()->diagram;
        const LineOfPlay& line = user.document().line();
        int card = user.view().selectedItem();
        for (int depth = line.depth(); depth < sizeOf(line.turns()); ++depth) {
            card = diagram.childOf(card, line.turns()[depth].step);
            if (card == none) return;
            QCOMPARE(diagram.items[card].position.text(), line.positionAt(depth + 1).text());
            const int speaker = std::ranges::find(diagram.edges, card, &Diagram::Edge::to)->speaker;
            for (const QWidget* turn : user.all("turn")) {
                const QString number = QString("%1. ").arg(depth + 1);
                if (speaker != none && turn->accessibleName().startsWith(number))
                    VERIFY_CONTAINS(turn->accessibleName(), number + app::qs(playerName(speaker)));
            }
        }
    }

    /// The list of splits has the graph's words, and its figures are out of the card's mass.
    static void checkVariations(User& user) {
        const Diagram& diagram = user.view().scene()->diagram;
        const Analysis& analysis = user.workspace().analysis();
        for (const Diagram::Item& item : diagram.items) {
            if (item.kind != Diagram::Kind::Variation || item.parent != user.view().selectedItem())
                continue;
            const std::span<const SplitId> ids = analysis.graph().splitsAt(item.node);
            const auto row =
                static_cast<int>(std::ranges::find(ids, item.step.split) - ids.begin());
            QVERIFY(app::qs(item.captions[0])
                        .startsWith(user.see<QLabel>("variationWords", row).text()));
            const Split& split = analysis.graph().split(item.step.split);
            const ProvedValue rate = analysis.valueOf(split).times(1 / split.whole().mass());
            QCOMPARE(user.see<QLabel>("variationWins", row).text(),
                     app::WinsAt(item.position, diagram.unit).atLeast(rate));
        }
    }

    /// With the board on the stage: its figure has every position where the window has it.
    static void checkBoardFigure(User& user) {
        const QString figure =
            app::qs(exportTikzBoard(user.document().analysis(), {}, user.document().line()));
        const auto pointAfter = [&](const QString& words) {
            const QString point = figure.section(words + " (", 1).section(')', 0, 0);
            return QPointF(point.section(',', 0, 0).toDouble(), point.section(',', 1).toDouble());
        };
        const QPointF origin = pointAfter("[frame]"),
                      far = pointAfter(QString(
                          figure.section("[frame]", 1).section(" rectangle", 0, 0) + " rectangle"));
        for (const Board::Mark& mark : user.board().scene()->board().marks()) {
            if (mark.isEnding()) continue;
            const QPointF drawn = pointAfter(QString("(p%1) at").arg(mark.node)) - origin,
                          side = far - origin;
            QVERIFY(std::hypot(drawn.x() / side.x() - mark.at.p, drawn.y() / side.y() - mark.at.q) <
                    1e-3);
        }
    }

    static void checkBoard(User& user, const QString& speaker) {
        const Position position = user.document().selection();
        user.press("Ctrl+6");
        checkBoardFigure(user);
        if (!position.isZero()) {
            const Spot token = user.board().token();
            QVERIFY(distanceBetween(PairEntries(position).spot(token), token) < 1e-6);
        }
        if (!speaker.isEmpty())
            VERIFY_CONTAINS(user.board().accessibleDescription(), ", " + speaker);
    }

    /// A figure of what the window shows has each card as the window has it.
    static void checkGraphFigure(User& user) {
        const Diagram& diagram = user.view().scene()->diagram;
        const GraphPages figure(user.document().analysis(), user.document().state().picture(), {});
        const std::vector<Diagram::Item>& printed = figure.pages.at(0).items;
        QCOMPARE(figure.pages[0].unit, diagram.unit);
        QVERIFY(std::ranges::count(printed, selectedCard(user).key, &Diagram::Item::key) > 0);
        for (const Diagram::Item& item : diagram.items) {
            const auto twin = std::ranges::find(printed, item.key, &Diagram::Item::key);
            if (twin != printed.end()) QCOMPARE(twin->position.text(), item.position.text());
        }
    }

    /// The graph is the witness: what it draws, every other view must say.
    static void checkAllViews(User& user) {
        const Diagram diagram = user.view().scene()->diagram;
        const Position position = selectedCard(user).position;
        const Turn* next = user.document().line().next();
        QVERIFY(position == user.document().selection());
        QString speaker;
        if (next != nullptr) {
            const int part = diagram.childOf(user.view().selectedItem(), next->step);
            QVERIFY(part != none);
            const int drawn = std::ranges::find(diagram.edges, part, &Diagram::Edge::to)->speaker;
            if (drawn != none) speaker = app::qs(playerName(drawn));
        }
        const QString entries = app::qs(positionText(position, diagram.unit));

        QCOMPARE(user.see("selectedCard").accessibleDescription(), app::qs(position.text()));
        if (!position.isZero()) {
            const Split edited = readSplit(user.read("splitText").toStdString(), position);
            QCOMPARE(edited.whole().counts(), position.counts());
        }
        if (!speaker.isEmpty()) {
            QVERIFY(user.read("editorSentence").startsWith(speaker + " says"));
            VERIFY_CONTAINS(user.see("line").accessibleDescription(),
                            QString("%1. %2").arg(user.document().line().depth() + 1).arg(speaker));
        }
        checkWordsAhead(user);
        checkVariations(user);
        checkGraphFigure(user);
        if (position.players() == 2) checkBoard(user, speaker);
        user.press("P");
        const auto& slice = user.see<app::SliceView>("slice");
        if (!position.isZero()) QVERIFY(slice.sight().slice.position().hasCountsOf(position));
        if (!position.isZero() && !speaker.isEmpty())
            QCOMPARE(app::qs(playerName(slice.sight().slice.speaker())), speaker);
        user.press("Ctrl+7");
        if (!position.isZero()) {
            const QModelIndex row = user.see<QTableView>("positions").currentIndex();
            QCOMPARE(row.siblingAtColumn(app::PositionsModel::Entries).data().toString(), entries);
            QVERIFY(row.siblingAtColumn(app::PositionsModel::Speaker)
                        .data()
                        .toString()
                        .startsWith(speaker));
        }
        user.press("Ctrl+8, Alt+T");
        QVERIFY2(user.read("textPlayed").startsWith("At " + entries + ": " + speaker),
                 qPrintable(user.read("textPlayed")));
        QCOMPARE(user.see("belief").accessibleDescription(), app::qs(position.text()));
        const auto& transcript = user.see<QListWidget>("transcript");
        QCOMPARE(transcript.item(transcript.count() - 1)->text().startsWith("Next: " + speaker),
                 next != nullptr);
        user.press("Ctrl+5, Ctrl+1, Esc");
    }

    /// Types a random split of the selection, perhaps as its mirror image, and plays it.
    static void playAtRandom(User& user, RandomPlay& play) {
        const Position position = user.document().selection();
        if (position.isZero() || position.totalCount() > 5000) return;
        const Split split = play.split(position.scaled(1 + play.below(2)), 2 + play.below(2));
        const bool isMirrored = play.below(5) == 0;
        const Split typed =
            isMirrored ? split.orientedLike(position.mirrored(play.symmetry(position.players())))
                       : split;
        if (findSplit(user.document().protocol(), typed) != none) return;
        user.press("Return");
        user.type(app::qs(typed.text()));
        const std::size_t key = selectedCard(user).key;
        const QPoint place = user.placeOfItem(user.view().selectedItem());
        const int depth = user.document().line().depth();
        // On a second lap, changing the split would also change the way to this card.
        const bool isSecondLap = std::ranges::any_of(
            user.document().line().played(),
            [&](const Turn& turn) { return Ray(turn.split.whole()) == Ray(position); });
        user.press(play.below(2) == 0 && !isSecondLap ? "Return, Esc" : "Shift+Return, Esc");
        QVERIFY(findSplit(user.document().protocol(), typed) != none);
        if (typed.whole().counts() != position.counts())
            return;  // It was played where that card is.

        const Diagram& diagram = user.view().scene()->diagram;
        const auto card = std::ranges::find(diagram.items, key, &Diagram::Item::key);
        QVERIFY2(card != diagram.items.end() && card->position == position &&
                     card->kind == Diagram::Kind::Card,
                 (typed.text() + " in\n" + writeProtocol(user.document().protocol())).c_str());
        const QPoint moved =
            user.placeOfItem(static_cast<int>(card - diagram.items.begin())) - place;
        QVERIFY2(moved.manhattanLength() <= 2, qPrintable(QString("%1 moved by %2, %3")
                                                              .arg(app::qs(typed.text()))
                                                              .arg(moved.x())
                                                              .arg(moved.y())));
        const Split& shown = user.document().line().turns().at(depth).split;
        QVERIFY(shown.at(typed.whole()).sameMove(typed) && shown.speaker() == typed.speaker());
    }

    static void clickAtRandom(User& user, RandomPlay& play) {
        const int item = play.below(sizeOf(user.view().scene()->diagram.items));
        const Diagram::Item clicked = user.view().scene()->diagram.items[item];
        const QPoint place = user.placeOfItem(item);
        if (!user.view().rect().adjusted(100, 60, -140, -90).contains(place)) return;
        user.clickAt(user.view(), place);
        QVERIFY(selectedCard(user).position == clicked.position);
        // A card that comes round to one above hands the selection to that one.
        const bool comesRound =
            clicked.kind == Diagram::Kind::Reference && selectedCard(user).key != clicked.key;
        if (clicked.isPosition() && !comesRound)
            QVERIFY((user.placeOfItem(user.view().selectedItem()) - place).manhattanLength() <= 2);
    }

private slots:
    void allViewsAgreeAfterEveryStep_data() {
        QTest::addColumn<int>("seed");
        QTest::newRow("two-bit.split") << 1;
        QTest::newRow("cyclic.split") << 2;
        QTest::newRow("traps.split") << 3;
        QTest::newRow("three-players.split") << 4;
    }
    void allViewsAgreeAfterEveryStep() {
        QFETCH(int, seed);
        RandomPlay play(seed + qEnvironmentVariableIntValue("SPLITGAME_SEED"));
        User user({libraryPath("two-bit"), samplePath(QTest::currentDataTag())});
        user.press("H, Ctrl+5");
        user.workspace().notices().tell({});  // The notice would be in the way of the mouse.
        user.press("Esc");
        constexpr std::array keys{"Down",   "Down",         "Down", "Up",  "Left",
                                  "Right",  "Right",        "Home", "End", "Ctrl+Z",
                                  "Ctrl+Z", "Ctrl+Shift+Z", "U"};
        int edits = 0;
        for (int step = 0; step < 120 && !QTest::currentTestFailed(); ++step) {
            const int choice = play.below(10), before = user.document().history().index();
            if (choice < 3) {
                playAtRandom(user, play);
            } else if (choice < 5) {
                clickAtRandom(user, play);
            } else if (choice == 5 && play.below(3) == 0) {
                user.press("Alt+C, Ctrl+PgUp, Ctrl+1, Ctrl+PgDown");
                user.press("Esc");
            } else {
                user.press(keys[play.below(sizeOf(keys))]);
            }
            edits += choice < 3 && user.document().history().index() > before ? 1 : 0;
            checkAllViews(user);
        }
        if (!QTest::currentTestFailed()) QVERIFY(edits >= 10);
    }

    void aliceSaysHerBitWhereSheWasAskedTo() {
        User user;
        user.click("modeLearn");
        user.click("courseItem", 2);
        for (int step = 0; step < 4; ++step) {
            user.click("lessonSkip");
            user.click("lessonNext");
        }
        user.clickCard({1, 1, 2, 2});
        const QPoint place = user.placeOf({1, 1, 2, 2});
        user.fill("chanceIfZero", "1");
        user.fill("chanceIfOne", "0");
        user.click("playSplit");
        QCOMPARE(user.placeOf({1, 1, 2, 2}), place);
        QCOMPARE(selectedCard(user).position.text(), "(1,1,2,2)");
        QCOMPARE(selectedCard(user).speaker, 0);
        QCOMPARE(user.read("editorSentence"), "Alice says “0” with probability");
    }

    void theArrowKeysWalkRoundACycle() {
        User user({samplePath("cyclic.split")});
        user.clickCard({7, 7, 6, 4});
        const int card = user.view().selectedItem();
        const app::ScenePtr picture = user.view().scene();
        for (int lap = 1; lap <= 3; ++lap) {
            user.press("Down, Right, Down, Right");
            user.press("Down, Left");
            QVERIFY(user.view().selectedItem() == card && user.view().scene() == picture);
            QCOMPARE(user.document().selection().text(), "(7,7,6,4)");
            QCOMPARE(user.document().line().depth(), 1 + 3 * lap);
        }
        user.click("turn", 0);
        user.press("Right, Right");
        QCOMPARE(user.document().selection().text(), "(3,2,3,2)");
    }

    void theWordsAheadNameTheSpeakersThatAreDrawn() {
        User user;
        user.click("modeSearch");
        user.click("runSlowly");
        user.press("Shift+F5, Ctrl+1, Ctrl+5");
        const Diagram& diagram = user.view().scene()->diagram;
        int card = 0;
        for (int depth = 0; depth < 4; ++depth) {
            const int speaker = diagram.items.at(card).speaker;
            QVERIFY(speaker != none);
            VERIFY_CONTAINS(user.see<QToolButton>("turn", depth + 1).text(),
                            app::qs(playerName(speaker)));
            card = diagram.childOf(card, user.document().line().turns().at(depth).step);
        }
    }

    void variationsAtTwoScalesAreComparedInPercent() {
        User user({writeScratch("scales.split",
                                "start (3,3,3,3)\n(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)\n"
                                "(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)\n"
                                "(8,8,8,8) >= (8,0,4,4) + (0,8,4,4)")});
        QStringList figures;
        for (const Diagram::Item& item : user.view().scene()->diagram.items) {
            if (item.kind == Diagram::Kind::Variation)
                figures += app::qs(item.captions[1]).section(',', 0, 0);
        }
        QCOMPARE(figures, QStringList({"wins 33.333%", "wins 25.000%"}));
    }

    void aReturnWithoutAnArrowHasItsShareToo() {
        User user({libraryPath("cyclic")});
        user.press("Down, Down, Right, Down, Down, Down, Down, Down, Down");
        const auto hasHalf = [](const Diagram::Item& item) {
            return !item.captions.empty() && item.captions[0].starts_with("1/9 returns");
        };
        QCOMPARE(std::ranges::count_if(user.view().scene()->diagram.items, hasHalf), 2);
    }

    void anArrowSaysWhatComesBackByTheEdgesDrawn() {
        const Analysis cyclic(sample("cyclic.split"));
        const auto arrowsSaying = [&](const DiagramSpec& spec, const std::string& words) {
            return std::ranges::count(makeDiagram(cyclic, spec).items, std::vector{words},
                                      &Diagram::Item::captions);
        };
        QCOMPARE(arrowsSaying({}, "2/9 returns"), 1);
        // Half of that comes back through this position.
        QCOMPARE(arrowsSaying({.folded = {Ray(Position{6, 3, 6, 4})}}, "1/9 returns"), 1);
    }

    void probablyIsSaidOnlyOfTheLikelierBit() {
        const Split split = readSplit("(4,5,2,4) >= (1,2,1,2) + (3,3,1,2)");
        QCOMPARE(messageText(split, 0), "“probably 1”");
        QCOMPARE(messageText(split, 1), "“maybe 0”");
    }

    void aLapIsToldApartFromItsWholeCycle() {
        User user({samplePath("cyclic.split")});
        user.press("Alt+C");
        auto& cycles = user.see<QTreeWidget>("cycles");
        user.clickAt(*cycles.viewport(),
                     cycles.visualItemRect(cycles.topLevelItem(0)->child(0)).center());
        VERIFY_CONTAINS(user.read("cycleStatus"),
                        "one loop, 1/9 comes back. By all ways together, 2/9");
    }

    void aLapOnTheBoardIsTheLoopThatTheGraphDraws() {
        for (const QString& file :
             {samplePath("cyclic.split"), samplePath("faults/pinwheel.split")}) {
            User user({file});
            user.press("Alt+C, Ctrl+6, Ctrl+5, Ctrl+9");
            auto& cycles = user.see<QTreeWidget>("cycles");
            int laps = 0;
            for (QTreeWidgetItemIterator row(&cycles); *row != nullptr; ++row, ++laps) {
                cycles.scrollToItem(*row);
                user.clickAt(*cycles.viewport(), cycles.visualItemRect(*row).center());
                const LineOfPlay lap = user.workspace().snapshot()->spotlight->lap.value();
                QCOMPARE(lap.root().text(), selectedCard(user).position.text());
                QVERIFY(distanceBetween(user.board().scene()->lap.front(), user.board().token()) <
                        1e-6);
                const Diagram& diagram = user.view().scene()->diagram;
                int card = user.view().selectedItem();
                for (const Turn& turn : lap.turns()) {
                    card = diagram.childOf(card, turn.step);
                    QVERIFY(card != none);
                    QCOMPARE(diagram.items[card].position.text(), turn.arrival().text());
                }
            }
            QVERIFY(laps >= 2);
        }
    }

    void aClickOnATabLeavesNothingOfTheLastOneBesideTheScore() {
        User user(
            {samplePath("cyclic.split"),
             writeScratch("open.split", "start (3,3,3,3)\n(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)")});
        VERIFY_CONTAINS(user.read("lineReach"), "could reach");
        auto& tabs = user.see<QTabBar>("documents");
        QTest::mousePress(user.window().windowHandle(), Qt::LeftButton, {},
                          tabs.mapTo(&user.window(), tabs.tabRect(0).center()));
        user.settle();
        const bool isGone = user.all("lineReach").isEmpty();
        QTest::mouseRelease(user.window().windowHandle(), Qt::LeftButton);
        QVERIFY(user.read("score").startsWith("449/1344") && isGone);
    }

    void theTableHasEveryTurnAsTheLineHasIt() {
        User user({libraryPath("rounds-4")});
        user.press("Down, Right, Down, Right, Down, Ctrl+7");
        const auto& model =
            dynamic_cast<const app::PositionsModel&>(*user.see<QTableView>("positions").model());
        const LineOfPlay line = user.document().line();
        QCOMPARE(line.turns().size(), 4U);
        for (int depth = 0; depth < 4; ++depth) {
            const int row =
                model.rowOf(user.document().analysis()->graph().find(line.positionAt(depth)));
            QCOMPARE(model.index(row, app::PositionsModel::Speaker).data().toString(),
                     app::qs(choiceText(*user.document().state().stances, line.turns()[depth].split,
                                        line.turns()[depth].step.split)));
        }
    }

    void longNumbersWaitUntilTheyAreAskedFor() {
        User user({libraryPath("rounds-8")});
        user.press("Down, Down");
        auto& field = user.see<app::Field>("splitText");
        VERIFY_CONTAINS(field.cover(), "exact numbers");
        user.fill("splitText", "(1,1,1,1) >= (1,0,1,1)");
        QCOMPARE(field.cover(), "");
    }

    void aLineThroughAVariationHasItsOwnScore() {
        User user({samplePath("two-bit.split")});
        user.fill("splitText", "(3,0,0,0) + (0,3,3,3)");
        user.click("addVariation");
        QCOMPARE(user.read("lineEarns"), "This line earns 1/4");
        user.press("Ctrl+7");
        const QAbstractItemModel& table = *user.see<QTableView>("positions").model();
        const QModelIndex speakers = table.index(0, app::PositionsModel::Speaker);
        QCOMPARE(
            table.match(speakers, Qt::DisplayRole, "(variation)", -1, Qt::MatchEndsWith).size(), 1);
        user.click("variation", 0);
        QVERIFY(user.all("lineEarns").isEmpty() && user.read("score").startsWith("1/3"));
    }
};

SPLITGAME_SUITE(AgreementTest);

}  // namespace splitgame::test

#include "agreement_test.moc"
