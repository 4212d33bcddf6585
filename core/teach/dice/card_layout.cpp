// A play that may take n more rounds stops wherever that pays as well as going on:
//
//   v(P, 0) = stop(P),   v(P, n) = max(stop(P), v(left, n − 1) + v(right, n − 1)).
//
// So a cut never leaves a hint that no later message makes use of.

#include "dice/card_layout.h"

#include <fmt/format.h>

#include <map>

#include "notation/number_text.h"
#include "notation/stance_words.h"
#include "notation/words.h"
#include "play/reasoning.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// Each of them is followed at every step of the search for faces.
constexpr double mostConversations = 20'000;
/// A cut is long enough when it costs less than this, since rounding costs more.
constexpr double affordableLoss = 1e-4;

/// What the strategy earns if play is cut off.
class CutValues {
public:
    explicit CutValues(const Analysis& analysis) : analysis_(analysis) {}

    double rate(NodeId node, int rounds) {
        return std::max(stopRate(node), rateOnGoing(node, rounds));
    }
    /// `none` stands for no limit.
    bool goesOn(NodeId node, int rounds) {
        constexpr double noise = 1e-13;
        return rounds == none ? analysis_.strategy()[node] != none
                              : rateOnGoing(node, rounds) > stopRate(node) + noise;
    }

private:
    double stopRate(NodeId node) const { return toDouble(analysis_.graph().stopRateBelow(node)); }

    double rateOnGoing(NodeId node, int rounds) {
        const SplitId id = analysis_.strategy()[node];
        if (id == none) return 0;
        const int left = rounds - (analysis_.graph().split(id).isRound() ? 1 : 0);
        if (left < 0) return 0;
        if (const auto known = known_.find({node, rounds}); known != known_.end())
            return known->second;
        const Move& move = analysis_.graph().move(id);
        double sum = 0;
        for (int part = 0; part < 2; ++part) {
            if (move.to[part] != none)
                sum += toDouble(move.weight[part]) * rate(move.to[part], left);
        }
        return known_[{node, rounds}] = sum;
    }

    const Analysis& analysis_;
    std::map<std::pair<NodeId, int>, double> known_;
};

/// Follows every play, and makes a card of each turn that it has not met yet.
class CardWriter {
public:
    CardWriter(const Analysis& analysis, const Stances& stances, CutValues& values, int rounds)
        : analysis_(analysis), stances_(stances), values_(values) {
        cardAt(analysis.protocol().start, rounds);
    }

    bool fits() const { return fits_; }
    const std::vector<CardLayout::Card>& cards() const { return cards_; }

private:
    struct Place {
        int card = none;
        int announced = 0;
    };

    Place cardAt(const Position& position, int rounds) {
        const NodeId node = analysis_.graph().find(position);
        if (!fits_ || !values_.goesOn(node, rounds)) return {none, bitToAnnounce(position)};
        const std::pair key(position.counts(), rounds);
        if (const auto known = places_.find(key); known != places_.end()) return known->second;
        const SplitId id = analysis_.strategy()[node];
        const Split split = playedAt(analysis_.graph().split(id), position);
        if (!split.isRound())
            return cardAt(split.parts()[split.parts()[0].isZero() ? 1 : 0], rounds);
        return places_[key] = {add(cardOf(split, id, rounds == none ? none : rounds - 1))};
    }

    CardLayout::Card cardOf(const Split& split, SplitId id, int roundsAfter) {
        const int speaker = split.speaker();
        const Rational share = shareOf(split.parts()[0], split.whole(), speaker);
        CardLayout::Card card{{speaker}, {share, share, share}, id};
        for (const int bit : {0, 1}) {
            if (split.whole()[2 * speaker + bit] > 0)
                card.chances[bit] = split.chanceOfLeft(2 * speaker + bit);
        }
        for (const int part : {0, 1}) {
            const std::string move = moveName(stances_, split, {id, part});
            card.face.answers[part] = move.empty() ? messageText(split, part) : move;
            const Place after = cardAt(split.parts()[part], roundsAfter);
            card.face.next[part] = after.card;
            card.face.announced[part] = after.announced;
        }
        return card;
    }

    int add(const CardLayout::Card& card) {
        const auto same = std::ranges::find(cards_, card);
        if (same != cards_.end()) return static_cast<int>(same - cards_.begin());
        double ways = 0;
        for (const int next : card.face.next) ways += next == none ? 1 : conversations_[next];
        conversations_.push_back(ways);
        cards_.push_back(card);
        fits_ = fits_ && sizeOf(cards_) <= Deck::mostCards && ways <= mostConversations;
        return sizeOf(cards_) - 1;
    }

    const Analysis& analysis_;
    const Stances& stances_;
    CutValues& values_;
    std::map<std::pair<std::vector<Integer>, int>, Place> places_;
    std::vector<CardLayout::Card> cards_;
    /// For each card, how many different ones can follow it.
    std::vector<double> conversations_;
    bool fits_ = true;
};

std::string tooMany() {
    return fmt::format("more than {} cards, or more than {} different conversations",
                       Deck::mostCards, groupedText(static_cast<int>(mostConversations)));
}

}  // namespace

CardLayout layOutCards(const Analysis& analysis, std::optional<int> rounds,
                       const std::stop_token& stop) {
    const Stances stances(analysis, stop);
    CutValues values(analysis);
    const double score = analysis.approximateRate(Graph::start);
    const int longest = analysis.summary().rounds.value_or(DiceOptions::mostRounds + 1);
    if (longest <= rounds.value_or(DiceOptions::mostRounds)) {
        const CardWriter whole(analysis, stances, values, none);
        if (whole.fits()) return {whole.cards(), score};
    }

    CardLayout cut{.cutAt = 0};
    for (int length = 1; length <= rounds.value_or(DiceOptions::mostRounds); ++length) {
        throwIfStopped(stop);
        const CardWriter tried(analysis, stances, values, length);
        if (!tried.fits()) break;
        cut = {tried.cards(), values.rate(Graph::start, length), length};
        if (!rounds && score - cut.score < affordableLoss) break;
    }
    const int length = cut.cutAt.value_or(0);
    if (rounds) {
        if (length == *rounds) return cut;
        throw InputError(fmt::format("plays of up to {} need {}; {} would fit",
                                     countText(*rounds, "round"), tooMany(),
                                     countText(length, "round")));
    }
    const double kept = values.rate(Graph::start, length), silence = values.rate(Graph::start, 0);
    // Nobody asked for a cut, so it must leave nearly all that the talk gains.
    constexpr double leastKept = 0.95;
    if (kept - silence >= leastKept * (score - silence)) return cut;
    throw InputError(fmt::format(
        "this protocol is too large for cards. Its plays need {}. Cut to the {} that would fit, it "
        "earns only about {} of its {}. Choose a cut yourself, or first simplify it to about 20 "
        "positions, with "
        "Inspect ▸ Make it smaller or with the command optimize",
        longest > DiceOptions::mostRounds && length == DiceOptions::mostRounds
            ? fmt::format("more than {} rounds", DiceOptions::mostRounds)
            : tooMany(),
        countText(length, "round"), fixedText(kept, 4), fixedText(score, 4)));
}

}  // namespace splitgame
