#include <nlohmann/json.hpp>

#include "constructions/ladder.h"
#include "dice/card_layout.h"
#include "dice/deck_words.h"
#include "play/ballot.h"
#include "play/dialogue.h"
#include "shipped/library.h"
#include "support/random_play.h"
#include "support/size.h"
#include "support/suite.h"

namespace splitgame::test {

class DiceTest : public QObject {
    Q_OBJECT

    /// As at a table: the players announce the printed bit, and Eve accuses its likeliest holder.
    static Rational wonAt(const Deck& deck, int card, int bit,
                          const std::vector<Rational>& belief) {
        Rational won = 0, caught = 0;
        if (card == none) {
            for (int entry = bit; entry < sizeOf(belief); entry += 2) {
                won += belief[entry];
                caught = std::max(caught, belief[entry]);
            }
            return won - caught;
        }
        const RoleCard& own = deck.cards[card];
        for (const int part : {0, 1}) {
            std::vector<Rational> after = belief;
            for (int entry = 0; entry < sizeOf(after); ++entry) {
                const int faces = own.faces[entry / 2 == own.speaker ? entry % 2 : 2];
                after[entry] *= fraction(part == 0 ? faces : deck.sides - faces, deck.sides);
            }
            won += wonAt(deck, own.next[part], own.announced[part], after);
        }
        return won;
    }
    static Rational wonBy(const Deck& deck) {
        return wonAt(deck, deck.cards.empty() ? none : 0, deck.start.bestBit(),
                     deck.start.entries()) /
               deck.start.mass();
    }

    static Deck deckOf(const char* id, DiceOptions options) {
        return deckFor(*libraryEntry(id).load(), options);
    }
    /// With the nearest faces, since the search is told to end at once.
    static Deck unsearched(const Analysis& analysis, DiceOptions options) {
        const std::stop_source enough;
        enough.request_stop();
        return deckFor(analysis, options, {{}, enough.get_token()});
    }

private slots:
    void twoBitAndTheVoteAreExactWithACommonDie() {
        const Deck deck = deckOf("two-bit", {6});
        QCOMPARE(text(deck.score), "1/3");
        QCOMPARE(deck.cards.size(), 3U);
        QVERIFY(deck.cards[1].speaker != deck.cards[2].speaker);
        VERIFY_CONTAINS(earningsText(deck).c_str(), "That is the protocol's own score");
        QCOMPARE(text(deckOf("vote", {6}).score), "39/80");
    }

