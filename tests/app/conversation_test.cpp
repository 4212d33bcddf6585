#include <QListWidget>
#include <QScrollBar>

#include "app/user.h"

namespace splitgame::test {

class ConversationTest : public QObject {
    Q_OBJECT

    static void talkUntilAccusing(User& user) {
        repeatUntil([&] { return !user.all("accuse").isEmpty(); }, [&] { user.click("talkStep"); });
    }

    static QString transcriptAsEve(User& user) {
        talkUntilAccusing(user);
        user.click("accuse");
        const auto& list = user.see<QListWidget>("transcript");
        return list.item(list.count() - 1)->text();
    }

private slots:
    void aConversationEndsOnTheLeafThatIsSelected() {
        User user({libraryPath("small-record")});
        user.press("H, Alt+T");
        for (int game = 0; game < 25; ++game) {
            int steps = 0;
            do {
                QVERIFY(++steps < 2000);
                user.click("talkStep");
                const Position& card =
                    user.view().scene()->diagram.items[user.view().selectedItem()].position;
                QCOMPARE(user.see("belief").accessibleDescription(), app::qs(card.text()));
            } while (user.read("verdict").isEmpty());
            QVERIFY(user.document().line().next() == nullptr ||
                    user.read("verdict").contains("counts this play as lost"));
        }
    }

    void aMillionPlaysWinAsOftenAsProved() {
        User user({samplePath("four-rounds.split")});
        user.press("Alt+T");
        user.click("simulate");
        QVERIFY(std::abs(user.read("simulatedRate").section(' ', 0, 0).toDouble() - 60.0 / 179) <
                0.004);
    }

    void beingEveShowsOnlyTheMessages() {
        User user({samplePath("two-bit.split")});
        user.press("Alt+T");
        user.click("beEve");
        for (int game = 1; game <= 3; ++game) {
            for (int step = 0; step < 3; ++step) user.click("talkStep");
            QCOMPARE(user.document().line().depth(), 0);
            QVERIFY(user.all("belief").isEmpty());
            VERIFY_CONTAINS(user.read("beliefHidden"), "You are Eve");
            QVERIFY(user.see<QListWidget>("transcript")
                        .findItems("holds a [01]", Qt::MatchRegularExpression)
                        .isEmpty());
            user.click("accuse", game % 2);
            user.press("U");
            VERIFY_CONTAINS(user.read("verdict"), QString("of %1; a perfect Eve").arg(game));
        }
    }

    void eachTabKeepsItsTally() {
        User user({samplePath("two-bit.split"), samplePath("three-players.split")});
        user.press("Alt+T");
        user.click("beEve");
        for (const char* games : {"of 1;", "of 1;", "of 2;"}) {
            user.workspace().setCurrent(
                *user.workspace().studies()[1 - user.workspace().indexOf(&user.document())]);
            user.settle();
            talkUntilAccusing(user);
            user.click("accuse");
            VERIFY_CONTAINS(user.read("verdict"), games);
        }
    }

    void manySuspectsHaveTheirNamesAndLastWords() {
        User user({libraryPath("best-16")});
        user.press("Alt+T");
        user.click("beEve");
        talkUntilAccusing(user);
        QCOMPARE(user.all("accuse").size(), 16);
        const QScrollBar& scrolled = *user.see<QListWidget>("transcript").verticalScrollBar();
        QCOMPARE(scrolled.value(), scrolled.maximum());
        // The last player opens every play; the others may stay silent.
        const auto& opener = user.see<QPushButton>("accuse", 15);
        QVERIFY2(opener.text().startsWith("Ray: “") && opener.width() > 120,
                 qPrintable(opener.text()));
    }

    void evesButtonsComeIntoViewInALowWindow() {
        User user({samplePath("two-bit.split")});
        app::Theme::instance().setSize(200);
        const auto restore = qScopeGuard([] { app::Theme::instance().setSize(100); });
        user.window().resize(1280, 720);
        user.press("Alt+T");
        user.click("beEve");
        talkUntilAccusing(user);
        const QWidget& button = user.see("accuse");
        QTRY_COMPARE(button.visibleRegion().boundingRect().height(), button.height());
    }

    void everyPlayerHasAColourOfTheirOwn() {
        for (const app::Colors& palette : {app::Colors::light(), app::Colors::dark()}) {
            for (int player = 0; player < maxPlayers; ++player) {
                for (int other = 0; other < player; ++other) {
                    const QColor own = palette.player(player), theirs = palette.player(other);
                    QVERIFY(std::hypot(own.red() - theirs.red(), own.green() - theirs.green(),
                                       own.blue() - theirs.blue()) > 40);
                }
            }
        }
    }

    void eveIsToldOfATieAndOfferedAProtocolThatLeaks() {
        User user({samplePath("two-bit.split")});
        user.press("Alt+T");
        QVERIFY(user.all("talkRemark").isEmpty());
        user.click("beEve");
        VERIFY_CONTAINS(transcriptAsEve(user), "It was a tie");
        user.click("talkLeaky");
        QVERIFY(user.all("talkLeaky").isEmpty());
        VERIFY_CONTAINS(transcriptAsEve(user), "the messages point to");
    }

    void aSplitThatPlayPassesOverIsNamed() {
        User user;
        user.typeSplit("(12,0,6,6) + (0,12,6,6)");
        user.press("Alt+T");
        VERIFY_CONTAINS(user.read("talkRemark"), "stopping pays no less than “Alice says a bit”");
        user.press("Ctrl+1");
        user.typeAtEndOfText(
            "(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)\n(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)\n");
        QTRY_VERIFY(user.read("score").startsWith("1/3"));
        user.press("Alt+T");
        VERIFY_CONTAINS(user.read("talkRemark"), "play passes over “Alice says a bit”");
    }
};

SPLITGAME_SUITE(ConversationTest);

}  // namespace splitgame::test

#include "conversation_test.moc"
