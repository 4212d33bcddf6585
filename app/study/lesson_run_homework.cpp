// A lesson that is homework judges nothing. It only keeps each answer.

#include "base/text.h"
#include "formats/reader.h"
#include "formats/writer.h"
#include "homework/students_copy.h"
#include "lessons/marking.h"
#include "protocol/editing.h"
#include "study/workspace.h"

namespace splitgame::app {
namespace {

std::optional<Protocol> protocolIn(const Answers& answers, int step) {
    const auto answer = answers.given.find(step);
    if (answer == answers.given.end() || answer->second.kind != Ask::Protocol) return std::nullopt;
    try {
        return readProtocol(answer->second.text);
    } catch (const InputError&) {
        return std::nullopt;  // It was edited by hand, and stays until the student builds another.
    }
}

}  // namespace

void LessonRun::beginWith(const CourseItem& homework, Answers answers) {
    answers.tasks = fingerprintOf(homework.lesson);
    answers.handedIn.clear();
    if (store_.replace(answers)) begin(homework);
}

void LessonRun::setName(const QString& name) {
    if (!state_.work) return;
    state_.work->name = name.trimmed().toStdString();
    store_.keep(*state_.work);
    publish();
}

void LessonRun::record(const QString& answer) {
    if (!state_.work || step().goal.asks() == Ask::Nothing) return;
    const Answer given{step().goal.asks(), answer.toStdString()};
    if (answer.trimmed().isEmpty()) {
        state_.work->given.erase(state_.index);
    } else {
        state_.work->given[state_.index] = given;
    }
    store_.keep(*state_.work);
    describeAnswer();
}

void LessonRun::describeAnswer() {
    const Goal& goal = step().goal;
    const std::string answer = state_.work->textAt(state_.index);
    std::string words =
        goal.asks() == Ask::Nothing ? "Nothing is handed in for this step." : targetText(goal);
    if (goal.asks() == Ask::Number && !answer.empty() && !faultInNumber(answer).empty())
        words = faultInNumber(answer);
    if (goal.asks() == Ask::Position && !answer.empty()) words = "Your answer is " + answer + ".";
    if (goal.concernsProtocol()) {
        state_.mayRetry = !answer.empty();
        if (answerTo(state_.lesson(), state_.index, *state_.work) != nullptr && practice_ &&
            !practice_->isStale()) {
            const std::string shortfall = goal.shortfall(*practice_->analysis());
            // A shortfall names the target, but not the limits.
            const bool hasLimits = goal.mostSplits || goal.mostRounds;
            if (!words.empty())
                words = shortfall.empty() ? words + " You have reached it."
                                          : (hasLimits ? words + " " : "") + shortfall;
            words += (words.empty() ? "" : " ") +
                     std::string("The protocol on the stage is your answer.");
            if (!usesAllItsSplits(*practice_->analysis()))
                words += " The score counts a split only once it beats stopping.";
            const auto isMissing = [this](const Split& split) {
                return findSplit(practice_->protocol(), split) == none;
            };
            if (!step().protocol && std::ranges::any_of(given_.splits, isMissing))
                words +=
                    " It lacks a split of the step before. Begin this step again to go on from "
                    "there.";
        }
    }
    state_.feedback = qs(words);
    publish();
}

Protocol LessonRun::homeworkGiven() const {
    for (int earlier = state_.index - 1;
         earlier >= 0 && !state_.lesson().steps[earlier + 1].protocol; --earlier) {
        if (const std::optional<Protocol> own = protocolIn(*state_.work, earlier)) return *own;
    }
    return state_.lesson().protocolAtStart(state_.index);
}

Protocol LessonRun::homeworkShown() const {
    return protocolIn(*state_.work, state_.index).value_or(given_);
}

void LessonRun::restoreSelection() {
    try {
        if (step().goal.asks() == Ask::Position && state_.work->given.contains(state_.index))
            practice_->select(readPosition(state_.work->textAt(state_.index)));
    } catch (const InputError&) {
        record({});
    }
    seenProtocol_ = practice_->protocol();
    seenSelection_ = practice_->selection();
}

void LessonRun::recordWork() {
    if (!state_.work || &workspace_.study() != practice_) return;
    const Protocol& protocol = practice_->protocol();
    if (step().goal.asks() == Ask::Position) {
        if (std::exchange(seenSelection_, practice_->selection()) != practice_->selection())
            record(qs(seenSelection_.text()));
    } else if (step().goal.concernsProtocol()) {
        const bool isGiven = protocol.splits == given_.splits && protocol.start == given_.start;
        std::exchange(seenProtocol_, protocol) == protocol
            ? describeAnswer()
            : record(isGiven ? QString() : qs(writeProtocol(protocol)));
    }
}

}  // namespace splitgame::app
