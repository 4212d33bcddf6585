#include "homework/students_copy.h"

#include "lessons/fields.h"
#include "notation/number_text.h"
#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// Only named keys are copied, so that no answer can slip through in a key that is added later.
void copyKeys(const Json& from, nlohmann::ordered_json& to, const fields::Words& keys) {
    for (const std::string_view key : keys) {
        if (from.contains(key)) to[key] = from[key];
    }
}

/// Written anew, since a teacher's comments may hold a solution.
std::vector<std::string> bareLines(const Protocol& protocol) {
    std::vector<std::string> lines{"start " + protocol.start.text()};
    for (const Split& split : protocol.splits) lines.push_back(split.text());
    return lines;
}

std::vector<std::string> partsWithoutHelp(const LessonStep& step) {
    const WindowParts& shows = step.shows;
    const bool builds = step.goal.concernsProtocol();
    std::vector<std::string> parts;
    for (const auto& [name, isShown] : {std::pair("score", shows.score || builds),
                                        {"landmarks", shows.landmarks},
                                        {"line", shows.line},
                                        {"zoom", shows.zoom},
                                        {"position", shows.position},
                                        {"typing", shows.typing || builds}}) {
        if (isShown) parts.emplace_back(name);
    }
    return parts;
}

/// Whether a step is a question about a position with no split. The graph would write below that
/// card what it wins, so it gets a plain card instead.
bool asksAboutOneCard(const Lesson& lesson, int index) {
    const LessonStep& step = lesson.steps[index];
    const Ask ask = step.goal.asks();
    if ((ask != Ask::Number && ask != Ask::Choice && ask != Ask::Words) || step.scene ||
        !step.panel.empty() || step.shows.slice)
        return false;
    for (; index >= 0 && !lesson.steps[index].goal.concernsProtocol(); --index) {
        if (const auto& protocol = lesson.steps[index].protocol) return protocol->splits.empty();
    }
    return false;
}

bool showsWins(const Lesson& lesson, int index) {
    const std::optional<SceneSpec>& scene = lesson.steps[index].scene;
    return scene ? scene->kind == SceneSpec::Graph || scene->kind == SceneSpec::Board ||
                       scene->showsWins
                 : !asksAboutOneCard(lesson, index);
}

/// Whether a number is a score or a payoff of the protocol's start, or the chance of an answer.
bool isWrittenIn(const Protocol& protocol, const Rational& number) {
    const Position& start = protocol.start;
    const std::array payoffs{start.stopPayoff(), Analysis(protocol).valueOf(start).value};
    const auto isWon = [&](const Rational& payoff) {
        return payoff == number || payoff == number * start.mass();
    };
    const auto isChance = [&](const Split& split) {
        return split.isRound() && (split.weight(0) == number || split.weight(1) == number);
    };
    return std::ranges::any_of(payoffs, isWon) || std::ranges::any_of(protocol.splits, isChance);
}

/// The first step that has the number on the screen which this one asks for, or `none`.
int stepThatShowsTheAnswer(const Lesson& lesson, int asking) {
    const LessonStep& question = lesson.steps[asking];
    if (!question.goal.answer || !question.protocol) return none;
    const Protocol* shown = nullptr;
    for (int index = 0; const LessonStep& step : lesson.steps) {
        if (step.protocol) shown = &*step.protocol;
        if (shown != nullptr && shown->start.sharesRayWith(question.protocol->start) &&
            showsWins(lesson, index) && isWrittenIn(*shown, *question.goal.answer))
            return index;
        ++index;
    }
    return none;
}

/// `given` is what students have at this step, before any work of their own.
nlohmann::ordered_json copyOfStep(const Json& written, const LessonStep& step,
                                  const Protocol& given) {
    nlohmann::ordered_json copy;
    copyKeys(written, copy, {"text", "protocol", "scene", "search", "polynomial", "points"});
    // The library's small protocols have notes too.
    constexpr int mostWithNotes = 100;
    if (step.protocol &&
        (!written["protocol"].is_string() || sizeOf(step.protocol->splits) <= mostWithNotes))
        copy["protocol"] = bareLines(*step.protocol);
    // A position that only a solution leads to would give that solution away.
    if (step.select && Graph(given).find(*step.select) != none) copy["select"] = written["select"];
    if (!step.panel.empty() || step.shows.slice)
        copy["panel"] = step.panel.empty() ? "slice" : step.panel;
    copy["show"] = partsWithoutHelp(step);

    if (step.goal.asks() == Ask::Nothing) return copy;
    copy["goal"]["ask"] = askNames[static_cast<int>(step.goal.asks())];
    copyKeys(written["goal"], copy["goal"],
             {"exact", "choices", "value", "max_splits", "max_rounds"});
    return copy;
}

