#include <QClipboard>
#include <QScrollBar>

#include "app/user.h"
#include "formats/writer.h"
#include "protocol/editing.h"
#include "support/random_play.h"
#include "support/size.h"

namespace splitgame::test {

class HandPlayTest : public QObject {
    Q_OBJECT

    static Rational leftEntry(User& user, int entry) {
        return readNumber(user.see<QLineEdit>("cell", entry).text().toStdString());
    }

    static void playByMouse(User& user, const Split& written) {
        user.clickCard(written.whole());
        if (user.all("cell").isEmpty()) user.click("foldScale");
        const Position shown = user.document().selection();
        Split split = written.orientedLike(shown);
        if (split.whole().unit() < shown.unit()) split = split.at(shown);
        Integer factor = floorOf(split.whole().unit() / shown.unit());
        for (; factor % 2 == 0; factor /= 2) user.click("timesTwo");
        for (; factor % 3 == 0; factor /= 3) user.click("timesThree");
        if (split.droppedMass() > 0) user.click("roundDown");
        user.click("speaker", split.speaker());

        // The wheel sets the share, and then each of the speaker's entries.
        QWidget& share = user.see("chanceIfNothing");
        const int own = 2 * split.speaker(), silent = 2 - own;
        user.turnWheel(share, -200);
        for (int notch = 0;
             notch < 1000 &&
             readNumber(user.read("chanceIfNothing").toStdString()) != split.chanceOfLeft(silent);
             ++notch) {
            user.waitsForJobs = false;
            user.turnWheel(share, 1);
        }
        user.waitsForJobs = true;
        for (const int entry : {own, own + 1}) {
            user.turnWheel(user.see("cell", entry),
                           static_cast<int>(
                               floorOf(split.parts()[0][entry] - leftEntry(user, entry)).get_si()));
        }
        user.click("playSplit");
        QVERIFY2(findSplit(user.document().protocol(), written) != none, written.text().c_str());
    }

    static void addFamousProtocols() {
        QTest::addColumn<QString>("score");
        QTest::newRow("cyclic.split") << "449/1344 ≈ 0.334077";
        QTest::newRow("four-rounds.split") << "60/179 ≈ 0.335196";
    }

    static bool showsCycle(User& user) {
        return std::ranges::any_of(
            user.view().scene()->diagram.edges,
            [](const Diagram::Edge& edge) { return edge.closesCycle && edge.isOnCycle; });
    }

private slots:
    void buildsWithTheMouseAlone_data() { addFamousProtocols(); }
    void buildsWithTheMouseAlone() {
        const Protocol target = sample(QTest::currentDataTag());
        User user;
        user.press("Ctrl+N");
        user.turnWheel(user.see("newEntry"),
                       static_cast<int>(floorOf(target.start.unit()).get_si()) - 12);
        user.click("confirm");
        for (const Split& split : target.splits) playByMouse(user, split);
        QTEST(user.read("score"), "score");
        QCOMPARE(showsCycle(user), target.splits.size() > 4);
    }

    void buildsWithTheKeyboardAlone_data() { addFamousProtocols(); }
    void buildsWithTheKeyboardAlone() {
        const Protocol target = sample(QTest::currentDataTag());
        User user;
        user.press("Ctrl+N");
        user.type(app::qs(target.start.text()));
        user.press("Return");
        for (const Split& split : target.splits) user.typeSplit(app::qs(split.text()));
        QTEST(user.read("score"), "score");
        QCOMPARE(showsCycle(user), target.splits.size() > 4);
    }

    void arrowsOnTheSlidersPlayTwoBit() {
        User user;
        const auto slide = [&user](const char* id, int value) {
            auto& slider = user.see<QSlider>(id);
            slider.setFocus();
            for (int steps = value - slider.value(); steps != 0; steps -= steps > 0 ? 1 : -1)
                user.press(steps > 0 ? "Right" : "Left");
        };
        slide("share", 4);
        slide("slideIfZero", 8);
        slide("slideIfOne", 8);
        user.press("Return");
        QCOMPARE(user.document().protocol().splits.at(0).partsText(), "(8,8,4,4) + (4,4,8,8)");
        user.press("Esc, Up, Down, Right");
        QCOMPARE(user.document().selection().text(), "(4,4,8,8)");
        slide("slideIfZero", 4);
        slide("slideIfOne", 0);
        user.press("Return");
        QCOMPARE(user.read("score"), "1/3 ≈ 0.333333");
    }

