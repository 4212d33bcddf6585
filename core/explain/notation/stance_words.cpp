#include "notation/stance_words.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "constructions/ladder.h"
#include "notation/words.h"
#include "support/size.h"

namespace splitgame {

std::string stanceText(const Stance& stance) {
    return fmt::format(
        "{} {}", stance.backer == Stance::both ? "Both back" : playerName(stance.backer) + " backs",
        stance.bit);
}

std::string kindText(MessageKind kind) {
    return std::array{"opens", "climbs", "waits", "turns", "seconds", "withdraws", "names", "other"}
        [static_cast<int>(kind)];
}

std::string moveName(const Stances& stances, const Split& split, const Step& step) {
    const MessageKind kind = stances.nameOf(step);
    if (kind == MessageKind::Other) return {};
    const std::array<double, 4> after = PairEntries(split.parts()[step.part]).entries;
    const int bit = bitOnTheTable(after);
    if (kind == MessageKind::Names)
        return after[2 * split.speaker() + 1] > 0 ? "names 1" : "names 0";
    if (kind == MessageKind::Turns) return fmt::format("turns to {}", bit);
    if (kind != MessageKind::Opens) return kindText(kind);
    if (bit != none) return fmt::format("backs {}", bit);
    return stances.message(step).keepsTheWord
               ? "begins"
               : "lets " + playerName(1 - split.speaker()) + " begin";
}

std::string answerText(const Stances& stances, const Split& split, const Step& step) {
    std::string name = moveName(stances, split, step);
    if (name.empty()) return messageText(split, step.part);
    name[0] = static_cast<char>(name[0] - 'a' + 'A');
    return name;
}

std::string moveText(const Stances& stances, const Turn& turn) {
    const std::string name = moveName(stances, turn.split, turn.step);
    if (name.empty()) return turnText(turn.split, turn.step.part);
    const Stances::Message message = stances.message(turn.step);
    const bool isSeconded =
        message.kind == MessageKind::Opens && message.after == Stances::Role::BothBack;
    return playerName(turn.speaker()) + " " + name +
           (isSeconded ? ", " + playerName(1 - turn.speaker()) + " seconds" : "");
}

std::string choiceText(const Stances& stances, const Split& split, SplitId id) {
    std::array<std::string, 2> names;
    for (int part = 0; part < 2; ++part) {
        names[part] = moveName(stances, split, {id, part});
        if (names[part].empty()) return splitText(split);
    }
    const MessageKind first = stances.nameOf({id, 0}), second = stances.nameOf({id, 1});
    const std::string speaker = playerName(split.speaker());
    if (first == second && first == MessageKind::Names) return speaker + " names a bit";
    if (first == second && first == MessageKind::Opens)
        return speaker + (names[0].starts_with("backs") ? " backs a bit" : " chooses who begins");
    if (names[0] == names[1]) return splitText(split);
    if (second < first) std::swap(names[0], names[1]);
    return fmt::format("{} {} or {}", speaker, names[0], names[1]);
}

std::string countersText(const Split& split) {
    const std::optional<std::array<int, 2>> counters = countersAt(split);
    return counters ? fmt::format("A{} B{}", (*counters)[0], (*counters)[1]) : "";
}

std::vector<FoldedTurn> foldedTurns(const Stances& stances, const LineOfPlay& line) {
    // In a short line, a run of three is read as quickly as its summary.
    const int count = sizeOf(line.turns()), leastFolded = count > 30 ? 1 : 4;
    const auto isSmall = [&](int depth) {
        return depth <= count && isSmallStep(stances.nameOf(line.turns()[depth - 1].step));
    };
    std::vector<FoldedTurn> folds;
    for (int depth = 1, runBegins = 1, runEnds = 0; depth <= count; ++depth) {
        if (depth > runEnds) {
            for (runBegins = runEnds = depth; isSmall(runEnds) && isSmall(runEnds + 1);) ++runEnds;
        }
        const bool isAtThePlace = depth == line.depth() || depth == line.depth() + 1;
        if (!folds.empty() && !isAtThePlace && isSmall(depth) &&
            runEnds - runBegins + 1 >= leastFolded) {
            folds.back().last = depth;
        } else {
            folds.push_back({depth, depth});
        }
    }
    return folds;
}

std::string smallStepsText(const Stances& stances, const LineOfPlay& line, const FoldedTurn& fold) {
    std::array<bool, 2> climbs{}, waits{};
    for (const Turn& turn : std::span(line.turns()).subspan(fold.first, fold.smallSteps()))
        (stances.nameOf(turn.step) == MessageKind::Climbs ? climbs : waits)[turn.speaker()] = true;
    if (climbs[0] && climbs[1]) return "Both climb";
    std::vector<std::string> doings;
    for (const auto& [does, verb] : {std::pair(climbs, " climbs"), std::pair(waits, " waits")}) {
        for (int player = 0; player < 2; ++player) {
            if (does[player]) doings.push_back(playerName(player) + verb);
        }
    }
    return fmt::to_string(fmt::join(doings, ", and "));
}

}  // namespace splitgame