std::vector<std::string> warningsOn(const Lesson& lesson) {
    std::vector<std::string> warnings;
    // The step whose solution the next one would go on from.
    int solved = none;
    for (int index = 0; index < sizeOf(lesson.steps); ++index) {
        const LessonStep& step = lesson.steps[index];
        const auto warn = [&](const std::string& what) {
            warnings.push_back(fmt::format("Step {} {}.", index + 1, what));
        };
        if (step.goal.kinds() > 0 && step.goal.asks() == Ask::Nothing)
            warn("leaves nothing to hand in, so it is shown but not marked");
        if (step.goal.selection) warn("takes every mirror image of its position as right");
        if (!step.goal.splits.empty() && !step.goal.value && !step.goal.mostSplits)
            warn(
                fmt::format("also takes any protocol that scores more than {} as right; "
                            "\"max_splits\" in its goal can rule those out",
                            shortText(step.goal.valueOfSplits.value_or(0), 10)));
        if (step.protocol) solved = none;
        if (const int shows = stepThatShowsTheAnswer(lesson, index); shows != none)
            warn(shows == index ? "asks for a number that its picture shows"
                                : fmt::format("asks for a number that the picture of step {} shows",
                                              shows + 1));
        if (solved != none && step.goal.asks() != Ask::Words &&
            (step.goal.kinds() > 0 || step.scene))
            warn(step.scene ? fmt::format("has a scene, which will lack the solution of step {}",
                                          solved + 1)
                            : fmt::format("has no protocol of its own, so students go on from "
                                          "their own work in step {}",
                                          solved + 1));
        for (int other = 0; step.protocol && other < sizeOf(lesson.steps); ++other) {
            if (std::ranges::any_of(lesson.steps[other].solution, [&](const Split& split) {
                    return other != index && findSplit(*step.protocol, split) != none;
                }))
                warn(fmt::format("shows a split from the solution of step {}", other + 1));
        }
        if (!step.solution.empty()) solved = index;
    }
    return warnings;
}

}  // namespace

void checkIsTeachers(const Lesson& lesson) {
    if (lesson.kind == Lesson::Homework)
        throw InputError(
            "this is a students' copy, which has no answers in it; use the teacher's file that it "
            "was made from");
    if (std::ranges::all_of(
            lesson.steps, [](const LessonStep& step) { return step.goal.asks() == Ask::Nothing; }))
        throw InputError("no step of this lesson asks for something that can be handed in");
}

StudentsCopy studentsCopyOf(const std::string& teachersFile, bool keepsHints) {
    const Lesson lesson = readLesson(teachersFile);
    checkIsTeachers(lesson);
    const Json written = fields::readLessonDocument(teachersFile);
    nlohmann::ordered_json copy{
        {"format", "splitgame-lesson"}, {"version", Lesson::newestVersion}, {"kind", "homework"}};
    copyKeys(written, copy, {"title", "summary"});
    Protocol given;
    bool hasProtocol = false;
    for (int index = 0; const LessonStep& step : lesson.steps) {
        given = step.protocol.value_or(given);
        copy["steps"].push_back(copyOfStep(written["steps"][index], step, given));
        if (asksAboutOneCard(lesson, index++)) copy["steps"].back()["scene"]["kind"] = "card";
        hasProtocol = hasProtocol || step.protocol || step.goal.concernsProtocol();
        // The stage would show a start that the teacher never named.
        if (!hasProtocol && !step.scene && step.panel.empty() && !step.goal.selection)
            copy["steps"].back()["scene"]["kind"] = "cast";
        if (keepsHints && !step.hint.empty()) copy["steps"].back()["hint"] = step.hint;
    }
    const std::string bytes = copy.dump(2) + "\n";
    return {bytes, readLesson(bytes), warningsOn(lesson)};
}

std::string targetText(const Goal& goal) {
    if (goal.asks() != Ask::Protocol)
        return goal.asks() == Ask::Number && goal.isExact
                   ? "Give the exact fraction, and no rounded decimal."
                   : "";
    std::vector<std::string> limits;
    if (goal.mostSplits) limits.push_back(countText(*goal.mostSplits, "split"));
    if (goal.mostRounds) limits.push_back(countText(*goal.mostRounds, "round"));
    const std::string limit = fmt::format("at most {}", fmt::join(limits, " and "));
    if (!goal.value) return limits.empty() ? "" : "Use " + limit + ".";
    return fmt::format("The target is a score of at least {}{}.", goal.valueText(),
                       limits.empty() ? "" : ", with " + limit);
}

}  // namespace splitgame
