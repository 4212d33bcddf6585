#include <QListWidget>

#include "app/user.h"
#include "constructions/ladder.h"
#include "widgets/chart.h"

namespace splitgame::test {

class RuleTest : public QObject {
    Q_OBJECT

    static QString allText(User& user, const QString& id) {
        QStringList texts;
        for (const QWidget* widget : user.all(id)) texts += widget->property("text").toString();
        return texts.join('\n');
    }

private slots:
    void aLadderIsMadeWithLiveControls() {
        User user;
        user.press("Ctrl+N");
        user.click("newFromLadder");
        QCOMPARE(user.read("ladderScore"), "≥ 0.338479643");
        VERIFY_CONTAINS(user.read("ladderStatus"), "passes the record");
        user.fill("ladderRungs", "101");
        VERIFY_CONTAINS(user.read("ladderStatus"), "at most 100 rungs");
        QVERIFY(!user.see("confirm").isEnabled());
        user.fill("ladderRungs", "3");
        user.see("ladderRungsSlider").setFocus();
        user.press("Left");
        VERIFY_CONTAINS(user.read("ladderScore"), "157/466");

        auto& chart = user.see<app::Chart>("ladderDampingChart");
        QCOMPARE(chart.plot().series[0].points[2], QPointF(3, 5881.0 / 17459));
        user.clickAt(chart, chart.laidOut().drawn(chart.plot().series[0]).dots[4]);
        QCOMPARE(user.read("ladderDamping"), "4");
        user.click("confirm");
        VERIFY_CONTAINS(user.read("score"), "9389/27871");
        QCOMPARE(user.document().name(), "The ladder, 2 rungs, damping 4");
    }

    void theLineTheGraphAndTheTalkUseTheSameNames() {
        User user({libraryPath("ladder-2")});
        user.press("Down, Right, Down, Down");
        const QString line = user.see("line").accessibleDescription();
        VERIFY_CONTAINS(line, "2. Alice backs 1, Bob seconds · A1 B0 3. Bob withdraws · A1 B0");
        VERIFY_CONTAINS(line, "4. Alice turns to 0 or names 1");
        const Diagram& diagram = user.view().scene()->diagram;
        const Diagram::Item& card = diagram.items[diagram.itemOf(user.document().line())];
        QCOMPARE(card.chance, "withdraws, 71%");
        QVERIFY(card.badge.starts_with("A1 B0") && !card.hasNote);
        user.press("Alt+T");
        VERIFY_CONTAINS(user.see<QListWidget>("transcript").item(3)->text(), "3. Bob withdraws");
    }

    void aDraggedLadderKeepsItsCounters() {
        User user({libraryPath("ladder-2")});
        user.press("Ctrl+6");
        user.drag(user.board(), user.placeOfSpot({0.5F, 0.75F}), user.placeOfSpot({0.5F, 0.72F}));
        QCOMPARE(user.document().name(), "The ladder, 2 rungs, edited");
        QCOMPARE(
            std::ranges::count_if(user.document().protocol().splits,
                                  [](const Split& split) { return countersAt(split).has_value(); }),
            6);
    }

    void theBestOpensOnItsRule() {
        User user({libraryPath("best")});
        QCOMPARE(user.board().scene()->colouring, app::BoardColouring::Stance);
        VERIFY_CONTAINS(user.see("stances").accessibleDescription(),
                        "Bob backs 1: 18.3% end here. 0.6× a play to “Bob backs 0”");
        VERIFY_CONTAINS(allText(user, "rule"), "The ladder of 100 rungs");

        user.click("stance", Stance{1, 1}.index());
        const app::BoardScenePtr scene = user.board().scene();
        VERIFY_CONTAINS(scene->legend.text(), "only “Bob backs 1”");
        for (const Board::Mark& mark : scene->board().marks()) {
            for (const MirrorImage image : allMirrorImages) {
                const Spot at = image.of(mark.at);
                QVERIFY(!scene->own().shows(mark, image) || at.p + at.q > 1);
            }
        }
        user.press("Alt+O");
        QVERIFY(!user.board().scene()->sheet);

        user.press("W, W");
        QVERIFY(user.document().line().depth() > 2 * user.all("turn").size());
        VERIFY_CONTAINS(user.see("line").accessibleDescription(), "↗");
        VERIFY_CONTAINS(user.see("line").accessibleDescription(), " names ");
    }

    void aStanceAndAPlayBringTheWholeBoardBack() {
        User user({libraryPath("ladder-6")});
        user.press("Ctrl+6, Alt+R");
        const QRectF whole = user.document().viewpoint().board.window;
        user.click("boardIn");
        QVERIFY(user.document().viewpoint().board.window != whole);
        user.click("stance", 0);
        QCOMPARE(user.document().viewpoint().board.window, whole);
        user.click("boardIn");
        user.press("W");
        QCOMPARE(user.document().viewpoint().board.window, whole);
    }

    void theDotsOfALongLineLeadToItsHiddenSteps() {
        User user({libraryPath("best-16")});
        for (int page = 0; page < 3; ++page) user.click("laterTurns");
        const int later = user.document().line().depth();
        QVERIFY(later > 3);
        user.click("earlierTurns");
        QVERIFY(user.document().line().depth() > 0 && user.document().line().depth() < later - 1);
    }

    void noRuleIsForced() {
        User user({samplePath("cyclic.split")});
        user.press("Alt+R");
        QVERIFY(user.all("stance").isEmpty());
        VERIFY_CONTAINS(user.read("rule"), "do not describe this protocol: 15% of its messages");
    }
};

SPLITGAME_SUITE(RuleTest);

}  // namespace splitgame::test

#include "rule_test.moc"
