#include <fmt/format.h>

#include "formats/reader.h"
#include "homework/mark_sheet.h"
#include "lessons/marking.h"
#include "notation/number_text.h"
#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame {
namespace {

StepMark judged(bool isRight, std::string answer) {
    return {isRight ? StepMark::Right : StepMark::Wrong, std::move(answer)};
}

StepMark markNumber(LessonStep task, const std::string& typed) {
    if (faultInAnswer(task, typed).empty()) return judged(true, typed);
    if (!faultInNumber(typed).empty()) return judged(false, typed + " (not a number)");
    task.goal.isExact = false;
    return judged(false,
                  typed + (faultInAnswer(task, typed).empty() ? " (near, but not exact)" : ""));
}

StepMark markChoice(const Goal& goal, const std::string& number) {
    for (int choice = 0; choice < sizeOf(goal.choices); ++choice) {
        if (number == std::to_string(choice + 1))
            return judged(choice == goal.rightChoice, goal.choices[choice]);
    }
    return judged(false, "None of the choices: " + number);
}

StepMark markProtocol(const Lesson& lesson, int step, const std::string& text,
                      const std::stop_token& stop) {
    const Analysis analysis(readProtocol(text, stop), stop);
    const std::string fault =
        Ray(analysis.protocol().start) == Ray(lesson.protocolAtStart(step).start)
            ? lesson.steps[step].goal.shortfall(analysis)
            : "It does not begin at the start that was given.";
    const bool lacksASplit = std::ranges::any_of(
        lesson.steps[step].goal.splits,
        [&](const Split& split) { return findSplit(analysis.protocol(), split) == none; });
    const std::string remark =
        fault.empty() && lacksASplit ? "It lacks your split, but scores more." : fault;
    const int splits = sizeOf(analysis.protocol().splits), used = analysis.summary().splits;
    StepMark mark =
        judged(fault.empty(),
               fmt::format("Scores {} with {}{}.{}{}", lowerText(analysis.successProbability()),
                           countText(splits, "split"),
                           used == splits ? "" : fmt::format(", of which the score uses {}", used),
                           remark.empty() ? "" : " ", remark));
    // Such a step may ask for a hint, which earns nothing yet.
    const Goal& goal = lesson.steps[step].goal;
    if (remark.empty() && !goal.splits.empty() && !goal.value)
        mark.answer = "Has what you asked for. " + mark.answer;
    mark.protocol = analysis.protocol();
    return mark;
}

}  // namespace

StepMark markAnswer(const Lesson& lesson, int step, const Answer& answer,
                    const std::stop_token& stop) {
    const LessonStep& task = lesson.steps[step];
    if (answer.text.find_first_not_of(" \t\r\n") == std::string::npos) return {};
    if (answer.kind != task.goal.asks())
        return judged(false, "Not the kind of answer that was asked for.");
    try {
        switch (answer.kind) {
            case Ask::Number:
                return markNumber(task, answer.text);
            case Ask::Choice:
                return markChoice(task.goal, answer.text);
            case Ask::Position:
                return judged(Ray(readPosition(answer.text)) == Ray(task.goal.selection.value()),
                              answer.text);
            case Ask::Protocol:
                return markProtocol(lesson, step, answer.text, stop);
            default:
                return {StepMark::ToRead, answer.text};
        }
    } catch (const InputError& error) {
        return judged(false, fmt::format("No legal {}: {}.",
                                         askNames[static_cast<int>(answer.kind)], error.what()));
    }
}

}  // namespace splitgame
