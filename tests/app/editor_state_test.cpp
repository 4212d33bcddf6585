#include "study/editor_state.h"
#include "support/random_play.h"
#include "support/suite.h"

namespace splitgame::test {

/// The editor with no window.
class EditorStateTest : public QObject {
    Q_OBJECT

    using State = app::EditorState;
    using Setting = app::SplitSetting;

    static State openedAt(const Position& position) {
        State state;
        state.open(LineOfPlay(position));
        return state;
    }

private slots:
    void theLeastSuspectedPlayerIsProposed() {
        QCOMPARE(openedAt({3, 3, 3, 3}).setting().speaker(), 0);
        QCOMPARE(openedAt({2, 2, 1, 1}).setting().speaker(), 1);
    }

    void aFaultStaysUntilItsOwnValueIsSet() {
        State state = openedAt({12, 12, 12, 12});
        state.type(Setting::Bit0, "120%");
        state.type(Setting::Bit1, "25%");
        state.setSpeaker(1);
        state.rescale(2);
        state.setChance(Setting::Share, Rational(1, 3));
        QCOMPARE(state.textOf(Setting::Bit0), "120%");
        QVERIFY(!state.draft({}) && state.fault().starts_with("a probability is at most 1"));
        state.type(State::massField(1, 2), "6");
        QCOMPARE(state.textOf(Setting::Bit0), "3/4");
        QCOMPARE(state.draft({}).value().split.text(),
                 "(24,24,24,24) >= (8,8,18,6) + (16,16,6,18)");
    }

    void unreadableTextDoesNotLeaveItsLegalBeginning() {
        State state = openedAt({3, 3, 3, 3});
        const Split before = state.setting().split();
        state.type(State::textField, "(3,0,3,0)");
        state.type(State::textField, "(3,0,3,0) + (0,3,0,3)");
        QVERIFY(state.setting().split() == before && !state.draft({}));
        state.take(state.nearest().value());
        QCOMPARE(state.textOf(State::textField), "(3,0,3/2,3/2) + (0,3,3/2,3/2)");
    }

    void partsAtAnotherScaleAreTheSameSplit() {
        const std::string paper = "(8,10,6,4) >= (4,5,2,4) + (4,5,4,0)";
        for (const Position& position : {Position{4, 5, 3, 2}, Position{16, 20, 12, 8}}) {
            State state = openedAt(position);
            state.type(State::textField, "(4,5,2,4) + (4,5,4,0)");
            QCOMPARE(state.draft({}).value().split.text(), paper);
        }
        // A whole that is written out is not overruled.
        State state = openedAt({4, 5, 3, 2});
        state.type(State::textField, "(4,5,3,2) >= (4,5,2,4) + (4,5,4,0)");
        QVERIFY(!state.draft({}));
        QCOMPARE(state.nearest().value().text(), paper);
    }

    void onePartIsOfferedTheRest() {
        State state = openedAt({4, 5, 3, 2});
        state.type(State::textField, "(4,5,2,4)");
        QCOMPARE(state.completion().value().partsText(), "(4,5,2,4) + (4,5,4,0)");
        state.type(State::textField, "(2,5/2,1,2)");
        QCOMPARE(state.completion().value().partsText(), "(2,5/2,1,2) + (2,5/2,2,0)");
        // Here both players would have spoken.
        state.type(State::textField, "(4,1,3,1)");
        QVERIFY(!state.completion());
    }

    void onlyASplitOfThePositionChangesItsSplit() {
        const Analysis twoBit(sample("two-bit.split"));
        State state;
        state.open(LineOfPlay(twoBit.protocol().start).continuedIn(twoBit));
        QVERIFY(!state.draft(twoBit.protocol()));
        state.step(Setting::Bit0, 1);
        QCOMPARE(state.draft(twoBit.protocol()).value().replaces, 0);
        state.type(State::textField, "(1,2,3,4) >= (1,2,3,3)");
        QCOMPARE(state.draft(twoBit.protocol()).value().replaces, none);
        QCOMPARE(state.remark(), "Gives up 1/10 of the mass.");
    }

    void theTextAlwaysSaysWhatTheControlsDo() {
        RandomPlay play(8);
        for (int trial = 0; trial < 200; ++trial) {
            const Position position = play.position(2 + play.below(2));
            State state = openedAt(position);
            for (int change = 0; change < 6; ++change) {
                state.step(static_cast<Setting::Control>(play.below(3)), play.below(5) - 2);
                if (play.below(3) == 0) state.setSpeaker(play.below(position.players()));
                if (play.below(4) == 0) state.rescale(1 + play.below(3));
                if (play.below(4) == 0) state.setDropping(play.below(2) == 0, play.below(4) == 0);
                QVERIFY(readSplit(state.textOf(State::textField), position)
                            .sameMove(state.setting().split()));
            }
        }
    }
};

SPLITGAME_SUITE(EditorStateTest);

}  // namespace splitgame::test

#include "editor_state_test.moc"
