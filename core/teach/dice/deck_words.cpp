#include "dice/deck_words.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "formats/shown_text.h"
#include "notation/number_text.h"
#include "support/size.h"

namespace splitgame {
namespace {

std::string dealingText(const Position& start) {
    if (isDealtByShuffling(start))
        return fmt::format(
            "The dealer shuffles the two slips with a bit face down, and sets one aside unseen. "
            "The other is shuffled with {} “nothing”. Each player takes one of these, and shows it "
            "to nobody.",
            start.players() == 2 ? "the slip that says"
                                 : fmt::format("the {} slips that say", start.players() - 1));
    std::vector<std::string> lots;
    Integer used = 0;
    for (int entry = 0; entry < start.size(); ++entry) {
        const Integer& count = start.counts()[entry];
        if (count == 0) continue;
        const Integer first = used + 1;
        used += count;
        lots.push_back(fmt::format("{} gives {} a {}",
                                   first.get_str() + (count == 1 ? "" : "–" + used.get_str()),
                                   playerName(entry / 2), entry % 2));
    }
    return fmt::format(
        "The dealer secretly draws a number from 1 to {} at random: {}. That player gets the slip "
        "with that bit, face down, and every other player gets one that says “nothing”.",
        used.get_str(), fmt::join(lots, "; "));
}

int longestPlay(const Deck& deck) {
    std::vector<int> rounds(deck.cards.size() + 1);
    for (int card = sizeOf(deck.cards) - 1; card >= 0; --card) {
        for (const int next : deck.cards[card].next)
            rounds[card] = std::max(rounds[card], 1 + (next == none ? 0 : rounds[next]));
    }
    return rounds[0];
}

}  // namespace

std::string facesText(int facesOfFirst, int part, int sides) {
    const int first = part == 0 ? 1 : facesOfFirst + 1, last = part == 0 ? facesOfFirst : sides;
    if (first > last) return "never";
    if (last - first + 1 == sides) return "any roll";
    return first == last ? std::to_string(first) : fmt::format("{}–{}", first, last);
}

std::string nextText(const RoleCard& card, int part) {
    return card.next[part] == none ? fmt::format("announce {}", card.announced[part])
                                   : fmt::format("card {}", card.next[part] + 1);
}

std::string earningsText(const Deck& deck) {
    const std::string exact = deck.score.get_str(),
                      digits = decimal(deck.score, 6, Rounding::Nearest);
    std::string text = fmt::format(
        "Against the best Eve, play by these cards wins with a chance of exactly {}, which is "
        "{}{}.",
        exact, Rational(deck.score * 1'000'000).get_den() == 1 ? "" : "about ", digits);
    if (deck.score == deck.protocolScore.value) return text + " That is the protocol's own score.";
    text += fmt::format(" The protocol's own score is {}.", scoreText(deck.protocolScore));
    if (deck.cutAt)
        text += fmt::format(" Its plays are cut short: by these cards, the longest has {}.",
                            countText(longestPlay(deck), "round"));
    const Rational third(1, 3);
    if (deck.start.hasCountsOf(Position::uniform(2)) && deck.protocolScore.value > third &&
        deck.score <= third)
        text += deck.cutAt || deck.sides >= 100
                    ? " These cards do not beat 1/3."
                    : " These cards do not beat 1/3. Try 36 or 100 sides, which two rolls give.";
    return text;
}

std::string dieText(int sides) {
    if (sides == 2) return "a coin: heads is 1, and tails is 2";
    if (sides == 36)
        return "a die with 36 sides: roll a common die twice, count the first roll as 0, 6, 12, "
               "18, 24 or 30, and add the second";
    if (sides == 100)
        return "a die with 100 sides: roll a ten-sided die for the tens and again for the ones, "
               "and read 00 as 100";
    return fmt::format("a die with {} sides", sides);
}

bool isDealtByShuffling(const Position& start) {
    return start.hasCountsOf(Position::uniform(start.players()));
}

std::vector<std::string> rulesOfPlay(const Deck& deck) {
    const std::string talking =
        deck.cards.empty()
            ? fmt::format("Nobody speaks. The players announce {}.", deck.start.bestBit())
            : "Begin at card 1. The player who is named on the card rolls the die where nobody "
              "else sees it, finds the roll in the row for their slip, and says that column's "
              "name: “left” or “right”. Roll even if the row leaves no choice, or Eve will notice. "
              "The foot of that column names the next card, or the bit that the players announce. "
              "The words under a column's name are not spoken, and play does not need them.";
    return {dealingText(deck.start), talking,
            "Eve may read all the cards, and hears every answer. After the announcement she "
            "accuses one player. Then all show their slips. The players win if the announced bit "
            "is the one on the slip, and Eve has accused somebody who held nothing."};
}

std::string deckText(const Deck& deck) {
    std::string text;
    std::vector<std::string> paragraphs = rulesOfPlay(deck);
    paragraphs.insert(paragraphs.begin(),
                      earningsText(deck) + " You need " + dieText(deck.sides) + ".");
    for (const std::string& paragraph : paragraphs)
        text += fmt::format("{}\n\n", fmt::join(wrapped(paragraph, 78), "\n"));
    const auto addRow = [&](const std::string& name, const auto& cell) {
        text += fmt::format("  {:<14}{:<28}{}\n", name, cell(0), cell(1));
    };
    for (int number = 1; const RoleCard& card : deck.cards) {
        text += fmt::format("Card {}: {} speaks\n", number++, playerName(card.speaker));
        addRow("", [&](int part) {
            return fmt::format("{}: {}", answerNames[part], card.answers[part]);
        });
        for (int row = 0; row < sizeOf(holdings); ++row)
            addRow(fmt::format("with {}", holdings[row]),
                   [&](int part) { return facesText(card.faces[row], part, deck.sides); });
        addRow("then", [&](int part) { return nextText(card, part); });
        text += '\n';
    }
    text.pop_back();
    return text;
}

}  // namespace splitgame