    void theSearchBeatsTheNearestFaces() {
        const Deck nearest = unsearched(*libraryEntry("ladder-2").load(), {100}),
                   searched = deckOf("ladder-2", {100});
        QCOMPARE(decimal(nearest.score, 6, Rounding::Nearest), "0.336093");
        QVERIFY(searched.score > fraction(3363, 10'000) && searched.score < fraction(157, 466));
        QCOMPARE(text(wonBy(searched)), text(searched.score));
    }

    void everyDeckEarnsWhatItSays() {
        int withCards = 0;
        for (unsigned seed = 0; seed < 200; ++seed) {
            RandomPlay play(seed);
            const Analysis analysis(play.protocolThatPays(2 + play.below(3), 5));
            const DiceOptions options{2 + play.below(30), 1 + play.below(6)};
            const Deck deck =
                seed % 40 == 0 ? deckFor(analysis, options) : unsearched(analysis, options);
            QCOMPARE(text(wonBy(deck)), text(deck.score));
            std::vector<int> round(deck.cards.size(), 1);
            for (int card = 0; card < sizeOf(deck.cards); ++card) {
                QVERIFY(round[card] <= options.rounds);
                for (const int next : deck.cards[card].next) {
                    QVERIFY(next == none || next > card);
                    if (next != none) round[next] = std::max(round[next], round[card] + 1);
                }
            }
            withCards += deck.cards.empty() ? 0 : 1;
        }
        QVERIFY(withCards > 30);
    }

    void cardsForAFineDieEarnNearlyTheScore() {
        for (const char* id : {"rounds-5", "ladder-2", "three-by-hand"}) {
            const AnalysisPtr analysis = libraryEntry(id).load();
            QVERIFY2(abs(unsearched(*analysis, {1000}).score -
                         analysis->successProbability().value) < 0.001,
                     id);
        }
    }

    void aPoorProtocolIsNotMadeAGoodOne() { QVERIFY(deckOf("leaky", {6}).score < 0.29); }

    void aCycleIsCutAndALargeProtocolRefused() {
        const AnalysisPtr cyclic = libraryEntry("cyclic").load();
        const CardLayout cut = layOutCards(*cyclic, {}, {});
        QVERIFY(cut.cutAt && cut.score > 449.0 / 1344 - 1e-4 && cut.score < 449.0 / 1344);
        VERIFY_CONTAINS(earningsText(unsearched(*cyclic, {1000, 5})).c_str(),
                        "the longest has 5 rounds");
        VERIFY_CONTAINS(errorOf([] { deckOf("ladder-6", {}); }), "too large for cards");
        const QString tooLong = errorOf([] { deckOf("ladder-6", {6, 20}); });
        VERIFY_CONTAINS(tooLong, "8 rounds would fit");
        QVERIFY(!unsearched(Analysis(Ladder(3).protocol()), {}).cutAt);
    }

    void anUnevenStartIsDealtByANumber() {
        const Deck deck = deckFor(Analysis(Protocol{.start = {1, 0, 2, 3}}), {});
        VERIFY_CONTAINS(deckText(deck).c_str(), "Nobody speaks");
        VERIFY_CONTAINS(rulesOfPlay(deck)[0].c_str(),
                        "1 gives Alice a 0; 2–3 gives Bob a 0; 4–6 gives Bob a 1");
    }

    void theCommandGivesCardsAsJson() {
        const auto json =
            nlohmann::json::parse(runProgram("splitgame-cli", {"dice", samplePath("two-bit.split"),
                                                               "--sides", "6", "--json"})
                                      .output.toStdString());
        QCOMPARE(json["lower_bound"].get<std::string>(), "0.333333333333");
        QCOMPARE(json["cards"][0]["faces"].dump() + json["cards"][0]["next"].dump(),
                 "[4,4,2][1,2]");
        QCOMPARE(json["cards"][1]["speaker"].dump() + json["cards"][1]["next"].dump(),
                 "1[null,null]");
        QCOMPARE(runProgram("splitgame-cli", {"dice", samplePath("two-bit.split"), "--sides", "1"})
                     .status,
                 2);
    }

    void votesAreTypedAsCounts() {
        Ballot ballot(3);
        for (const int digit : {4, 1}) ballot.typeDigit(digit);
        ballot.eraseDigit();
        ballot.typeDigit(0);
        ballot.turnTo(-1);
        for (const int digit : {3, 9}) ballot.typeDigit(digit);
        QCOMPARE(ballot.leaders(), std::vector{0});
        ballot.addVote(2);
        QCOMPARE(ballot.leaders(), std::vector({0, 2}));
        ballot.typeDigit(7);
        QCOMPARE(ballot.total(), 47);
    }

    void playsOfACrowdWinAsOftenAsTheirScoreSays() {
        const std::vector<AnalysisPtr> protocols{
            libraryEntry("vote").load(), libraryEntry("three-by-hand").load(),
            analyse({.start = {2, 2, 2, 2},
                     .splits = {readSplit("(2,2,2,2) >= (2,2,0,0) + (0,0,2,2)")}})};
        for (const AnalysisPtr& analysis : protocols) {
            constexpr int plays = 3000;
            int wins = 0;
            for (int seed = 0; seed < plays; ++seed) {
                const Dialogue play(analysis, std::nullopt, seed);
                wins += play.playersWinAgainst(play.accused()) ? 1 : 0;
            }
            QVERIFY(std::abs(1.0 * wins / plays -
                             scoreOfDialogues(*analysis).value().value.get_d()) < 0.03);
        }
    }
};

SPLITGAME_SUITE(DiceTest);

}  // namespace splitgame::test

#include "dice_test.moc"