    void allControlsStayInStep() {
        User user;
        user.click("foldScale");
        user.fill("chanceIfZero", "2/3");
        user.fill("cell", "8", 1);
        user.fill("cell", "8", 6);
        QCOMPARE(user.read("splitText"), "(8,8,4,4) + (4,4,8,8)");
        QCOMPARE(user.read("chanceIfNothing"), "1/3");
        QCOMPARE(user.see<QSlider>("share").value(), 4);
        user.fill("splitText", "(7,7,6,4) + (5,5,6,8)");
        QVERIFY(user.see<QPushButton>("speaker", 1).isChecked());
        QCOMPARE(user.read("chanceIfOne"), "1/3");
        user.click("probabilities");
        QCOMPARE(user.read("splitText"),
                 "(1/4,1/4,1/4,1/4) >= (7/48,7/48,1/8,1/12) + (5/48,5/48,1/8,1/6)");
    }

    void theEditorFitsASmallScreen() {
        User user({samplePath("cyclic.split")});
        user.window().resize(1024, 680);
        user.fill("splitText", "(12,0,12,0) + (0,12,0,12)");
        for (const QScrollBar* bar : user.see("sidePanel").findChildren<QScrollBar*>())
            QVERIFY(!bar->isVisible());
    }

    void theScoreIsPreviewed() {
        User user({writeScratch("half.split", "start (1,1,2,2)")});
        user.fill("splitText", "(1,0,1,1) + (0,1,1,1)");
        QCOMPARE(user.read("previewScore"), "1/3 ≈ 0.333333  (+1/6)");
        QVERIFY(user.document().protocol().splits.empty());
    }

    void draggingALeafOffersItsBestReuse() {
        User user({writeScratch(
            "reuse.split",
            "(6,6,7,6) >= (2,2,3,2) + (4,4,4,4)\n(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)")});
        QTest::mousePress(&user.view(), Qt::LeftButton, {}, user.placeOf({2, 2, 3, 2}));
        QTest::mouseMove(&user.view(), user.placeOf({1, 1, 2, 2}));
        QTest::mouseRelease(&user.view(), Qt::LeftButton, {}, user.placeOf({1, 1, 2, 2}));
        user.settle();
        VERIFY_CONTAINS(user.read("notice"), "best way to reuse (1,1,2,2)");
        user.click("noticeAction");
        QCOMPARE(text(user.workspace().analysis().valueOf(Position{2, 2, 3, 2}).value), "3");
    }

    void variationsAreComparedAndTheBestIsUsed() {
        User user({samplePath("two-bit.split")});
        user.fill("splitText", "(3,0,0,0) + (0,3,3,3)");
        user.click("addVariation");
        user.press("Esc, Home");
        QCOMPARE(user.read("variationWins"), "4");
        QVERIFY(user.see("variation").accessibleDescription().startsWith("In use."));
        VERIFY_CONTAINS(user.see("variation", 1).accessibleDescription(), "cannot be optimal");
        user.click("variation", 1);
        user.click("foldNote");
        user.fill("splitNote", "too <b>loud</b>");
        QCOMPARE(user.document().protocol().splits[2].note(), "too <b>loud</b>");
        QCOMPARE(user.document().history().count(), 2);
        user.click("removeVariation", 1);
        QVERIFY(user.document().protocol() == sample("two-bit.split"));
    }

    void changingASplitKeepsTheWorkBelow() {
        User user({samplePath("two-bit.split")});
        user.typeSplit("(9/4,9/4,3/4,3/4) + (3/4,3/4,9/4,9/4)");
        QCOMPARE(sizeOf(user.document().protocol().splits), 2);
        QCOMPARE(text(user.workspace().analysis().valueOf(Position{1, 1, 3, 3}).value), "2");
    }

    void hintsHelpAndCanBeSwitchedOff() {
        User user;
        QCOMPARE(user.read("stopPays"), "12");
        VERIFY_CONTAINS(user.read("bestKnown"), "≥ 16.26");
        VERIFY_CONTAINS(user.read("atMost"), "16.289");
        user.click("suggest");
        user.click("suggestion");
        QCOMPARE(sizeOf(user.document().protocol().splits), 1);
        user.press("Esc, Home, G");
        QVERIFY(user.document().state().selectedNode() != Graph::start);
        user.click("finishAll");
        QVERIFY(user.workspace().analysis().successProbability().value >= Rational(1, 3));
        QCOMPARE(user.document().history().count(), 2);
        user.press("Esc, H");
        QVERIFY(user.all("bestKnown").isEmpty() && user.all("finishAll").isEmpty() &&
                user.all("suggest").isEmpty());
    }

    void sixPlayersCanPlay() {
        User user;
        user.press("Ctrl+N");
        user.turnWheel(user.see("newPlayers"), 4);
        user.click("confirm");
        QCOMPARE(user.read("score"), "5/12 ≈ 0.416667");
        user.click("speaker", 5);
        user.click("playSplit");
        QCOMPARE(user.document().protocol().splits.at(0).speaker(), 5);
        user.press("Esc, Home, Ctrl+E");
        QVERIFY(user.workspace().analysis().successProbability().value > Rational(5, 12));
    }

