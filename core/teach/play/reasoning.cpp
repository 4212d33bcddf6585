#include "play/reasoning.h"

#include <fmt/format.h>

#include <algorithm>

#include "notation/card_text.h"
#include "notation/words.h"
#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// A search rounds its numbers, and leaves ties a trace off.
const Rational& visibleLead() {
    static const Rational lead(1, 200);
    return lead;
}

}  // namespace

int bitToAnnounce(const Position& ending) {
    if (ending.stopCount(0) != ending.stopCount(1)) return ending.bestBit();
    Integer lead = 0;
    for (int entry = 0; entry < ending.size(); entry += 2)
        lead += ending.counts()[entry + 1] - ending.counts()[entry];
    return lead > 0 ? 1 : 0;
}

std::vector<Rational> suspicionGiven(const Position& ending, int bit) {
    std::vector<Rational> chances;
    Rational total = 0;
    for (int entry = bit; entry < ending.size(); entry += 2)
        total += chances.emplace_back(ending[entry]);
    if (total == 0) return {};
    for (Rational& chance : chances) chance /= total;
    return chances;
}

bool isTie(const Position& ending, int bit) {
    std::vector<Rational> chances = suspicionGiven(ending, bit);
    std::ranges::sort(chances, std::greater());
    return chances.empty() || chances[0] - chances[1] < visibleLead();
}

std::string eveReasoning(const Position& ending, int bit) {
    const std::vector<Rational> chances = suspicionGiven(ending, bit);
    if (chances.empty()) return "By the protocol, nobody can hold that bit here.";
    const auto likeliest = std::ranges::max_element(chances);
    const std::string percent = decimal(100 * *likeliest, 0, Rounding::Nearest);
    if (isTie(ending, bit)) {
        return fmt::format("It was a tie: if the bit is {}, {} equally likely to hold it.", bit,
                           sizeOf(chances) == 2 ? "Alice and Bob are" : "the main suspects are");
    }
    return fmt::format("If the bit is {}, the messages point to {}, with {}%.", bit,
                       playerName(static_cast<int>(likeliest - chances.begin())), percent);
}

bool isBestGuess(const Position& ending, int bit, int accused) {
    const std::vector<Rational> chances = suspicionGiven(ending, bit);
    return chances.empty() || std::ranges::max(chances) - chances[accused] < visibleLead();
}

std::string judgementOf(const Position& ending, int bit, int accused, int secret) {
    const bool wasBest = isBestGuess(ending, bit, accused);
    if (secret % 2 != bit)
        return wasBest ? "The bit was wrong, so it did not matter."
                       : "Somebody else was likelier, but the bit was wrong anyway.";
    if (wasBest && isTie(ending, bit))
        return ending.players() == 2 ? "No thinking could have helped." : "No guess was better.";
    if (accused == secret / 2)
        return wasBest ? "Well reasoned." : "That was a worse guess, and a lucky one.";
    return wasBest ? "That was the best guess, and an unlucky one." : "There was a better guess.";
}

bool leavesEveGuessing(const Analysis& analysis) {
    double clear = 0;
    for (const NodeId node : analysis.components().nodes()) {
        const Position& position = analysis.graph().position(node);
        if (analysis.strategy()[node] == none && !isTie(position, position.bestBit()))
            clear += analysis.flow(node);
    }
    return clear < 0.05;
}

std::string passedOver(const Analysis& analysis) {
    std::string first;
    int count = 0;
    for (NodeId node = 0; node < analysis.graph().size(); ++node) {
        if (!analysis.isPlayed(node)) continue;
        const SplitId used = analysis.strategy()[node];
        for (const SplitId id : analysis.graph().splitsAt(node)) {
            if (id == used || count++ > 0) continue;
            const Split& split = analysis.graph().split(id);
            const bool isTried =
                id == leadingSplit(analysis, node) && !analysis.graph().move(id).leadsNowhere();
            first = fmt::format(
                "At {}, {}", shortText(split.whole()),
                isTried
                    ? fmt::format("stopping pays no less than “{}”. Play tries that split, but the "
                                  "score and the million plays pass over it.",
                                  splitText(split))
                    : fmt::format("play passes over “{}”, since {} there earns no less.",
                                  splitText(split), used == none ? "stopping" : "another split"));
        }
    }
    return count < 2 ? first : fmt::format("{} {} splits in all go unused.", first, count);
}

}  // namespace splitgame
