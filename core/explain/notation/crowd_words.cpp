#include "notation/crowd_words.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "constructions/constructions.h"
#include "notation/number_text.h"
#include "notation/rule_words.h"
#include "support/size.h"

namespace splitgame {
namespace {

using Stage = RollCall::Stage;

/// What happens less often in a play is left out.
constexpr double seldom = 0.02;

std::string listed(std::vector<std::string> items, const char* last) {
    if (items.size() < 2) return items.empty() ? "" : items[0];
    items.back() = last + (" " + items.back());
    return fmt::to_string(fmt::join(items, items.size() == 2 ? " " : ", "));
}

bool isLevel(const RollCall::Joining& joining) {
    return std::abs(joining.levels - joining.times) <= 0.05 * joining.times + 1e-3;
}

bool isPlainVote(const Stage& stage) {
    return stage.decisions() > seldom && stage.hints < 0.25 * stage.decisions() &&
           stage.leaves + stage.stays < 0.05 * stage.decisions() &&
           std::ranges::all_of(stage.joins, isLevel);
}

/// Plain votes in a row are one phase. So are other stages, but for the last three.
std::vector<Stage> phasesOf(const RollCall& roll) {
    std::vector<Stage> phases;
    bool wasPlain = false;
    for (const Stage& stage : roll.stages) {
        const bool isSilent =
            stage.decisions() + stage.hints + stage.stays + stage.dropsOut < seldom;
        const bool isPlain = isPlainVote(stage);
        if (!phases.empty() && (isSilent || (isPlain == wasPlain && (isPlain || stage.from > 2)))) {
            // Where nobody speaks, play has only come to its end.
            phases.back().add(isSilent ? Stage{.to = phases.back().to, .gain = stage.gain} : stage);
        } else {
            phases.push_back(stage);
            wasPlain = isPlain;
        }
    }
    return phases;
}

std::string decisionsText(const Stage& phase) {
    constexpr std::array sides{"joins the leading side", "takes the other side",
                               "takes a side while neither leads"};
    std::vector<std::pair<double, std::string>> ways{{phase.leaves, "leaves"}};
    const double all = phase.decisions() + phase.ends;
    for (int side = 0; side < sizeOf(sides); ++side) {
        const RollCall::Joining& joining = phase.joins[side];
        ways.emplace_back(
            joining.times,
            sides[side] + (isLevel(joining)
                               ? std::string(", at the others' level")
                               : fmt::format(", at {} times the others' level",
                                             valueText(joining.levels / joining.times, 1))));
    }
    std::erase_if(ways, [&](const auto& way) { return way.first < seldom * all; });
    std::ranges::stable_sort(ways, std::greater(), &std::pair<double, std::string>::first);
    std::vector<std::string> words;
    for (const auto& [times, way] : ways)
        words.push_back(times > (1 - seldom) * all ? way
                                                   : way + " (" + chanceText(times / all) + ")");
    std::string text = fmt::format("{} {}", phase.from == 1 ? "that player" : "one of them",
                                   fmt::join(words, "; or "));
    if (phase.ends < seldom * all) return text;
    const std::string ends = "play ends (" + chanceText(phase.ends / all) + ")";
    return 2 * phase.ends > all ? ends + "; or " + text : text + "; or " + ends;
}

/// What is said between two decisions. Less than once in two plays is "now and then".
std::vector<std::string> doingsOf(const Stage& phase) {
    constexpr double often = 0.5;
    const double asked = phase.stays + phase.dropsOut;
    std::vector<std::string> doings;
    if (phase.hints >= often) {
        doings.push_back("the players hint " + timesText(phase.hints) +
                         " times on average, and leave both bits open");
    } else if (phase.hints >= 0.1) {
        doings.emplace_back("there is now and then a hint that leaves both bits open");
    }
    if (phase.dropsOut >= often) {
        doings.push_back(fmt::format(
            "players on a side are asked {} times in all whether they stay, and {} drop out",
            timesText(asked), timesText(phase.dropsOut)));
    } else if (phase.dropsOut >= seldom) {
        doings.emplace_back("now and then a player on a side drops out");
    } else if (asked >= often) {
        doings.push_back("players on a side give " + timesText(asked) +
                         " hints at who holds the bit");
    }
    return doings;
}

std::string phaseText(const Stage& phase) {
    if (const int voters = phase.from - phase.to + 1; isPlainVote(phase)) {
        const bool mayEndFirst = phase.decisions() < voters - seldom;
        const std::string who =
            voters == 1
                ? (mayEndFirst ? "Unless play has ended, one player votes" : "One player votes")
                : fmt::format("{}{} players vote", mayEndFirst ? "Up to " : "", voters);
        return who +
               " plainly: the holder says the secret, and any other player answers at random.";
    }
    std::string text = "With nobody undecided,";
    if (phase.from > 0)
        text = phase.from == phase.to
                   ? fmt::format("With {} undecided,", phase.from)
                   : fmt::format("With {} to {} undecided,", phase.from, phase.to);
    const std::vector<std::string> doings = doingsOf(phase);
    if (!doings.empty()) text += fmt::format(" {}.", fmt::join(doings, "; "));
    if (phase.decisions() >= seldom) {
        text += (doings.empty() ? " " : " Then ") + decisionsText(phase) + ".";
    } else if (doings.empty()) {
        text += " play soon ends.";
    }
    if (phase.from == 0 && phase.dropsOut >= seldom)
        text += " The holder stays, so the right side shrinks more slowly.";
    return text;
}

std::string endText(const RollCall& roll) {
    constexpr std::array standings{"undecided", "on the larger side", "on the smaller side", "out"};
    std::vector<std::string> counts;
    for (int standing = 0; standing < sizeOf(standings); ++standing) {
        if (roll.atTheEnd[standing] >= 0.005)
            counts.push_back(valueText(roll.atTheEnd[standing], 2) + " " + standings[standing]);
    }
    return "At the end, on average, there are " + listed(counts, "and") + ".";
}

std::string gainText(const Analysis& analysis, const RollCall& roll,
                     const std::vector<Stage>& phases) {
    constexpr double noticeable = 5e-5;
    const double gain = analysis.approximateRate(Graph::start) - roll.yardstickAtStart;
    const std::string plain =
        "A vote followed by plain dropping out reaches " + estimateText(roll.yardstickAtStart, 4);
    if (std::abs(gain) < noticeable) return plain + ", and so does this protocol.";
    std::vector<std::string> parts;
    for (int index = 0; index < sizeOf(phases) && phases.size() > 1; ++index) {
        if (const double own = phases[index].gain; std::abs(own) >= noticeable)
            parts.push_back(fmt::format("phase {} {} {}", index + 1, own > 0 ? "gains" : "loses",
                                        fixedText(std::abs(own), 4)));
    }
    std::string total = fmt::format("{}. This protocol earns {} {}.", plain,
                                    fixedText(std::abs(gain), 4), gain > 0 ? "more" : "less");
    if (parts.empty()) return total;
    return total +
           " Plain dropping out first brings all players to one level, and then asks each in turn, "
           "on both sides alike. Measured against that, " +
           listed(parts, "and") + ".";
}

}  // namespace

RollCall rollCallOf(const Analysis& analysis, const std::stop_token& stop) {
    return {analysis, droppingOutLimit, stop};
}

std::string rollCallKey() {
    return "A player who could hold either bit is undecided. One who could hold only one is on its "
           "side, and one who is cleared is out. A player's level is how much Eve suspects them.";
}

std::vector<std::string> phaseSentences(const Analysis& analysis, const RollCall& roll) {
    if (analysis.summary().expectedRounds == 0) return {lengthText(analysis, Stances(analysis))};
    const std::vector<Stage> phases = phasesOf(roll);
    std::vector<std::string> sentences;
    for (const Stage& phase : phases)
        sentences.push_back(
            (phases.size() == 1 ? "" : fmt::format("Phase {}. ", sentences.size() + 1)) +
            phaseText(phase));
    sentences.push_back(endText(roll));
    sentences.push_back(gainText(analysis, roll, phases));
    return sentences;
}

}  // namespace splitgame
