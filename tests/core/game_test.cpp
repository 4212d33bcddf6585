#include "game/known_values.h"
#include "support/random_play.h"
#include "support/suite.h"

namespace splitgame::test {

class GameTest : public QObject {
    Q_OBJECT
private slots:
    void stoppingPaysTheBetterBit() {
        QCOMPARE(text(Position{7, 7, 6, 4}.stopPayoff()), "6");
        QCOMPARE(text(Position{1, 5, 2, 3, 4, 3}.stopPayoff()), "6");
        QCOMPARE(text(Position{1, 0, 0, 1}.stopPayoff()), "0");
    }

    void raysIgnoreScaleOrderAndFlip() {
        const Ray ray(Position{1, 2, 3, 4});
        QVERIFY(ray == Ray(Position{8, 6, 4, 2}));
        QVERIFY(ray == Ray(Position{3, 4, 1, 2}.scaled(Rational(1, 7))));
        QVERIFY(ray != Ray(Position{2, 1, 3, 4}));
        QVERIFY(ray != Ray(Position{1, 2, 3, 4, 0, 0}));
    }

    void legalSplitsKnowTheirSpeaker() {
        QCOMPARE(readSplit("(7,7,6,4) >= (4,5,3,2) + (3,2,3,2)").speaker(), 0);
        QCOMPARE(readSplit("(12,12,12,12) >= (7,7,6,4) + (5,5,6,8)").speaker(), 1);
        QCOMPARE(readSplit("(2,2,2,2,2,2) >= (1,1,1,1,2,0) + (1,1,1,1,0,2)").speaker(), 2);
        const Split relaxed = readSplit("(5,4,1,3) >= (1,1,1,0) + (3,3,0,3)");
        QCOMPARE(text(relaxed.droppedMass()), "1");
        QCOMPARE(text(relaxed.chanceOfLeft(0)), "1/4");
        QVERIFY(!readSplit("(3,3,3,3) >= (3,3,3,3) + (0,0,0,0)").isRound());
    }

    void illegalSplitsSayWhy() {
        VERIFY_CONTAINS(errorOf([] { readSplit("(3,3,3,3) >= (3,0,3,0) + (0,3,0,3)"); }),
                        "both players");
        VERIFY_CONTAINS(errorOf([] { readSplit("(3,3,3,0) >= (1,1,1,1)"); }), "create mass");
        VERIFY_CONTAINS(
            errorOf([] { readSplit("(2,2,2,2,2,2) >= (2,2,1,1,0,0) + (0,0,1,1,2,2)"); }),
            "one proportion");
        VERIFY_CONTAINS(errorOf([] { readSplit("(0,0,0,0) >= (0,0,0,0)"); }), "no mass");
    }

    void knownValuesAreSplitsThatEarnThem() {
        QCOMPARE(text(knownValue({4, 5, 3, 0}).value_or(-1)), "3");
        QVERIFY(!knownValue({7, 7, 6, 4}));
        for (const Position& position :
             {Position{1, 2, 3, 9}, Position{5, 4, 1, 3}, Position{285, 228, 60, 180}}) {
            const std::optional<Split> split = finishingSplit(position);
            QVERIFY(split);
            QCOMPARE(
                text(Analysis({.start = position, .splits = {*split}}).valueOf(position).value),
                text(bothBitsBound(position)));
        }
    }

    void theKnownPositionsAreTheWiderSet() {
        QCOMPARE(text(knownValue({285, 228, 60, 180}).value_or(-1)), "240");
        QVERIFY(!knownValue({285, 228, 61, 180}) && !narrowFinishingSplit({285, 228, 60, 180}));
        RandomPlay play(3);
        for (int trial = 0; trial < 2000; ++trial) {
            const Position position = play.position(2, 12);
            if (isFinished(position)) continue;
            const std::vector<Rational> x = position.entries();
            const std::optional<Split> split = finishingSplit(position);
            QCOMPARE(split.has_value(),
                     x[0] / x[2] + x[1] / x[3] <= 1 || x[2] / x[0] + x[3] / x[1] <= 1);
            if (split)
                QCOMPARE(text(split->parts()[0].stopPayoff() + split->parts()[1].stopPayoff()),
                         text(bothBitsBound(position)));
        }
    }

    void decimalsRoundToTheSafeSide() {
        QCOMPARE(decimal(Rational(2, 3), 4, Rounding::Down), "0.6666");
        QCOMPARE(decimal(Rational(1, 3), 4, Rounding::Up), "0.3334");
        QCOMPARE(decimal(Rational(3, 8), 4, Rounding::Up), "0.3750");
        QCOMPARE(decimal(Rational(-1, 3), 2, Rounding::Down), "-0.34");
        QCOMPARE(text(simplestBetween(Rational(31, 100), Rational(8, 25))), "5/16");
        QCOMPARE(shortText(Rational(Integer("123456789012345678901234567890"))), "≈1.235e29");
    }
};

SPLITGAME_SUITE(GameTest);

}  // namespace splitgame::test

#include "game_test.moc"
