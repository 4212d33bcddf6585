#include <latch>
#include <thread>

#include "game/known_values.h"
#include "game/wide.h"
#include "support/random_play.h"
#include "support/size.h"
#include "support/suite.h"

namespace splitgame::test {

class GameTest : public QObject {
    Q_OBJECT

    /// Mostly just below or above 2^bits, where a type may overflow.
    static Integer nearPowerOfTwo(RandomPlay& play, int bits) {
        const Integer power = Integer(1) << bits;
        if (play.below(4) == 0) return 1 + power * play.below(1'000'000) / 1'000'000;
        return std::max<Integer>(1, power - 4 + play.below(6));
    }

    /// The rules in plain fractions. Empty for an illegal split.
    static std::optional<int> speakerByDefinition(const Position& whole,
                                                  const std::vector<Position>& parts) {
        for (int entry = 0; entry < whole.size(); ++entry) {
            if (parts[0][entry] + parts[1][entry] > whole[entry]) return std::nullopt;
        }
        for (int speaker = 0; speaker < whole.players(); ++speaker) {
            Rational left, right;
            for (int entry = 0; entry < whole.size(); ++entry) {
                if (entry / 2 == speaker || whole[entry] == 0) continue;
                left = std::max<Rational>(left, parts[0][entry] / whole[entry]);
                right = std::max<Rational>(right, parts[1][entry] / whole[entry]);
            }
            if (left + right <= 1) return speaker;
        }
        return std::nullopt;
    }

private slots:
    void shortAndLongCountsFollowTheSameFormulas() {
        RandomPlay play(5);
        for (int trial = 0; trial < 4000; ++trial) {
            const int players = trial % 10 == 0 ? maxPlayers : 2 + play.below(2);
            const int bits = std::array{2, 31, 32, 33, 64}[play.below(5)];
            const int common = bits < 64 ? play.below(7) : 1;
            const Rational unit = fraction(play.below(20), 1 + play.below(3));
            std::vector<std::uint64_t> words;
            std::vector<Rational> entries;
            Rational mass;
            std::array<Rational, 2> sum, most;
            for (int entry = 0; entry < 2 * players; ++entry) {
                words.push_back(play.below(6) == 0 ? 0
                                                   : nearPowerOfTwo(play, bits).get_ui() * common);
                entries.emplace_back(unit * gmpWord(words.back()));
                mass += entries.back();
                sum[entry % 2] += entries.back();
                most[entry % 2] = std::max(most[entry % 2], entries.back());
            }
            const Rational payoff = std::max<Rational>(sum[0] - most[0], sum[1] - most[1]);
            const Position quick = Position::fromWords(unit, words), plain(entries);
            QVERIFY(quick == plain && quick.counts() == plain.counts());
            QVERIFY(quick.entries() == entries && quick.isZero() == (mass == 0));
            QVERIFY(quick.mass() == mass && quick.unit() * quick.totalCount() == mass);
            QVERIFY(quick.stopPayoff() == payoff);
            if (mass == 0) continue;
            const Rational rate = payoff / mass;
            QCOMPARE(quick.stopRateBelow(), fixedBelow(rate.get_num(), rate.get_den()));
            QVERIFY(std::abs(quick.portion(1) - Rational(entries[1] / mass).get_d()) < 1e-15);

            const Position image = quick.mirrored(play.symmetry(players));
            QVERIFY(Ray(image) == Ray(plain) && image.rayHash() == Ray(plain).hash());
            QVERIFY(image.mirrored(image.symmetryTo(plain)) == plain);
        }
    }

    void countsThatAgreeInTheirLowBitsDiffer() {
        const Position small{1, 1, 2, 3}, large(1, {1, 1, 2, 3 + (Integer(1) << 32)});
        QVERIFY(small != large && large != small && Ray(small) != Ray(large));
    }

    void threadsGetTheSameIntegers() {
        for (long trial = 0; trial < 200; ++trial) {
            const Position position{1, 2, 3, trial};
            std::latch ready(2);
            const auto look = [&] {
                ready.arrive_and_wait();
                return &Position(position).counts();
            };
            const std::vector<Integer>* theirs = nullptr;
            std::thread other([&] { theirs = look(); });
            const std::vector<Integer>* mine = look();
            other.join();
            QVERIFY(mine == theirs && mine->back() == trial);
        }
    }

    void wideQuotientsAreExact() {
        RandomPlay play(6);
        for (int trial = 0; trial < 4000; ++trial) {
            const Wide bottom =
                std::max<Wide>(1, (~Wide{0} >> play.below(128)) - play.below(2) + play.below(2));
            const Wide top = bottom / (1 + play.below(3)) - (bottom > 9 ? play.below(2) : 0);
            QCOMPARE(wideFixedBelow(top, bottom), fixedBelow(toInteger(top), toInteger(bottom)));
        }
    }

    void legalityIsTheSameOnBothSidesOfEveryOverflow() {
        RandomPlay play(7);
        // Scaling by this changes no verdict, and leaves the test to Integers.
        const Rational huge(Integer(1) << 200);
        int legal = 0, illegal = 0;
        for (int trial = 0; trial < 6000; ++trial) {
            const int players = 2 + play.below(2), own = 2 * play.below(players);
            const int countBits = std::array{3, 31, 32, 32, 33}[play.below(5)];
            const int bottomBits = play.below(2) * play.below(24);
            const int topBits = std::max(0, 56 + play.below(12) - 3 * bottomBits);
            std::array<std::vector<Integer>, 3> counts;
            for (int entry = 0; entry < 2 * players; ++entry) {
                const Integer count = nearPowerOfTwo(play, countBits);
                const int tilt = entry / 2 * 2 == own && count > 1 ? play.below(3) - 1 : 0;
                counts[0].push_back(count);
                counts[1].emplace_back(count + tilt);
                counts[2].emplace_back(count - tilt);
            }
            // Two halves that fit exactly, and then perhaps the smallest change.
            const Rational unit =
                fraction(nearPowerOfTwo(play, topBits), nearPowerOfTwo(play, bottomBits));
            const int side = 1 + play.below(2);
            counts[side][play.below(2 * players)] += play.below(3) - 1;
            const Position whole(2 * unit, counts[0]);
            const std::vector<Position> parts{
                {unit, counts[1]}, {play.below(5) == 0 ? Rational(2 * unit) : unit, counts[2]}};

            const std::optional<int> speaker = speakerByDefinition(whole, parts);
            QCOMPARE(errorOf([&] { return Split(whole, parts); }).isEmpty(), speaker.has_value());
            ++(speaker ? legal : illegal);
            if (!speaker) continue;
            for (const Split& split : {Split(whole, parts), Split(whole, parts).scaled(huge)}) {
                QCOMPARE(split.speaker(), *speaker);
                for (int part = 0; part < sizeOf(parts); ++part) {
                    const Rational weight = split.weight(part);
                    QCOMPARE(split.weightBelow(part),
                             fixedBelow(weight.get_num(), weight.get_den()));
                }
            }
        }
        QVERIFY(legal > 1000 && illegal > 1000);
    }

    void createdMassIsNamedExactlyBeyondAWord() {
        VERIFY_CONTAINS(errorOf([] {
                            readSplit(
                                "1000000000001 (4000000000,1,1,1) >= "
                                "1000000000001 (4000000002,1,1,1)");
                        }),
                        "take ≈2e12 more");
    }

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
