#include "notation/rule_words.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "constructions/ladder.h"
#include "notation/number_text.h"
#include "notation/stance_words.h"
#include "protocol/account.h"
#include "support/size.h"

namespace splitgame {
namespace {

constexpr const char* silenceSentence = "Nobody speaks: the players announce a bit at once.";

std::string whyNoRule(const Stances& stances) {
    if (stances.messages() == 0) return silenceSentence;
    const double other = stances.count(MessageKind::Other) / stances.messages();
    std::string reason = "no player ever answers a bit that the other backs";
    if (stances.count(MessageKind::Names) < Stances::leastNamed)
        reason = "only " + chanceText(stances.count(MessageKind::Names)) +
                 " of its plays end with a player naming a bit";
    if (other > Stances::mostUnexplained)
        reason = chanceText(other) + " of its messages are none of their moves";
    return "The six stances do not describe this protocol: " + reason +
           ". A stance says who backs which bit. The ladder in the library shows all six.";
}

std::string ladderSentence(const Analysis& analysis) {
    // Less than this is the rounding of a ladder's masses.
    constexpr double trace = 1e-8;
    const Ladder ladder = Ladder::within(analysis.summary().positions);
    const double own = analysis.approximateRate(Graph::start), other = ladder.estimate(),
                 third = 1.0 / 3;
    const std::string name = fmt::format(
        "The ladder of {} and damping {}, with {} to this protocol's {},",
        countText(ladder.rungs(), "rung"), valueText(ladder.damping().get_d(), 2),
        countText(ladder.positions(), "position"), groupedText(analysis.summary().positions));
    if (std::abs(own - other) < trace) return name + " earns the same.";
    const std::string earns = name + " earns " + estimateText(other, 6);
    if (other > own) return earns + ", which is more.";
    if (other < third + trace) return earns + ".";
    return fmt::format("{}: {} of its gain over 1/3.", earns,
                       chanceText((other - third) / (own - third)));
}

}  // namespace

std::string timesText(double mean) {
    return mean >= 99.5 ? groupedText(std::llround(std::min(mean, 1e18)))
                        : valueText(mean, mean >= 9.95 ? 0 : (mean >= 0.995 ? 1 : 2));
}

std::string jumpsText(const Rule& rule, const Stance& from) {
    std::vector<std::string> jumps;
    for (int to = 0; to < Stance::count; ++to) {
        if (const double times = rule.jumps[from.index()][to]; times > 0)
            jumps.push_back(fmt::format("{}×{} to “{}”", timesText(times),
                                        jumps.empty() ? " a play" : "",
                                        stanceText(Stance::withIndex(to))));
    }
    return jumps.empty() ? "None" : fmt::to_string(fmt::join(jumps, ", "));
}

std::string endingsText(const Rule& rule, bool areTogether) {
    const Rule::Endings endings = rule.endings(areTogether);
    const char* how = areTogether ? "both backing" : "a lone backer";
    if (endings.share == 0) return fmt::format("No play ends with {}.", how);
    return fmt::format("{} of plays end with {}, and win {}.", chanceText(endings.share), how,
                       percentText(endings.wins / endings.share, 1));
}

std::string ladderRule() {
    return "Each player has a counter. One backs a bit, and at each turn climbs a rung or turns to "
           "the other bit; the other waits, or seconds it. When both back it, each in turn climbs "
           "or withdraws. The first bit to be backed is seconded with no message. Whoever reaches "
           "the top rung has named the bit. The larger the damping, the less a player who waits "
           "leans against the bit.";
}

std::vector<std::string> ruleSentences(const Analysis& analysis, const Stances& stances,
                                       const Rule& rule) {
    if (!stances.fit()) return {whyNoRule(stances)};
    const auto does = [&](MessageKind kind) { return stances.count(kind) > 0; };
    std::string steps = "One player backs a bit";
    if (does(MessageKind::Climbs)) steps += " and climbs: each small hint makes that bit likelier";
    steps += does(MessageKind::Seconds) ? ". The other waits, or seconds it, and then both climb."
                                        : ". The other may follow, or hold back.";
    if (rule.secondsAtOnce)
        steps +=
            " The very first backing counts as seconded. That takes no message, so no arrow counts "
            "it.";
    std::vector<std::string> sentences{steps};
    if (does(MessageKind::Turns) || does(MessageKind::Withdraws)) {
        std::string back = "Backing can be taken back: ";
        if (does(MessageKind::Turns)) back += "a lone backer may turn to the other bit";
        if (does(MessageKind::Turns) && does(MessageKind::Withdraws)) back += ", and ";
        if (does(MessageKind::Withdraws)) back += "one of two may withdraw";
        sentences.push_back(back +
                            ". So a holder gets away from the wrong bit, and the other player "
                            "does the same at random, as cover.");
    }
    std::string end =
        "Play ends when a player names the bit, as a holder of the other bit never does. " +
        endingsText(rule, true) + " " + endingsText(rule, false);
    const Rule::Endings together = rule.endings(true), alone = rule.endings(false);
    if (Baseline(analysis.protocol().start).isTwoBit() && 3 * together.wins > together.share &&
        3 * alone.wins < alone.share)
        end += fmt::format(
            " When both back the bit, it is seldom wrong, so that beats "
            "1/3, and adds {}. A lone backer wins less, since the other's waiting spoke against "
            "the bit, and that costs {}.",
            fixedText(together.wins - together.share / 3, 4),
            fixedText(alone.share / 3 - alone.wins, 4));
    sentences.push_back(end);
    return sentences;
}

std::vector<std::string> fitSentences(const Analysis& analysis, const Stances& stances) {
    std::vector<std::string> sentences;
    if (stances.fit()) {
        const double other = stances.count(MessageKind::Other) / stances.messages();
        sentences.push_back(fmt::format("{} of its messages are moves of this rule.",
                                        other == 0 ? "All" : chanceText(1 - other)));
    }
    if (Baseline(analysis.protocol().start).isTwoBit() && stances.messages() > 0)
        sentences.push_back(ladderSentence(analysis));
    return sentences;
}

std::string lengthText(const Analysis& analysis, const Stances& stances) {
    const double rounds = analysis.summary().expectedRounds;
    if (rounds == 0) return silenceSentence;
    std::vector<std::string> counts;
    for (const MessageKind kind : allMessageKinds) {
        if (stances.fit() && stances.count(kind) >= 0.005)
            counts.push_back(kindText(kind) + " " + timesText(stances.count(kind)));
    }
    return fmt::format("A play has {} messages on average, one in each round.{}",
                       digitsText(rounds, 3),
                       counts.empty() ? "" : fmt::format(" By kind: {}.", fmt::join(counts, ", ")));
}

std::string cyclePurpose() {
    return "A cycle saves splits. Plays that come back to a position use its messages again, so a "
           "few splits stand for endless talk, and one equation gives its value. A long enough "
           "protocol without cycles comes as near to its score as you like.";
}

std::string cyclesSentence(const std::vector<Cycle>& cycles) {
    if (cycles.size() < 2)
        return cycles.empty() ? "This protocol has no cycle." : "This protocol has one cycle.";
    return fmt::format(
        "Its {} include {} with one speaker on the main loop, and {} with no saving.",
        countText(sizeOf(cycles), "cycle"),
        groupedText(std::ranges::count_if(
            cycles, [](const Cycle& cycle) { return cycle.loops[0].hasOneSpeaker; })),
        groupedText(std::ranges::count(cycles, 0, &Cycle::savedSplits)));
}

std::string savingText(const Cycle& cycle) {
    return cycle.savedSplits < 1e6 ? groupedText(std::lround(cycle.savedSplits))
                                   : "≈ " + smallNumberText(cycle.savedSplits);
}

std::vector<std::string> cycleSentences(const Analysis& analysis, const Cycle& cycle,
                                        const Loop& loop) {
    constexpr int longest = 9;
    const ProvedValue rate = analysis.rate(cycle.head);
    const Rational back = cycle.returning.exact.value_or(exactly(cycle.returning.approximate));
    const auto text = [&](const Rational& number) {
        const bool isShort =
            rate.exact && cycle.returning.exact && sizeOf(number.get_str()) <= longest;
        return isShort ? number.get_str() : digitsText(number.get_d(), 6);
    };
    const int splits = sizeOf(cycle.members);
    return {
        fmt::format("The chance v to win from its first position has a term for the plays that "
                    "leave, and one for those that return: v = {} + {}·v. So v = {}.",
                    text(rate.value * (1 - back)), text(back), text(rate.value)),
        cycle.savedSplits == 0
            ? "It saves nothing: if plays stopped when they came back, the score would be the "
              "same to within 10⁻⁹."
            : fmt::format("It has {}. Written out lap by lap, it needs {} more to come within "
                          "10⁻⁹ of the same score.",
                          countText(splits, "split"), savingText(cycle)),
        (&loop == cycle.loops.data() ? "On its main loop, " : "On this loop, ") +
            std::string(loop.hasOneSpeaker
                            ? "one speaker only bounces between points until "
                              "leaving. So another protocol could go straight to this loop's exits."
                            : "the players take turns, so a lap is a real exchange.")};
}

}  // namespace splitgame
