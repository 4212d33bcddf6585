#include <QRegularExpression>

#include "app/student.h"

namespace splitgame::test {

class ConversationTest : public QObject {
    Q_OBJECT

    static void listenUntilTheVote(Student& user) {
        repeatUntil([&] { return user.readScene().contains("Type each suspect's votes"); },
                    [&] { user.press("Space"); });
    }

    static QString verdictAsEve(Student& user) {
        listenUntilTheVote(user);
        user.press("1, Space");
        return user.readScene();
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

    void theTallySetsTheRoomAgainstTheBestEveAndTheScore() {
        Student user({libraryPath("leaky")});
        user.press("Alt+E");
        int againstRoom = 0, againstBest = 0;
        for (int deal = 1; deal <= 11; ++deal) {
            listenUntilTheVote(user);
            QVERIFY(!user.readScene().contains(QRegularExpression("holds a [01]")));
            user.press("2, 8, Return, 3, 0, 5, Backspace");
            VERIFY_CONTAINS(user.readScene(), "Alice: 28 votes\nBob: 30 votes");
            user.press("Space");
            const QString verdict = user.readScene();
            VERIFY_CONTAINS(verdict, "You accused Bob, with 30 of 58 votes");
            const bool isBitRight = !verdict.contains("The bit was wrong"),
                       isAlices = verdict.contains("Alice held");
            againstRoom += isBitRight && isAlices ? 1 : 0;
            againstBest += isBitRight && isAlices != verdict.contains("point to Alice") ? 1 : 0;
            VERIFY_CONTAINS(verdict, QString("won %1 of %2 against you, and %3 against the best")
                                         .arg(againstRoom)
                                         .arg(deal)
                                         .arg(againstBest));
        }
        VERIFY_CONTAINS(user.readScene(), "scores 3/11, so one would expect 3.0 wins.");
    }

    void eachTabKeepsItsPlayAndARoomSeesTheSame() {
        Student user({samplePath("three-players.split"), samplePath("two-bit.split")});
        user.press("Alt+E");
        verdictAsEve(user);
        listenUntilTheVote(user);
        user.press("7");
        const QString before = user.readScene();
        user.press("Ctrl+PgUp");
        VERIFY_CONTAINS(verdictAsEve(user), "of 1 against you");
        user.press("Ctrl+PgDown");
        QCOMPARE(user.readScene(), before);
        user.press("F11");
        VERIFY_CONTAINS(user.readScene(), "Alice: 7 votes");
        user.press("PgDown, PgDown, Esc");
        VERIFY_SOON(user.readScene().contains("of 2 against you") &&
                    user.readScene().contains("holds … ?"));
    }

    void sixteenSuspectsHaveTheirWordsAndTheirVotes() {
        Student user({libraryPath("best-16")});
        user.press("Alt+E");
        listenUntilTheVote(user);
        VERIFY_CONTAINS(user.readScene(), "Ray\n0\n“");
        user.press("3, Tab, Tab, 1, 2");
        QVERIFY(user.pressInScene("Accuse Ray") && user.pressInScene("Accuse Carol"));
        user.press("Space");
        VERIFY_CONTAINS(user.readScene(), "You accused Carol, with 13 of 17 votes");
    }

    void theLongestTalkComesToItsVoteInAFewSteps() {
        Student user({libraryPath("ladder-6")});
        user.press("Alt+E");
        for (int step = 0; step < 9 && !user.readScene().contains("votes"); ++step)
            user.press("Space");
        VERIFY_CONTAINS(user.readScene(), "Alice: 0 votes");
        user.press("Ctrl+6");
        QVERIFY(user.all("playScene").isEmpty() && !user.all("board").isEmpty());
    }

    void aliceSeesHerOddsAndTheRollDecides() {
        Student user({samplePath("two-bit.split")});
        user.press("Alt+E");
        user.click("playAlice");
        for (int deal = 0; deal < 12; ++deal) {
            const int faces = user.readScene().contains("holds nothing") ? 2 : 4;
            VERIFY_CONTAINS(user.readScene(), QString("1–%1: “I may hold it”").arg(faces));
            QVERIFY(user.pressInScene("Roll the die"));
            const auto roll =
                QRegularExpression("“([^”]+)”\nyou rolled (\\d)").match(user.readScene());
            QCOMPARE(roll.captured(1),
                     roll.captured(2).toInt() <= faces ? "I may hold it" : "probably not me");
            user.press("Space, Space, Space, Space");
        }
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
        Student user({samplePath("two-bit.split")});
        user.press("Alt+E");
        VERIFY_CONTAINS(verdictAsEve(user), "It was a tie");
        user.click("playLeaky");
        QVERIFY(user.all("playLeaky").isEmpty());
        VERIFY_CONTAINS(verdictAsEve(user), "the messages point to");
    }

    void aSplitThatPlayPassesOverIsNamed() {
        User user;
        user.typeSplit("(12,0,6,6) + (0,12,6,6)");
        user.press("Alt+T");
        VERIFY_CONTAINS(user.read("talkRemark"), "stopping pays no less than “Alice says a bit”");
        user.press("Ctrl+1");
        user.typeAtEndOfText(
            "(3,3,3,3) >= (2,2,1,1) + (1,1,2,2)\n(1,1,2,2) >= (1,0,1,1) + (0,1,1,1)\n");
        VERIFY_SOON(user.read("score").startsWith("1/3"));
        user.press("Alt+T");
        VERIFY_CONTAINS(user.read("talkRemark"), "play passes over “Alice says a bit”");
    }
};

SPLITGAME_SUITE(ConversationTest);

}  // namespace splitgame::test

#include "conversation_test.moc"