    void oneIllegalMoveIsRefusedEverywhere() {
        const QString illegal = "(12,12,12,12) >= (12,0,12,0) + (0,12,0,12)",
                      reason = "oth players change their odds";
        User user;
        user.click("foldScale");
        // In the cells, Bob's second entry follows his first.
        user.fill("cell", "12", 0);
        user.fill("cell", "0", 1);
        user.fill("cell", "12", 2);
        user.fill("cell", "0", 3);
        QCOMPARE(user.read("splitText"), "(12,0,0,0) + (0,12,12,12)");
        user.typeSplit(illegal);
        VERIFY_CONTAINS(user.read("splitMessage"), reason);
        user.click("useNearest");
        QCOMPARE(user.read("splitText"), "(12,0,6,6) + (0,12,6,6)");
        QApplication::clipboard()->setText(illegal);
        user.press("Esc, Ctrl+V");
        VERIFY_CONTAINS(user.read("notice"), reason);
        user.click("noticeClose");
        user.window().open(writeScratch("illegal.split", illegal.toStdString()));
        user.settle();
        VERIFY_CONTAINS(user.read("notice"), reason);
        QCOMPARE(user.document().history().count(), 0);
    }

    void aZeroPartBreaksNothing() {
        User user;
        user.typeSplit("(12,12,12,12) + (0,0,0,0)");
        user.clickCard({0, 0, 0, 0});
        QVERIFY(!user.all("nothingToSplit").isEmpty());
        for (const char* keys : {"Ctrl+Shift+C, Del, F, N", "S, P, Ctrl+E, Ctrl+G",
                                 "Esc, Ctrl+3, Alt+T, Ctrl+6", "Ctrl+7, Ctrl+8, Ctrl+5, Ctrl+Z"})
            user.press(keys);
        QVERIFY(user.document().protocol().splits.empty());
        QCOMPARE(user.read("score"), "1/4 = 0.25");
    }

    void copiesAndPastesSubgraphs() {
        User user({samplePath("cyclic.split")});
        user.clickCard({7, 7, 6, 4});
        user.press("Ctrl+Shift+C, Ctrl+N, Return, Ctrl+V");
        QCOMPARE(sizeOf(user.document().protocol().splits), 12);
        QCOMPARE(sizeOf(unattachedSplits(user.workspace().analysis().graph())), 12);
        QApplication::clipboard()->setText("[12 8 14 14]");
        user.press("Ctrl+V, Ctrl+C");
        QCOMPARE(user.read("protocolEarns"), "225/28");
        QCOMPARE(QApplication::clipboard()->text(), "(7,7,6,4)");
    }

    void theTextViewAndTheCanvasFollowEachOther() {
        User user({samplePath("two-bit.split")});
        user.press("Ctrl+8");
        auto& editor = user.see("protocolText");
        editor.setFocus();
        user.press("Ctrl+End, Up");
        QCOMPARE(user.document().selection().text(), "(1,1,2,2)");
        user.press("Ctrl+End");
        user.type("(1,1,1,1) >= (2,0,0,0)");
        VERIFY_SOON(user.read("textStatus").contains("line 8: the parts create mass"));
        QCOMPARE(sizeOf(user.document().protocol().splits), 2);
        user.press("Shift+Home");
        user.type("(1,1,1,1) >= (1,0,0,0)");
        COMPARE_SOON(sizeOf(user.document().protocol().splits), 3);
        user.press("Ctrl+Z");
        QVERIFY(user.document().protocol() == sample("two-bit.split"));
        QVERIFY(!editor.property("plainText").toString().contains("(1,0,0,0)"));
    }

    void theShortcutsAreListed() {
        User user;
        user.press("Ctrl+/");
        QVERIFY(user.see("shortcuts").findChildren<QLabel*>().size() > 80);
    }

    void theMostToGainLiesInTheSelectedVariation() {
        User user({writeScratch("open-variation.split",
                                writeProtocol(withSplits(sample("two-bit.split"),
                                                         {sample("cyclic.split").splits[0]})))});
        user.click("variation", 1);
        user.press("Esc, G");
        QCOMPARE(user.document().line().depth(), 1);
        QCOMPARE(user.document().line().played()[0].step.split, 2);
    }

    void askedAgainTheMostToGainIsALeaf() {
        // The first split loses more than the open leaf could gain.
        User user({writeScratch("wasteful.split",
                                "start (9,9,9,9)\n(9,9,9,9) >= (8,0,7,7) + (1,1,2,2)")});
        user.press("Down, G");
        QCOMPARE(user.document().line().depth(), 0);
        user.press("G");
        QCOMPARE(user.document().selection().text(), "(1,1,2,2)");
    }
};

SPLITGAME_SUITE(HandPlayTest);

}  // namespace splitgame::test

#include "hand_play_test.moc"
