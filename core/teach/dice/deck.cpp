#include "dice/deck.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "dice/face_search.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// Plays every conversation in exact numbers. Rounding can change the better bit for some of the
/// conversations that share a card, and those then get cards of their own.
class ExactPlay {
public:
    ExactPlay(const std::vector<RoleCard>& proposed, int sides)
        : proposed_(proposed), sides_(sides) {}

    struct Place {
        int card = none;
        int announced = 0;
    };
    Place follow(Place place, const Position& belief) {
        if (place.card == none) {
            score += belief.stopPayoff();
            return {none, belief.stopCount(0) == belief.stopCount(1) ? place.announced
                                                                     : belief.bestBit()};
        }
        RoleCard card = proposed_[place.card];
        for (const int part : {0, 1}) {
            // A card with only one possible answer is no turn.
            if (std::ranges::count(card.faces, part == 0 ? sides_ : 0) == 3)
                return follow({card.next[part], card.announced[part]}, belief);
        }

        for (const int part : {0, 1}) {
            const Place after =
                follow({card.next[part], card.announced[part]}, beliefAfter(belief, card, part));
            card.next[part] = after.card;
            card.announced[part] = after.announced;
        }
        const auto [known, isNew] = numbers_.try_emplace(card, sizeOf(cards));
        if (isNew) cards.push_back(card);
        return {known->second};
    }

    Rational score = 0;
    /// Each leads only to earlier ones.
    std::vector<RoleCard> cards;

private:
    Position beliefAfter(const Position& belief, const RoleCard& card, int part) const {
        std::vector<Integer> counts = belief.counts();
        for (int entry = 0; entry < belief.size(); ++entry) {
            const int faces = card.faces[card.rowFor(entry)];
            counts[entry] *= part == 0 ? faces : sides_ - faces;
        }
        return {belief.unit() / sides_, std::move(counts)};
    }

    const std::vector<RoleCard>& proposed_;
    int sides_;
    std::map<RoleCard, int> numbers_;
};

/// By the latest round in which each can come, so that a play only turns the pages forward.
std::vector<RoleCard> inOrderOfPlay(const std::vector<RoleCard>& cards) {
    std::vector<int> round(cards.size()), order(cards.size()), number(cards.size());
    for (int card = sizeOf(cards) - 1; card >= 0; --card) {
        for (const int next : cards[card].next) {
            if (next != none) round[next] = std::max(round[next], round[card] + 1);
        }
    }
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int card) { return round[card]; });
    for (int place = 0; place < sizeOf(order); ++place) number[order[place]] = place;
    std::vector<RoleCard> sorted;
    for (const int card : order) {
        for (int& next : sorted.emplace_back(cards[card]).next) {
            if (next != none) next = number[next];
        }
    }
    return sorted;
}

}  // namespace

Deck deckFor(const Analysis& analysis, const DiceOptions& options, const Progress& progress) {
    if (options.sides < 2 || options.sides > DiceOptions::mostSides)
        throw InputError(fmt::format("a die has from 2 to {} sides", DiceOptions::mostSides));
    const Position& start = analysis.protocol().start;
    const CardLayout layout = layOutCards(analysis, options.rounds, progress.stop());
    const std::vector<RoleCard> proposed = searchFaces(layout, start, options.sides, progress);
    ExactPlay play(proposed, options.sides);
    play.follow({sizeOf(proposed) - 1}, start.scaled(1 / start.mass()));
    return {start,
            options.sides,
            inOrderOfPlay(play.cards),
            play.score,
            analysis.successProbability(),
            layout.cutAt};
}

}  // namespace splitgame
