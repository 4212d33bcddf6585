#include "study/lesson_run.h"

#include <QGuiApplication>

#include "base/text.h"
#include "lessons/marking.h"
#include "protocol/editing.h"
#include "study/stored_progress.h"
#include "study/workspace.h"

namespace splitgame::app {

LessonRun::LessonRun(Workspace& workspace) : workspace_(workspace), store_(workspace.notices()) {
    carryOverProgress();
    workspace.watch(this, Change::Protocol | Change::Analysis | Change::Line,
                    [this] { recordWork(); });
    workspace.watch(this, Change::Analysis, [this] { checkProtocol(); });
    workspace.watch(this, Change::Line, [this] { checkSelection(); });
}

void LessonRun::publish() {
    published_ = state_.item ? std::make_shared<const LessonState>(state_) : nullptr;
    workspace_.touch();
}

bool LessonRun::isAboutCurrentTab() const {
    Study* current = &workspace_.study();
    return state_.item && (current == practice_ || byProducts_.contains(current));
}

const CourseItem* LessonRun::following() const {
    try {
        const auto here = std::ranges::find(course(), state_.item->id, &CourseItem::id);
        const bool isLast = here == course().end() || here + 1 == course().end() ||
                            here[1].lesson.kind != state_.lesson().kind;
        return isLast ? nullptr : &here[1];
    } catch (const InputError&) {
        return nullptr;  // A lesson of the user's own works without the course.
    }
}

void LessonRun::begin(const CourseItem& item) {
    state_.item = std::make_shared<const CourseItem>(item);
    state_.work.reset();
    if (item.lesson.kind == Lesson::Homework) state_.work = store_.load(item.lesson);
    enter(item.savedStep(), true);
}

void LessonRun::leave() {
    state_.item = nullptr;
    state_.work.reset();
    publish();
}

void LessonRun::goOn() {
    if (!state_.isLastStep()) {
        enter(state_.index + 1, false);
    } else if (const CourseItem* next = following()) {
        begin(*next);
    } else {
        leave();
    }
}

void LessonRun::enter(int index, bool restoresProtocol) {
    if (state_.work && practice_ && practice_->state().isEditorTouched &&
        practice_->state().draft())
        workspace_.notices().tell(
            QString("You only prepared a split in step %1, so it is not part of your answer.")
                .arg(state_.index + 1));
    state_ = {.item = state_.item, .index = index, .visit = state_.visit + 1, .work = state_.work};
    setUpTab(restoresProtocol || state_.work);
    state_.item->saveStep(index);
    if (state_.work) {
        restoreSelection();
        describeAnswer();
        return;
    }
    publish();
    if (step().goal.kinds() == 0) finishStep({}, {});
    // The user may have got ahead of the lesson.
    if (step().goal.concernsProtocol() && !practice_->isStale() &&
        step().goal.shortfall(*practice_->analysis()).empty())
        succeed();
}

void LessonRun::setUpTab(bool restoresProtocol) {
    if (step().protocol || step().search) {
        for (Study* old : std::exchange(byProducts_, {})) {
            if (old != nullptr && old->isUntouched()) workspace_.close(*old);
        }
    }
    given_ = state_.work ? homeworkGiven() : state_.lesson().protocolAtStart(state_.index);
    const Protocol shown = state_.work ? homeworkShown() : given_;
    // What the user has saved, or tried to, is theirs.
    if (!practice_ || !practice_->isPractice() || !practice_->path().isEmpty()) {
        practice_ = &workspace_.add(analyse(shown));
        practice_->markAsPractice();
    } else if (restoresProtocol || step().protocol) {
        workspace_.setCurrent(*practice_);
        practice_->setOutline(DiagramSpec::opening(shown));
        practice_->viewpoint().refit();
        practice_->edit("Lesson Step", shown,
                        {.line = LineOfPlay(shown.start), .keepsTitle = true});
        // Undo must not bring back a protocol in which this step is already solved.
        practice_->history().clear();
    } else {
        // The step goes on from the user's own answer to the last one.
        given_ = practice_->protocol();
    }
    if (step().goal.concernsProtocol() || step().select) workspace_.setCurrent(*practice_);
    if (const std::optional<Position>& wanted = step().select) practice_->select(*wanted);
    practice_->resetEditor();
}

void LessonRun::claim(Study& result) {
    if (!state_.item || (!step().search && step().polynomial.empty())) return;
    result.markAsPractice();
    byProducts_ += &result;
}

void LessonRun::retry() {
    if (!practice_) return;
    practice_->edit("Try Again", given_, {.line = LineOfPlay(given_.start), .keepsTitle = true});
    if (const std::optional<Position>& wanted = step().select) practice_->select(*wanted);
}

void LessonRun::showHint() {
    state_.aside = "Hint: " + qs(step().hint);
    publish();
}

void LessonRun::answer(const QString& given) {
    if (!isWaiting()) return;
    if (step().goal.asks() == Ask::Words) {
        judge(given.trimmed().isEmpty() ? "Write your answer first." : "");
        return;
    }
    judge(step().goal.answer ? faultInAnswer(step(), given.toStdString())
                             : faultInChoice(step(), given.toInt() - 1));
}

void LessonRun::report(std::string_view event) {
    if (!isWaiting()) return;
    if (event == events::helped && &workspace_.study() == practice_ &&
        step().goal.concernsProtocol())
        state_.wasHelped = true;
    if (event == step().goal.event && !step().scene) succeed();
}

void LessonRun::checkSelection() {
    if (!isWaiting()) return;
    const std::optional<Position>& wanted = step().goal.selection;
    if (wanted && Ray(*wanted) == Ray(workspace_.study().selection())) succeed();
}

void LessonRun::checkProtocol() {
    if (!isWaiting() || !step().goal.concernsProtocol() || &workspace_.study() != practice_ ||
        practice_->isStale())
        return;
    const Analysis& analysis = *practice_->analysis();
    const std::string fault = faultInProtocol(step(), analysis, given_);
    state_.mayRetry =
        analysis.protocol().splits != given_.splits || analysis.protocol().start != given_.start;
    if (!state_.mayRetry && !fault.empty()) {
        state_.feedback.clear();
        publish();
        return;
    }
    // On the way to a score, falling short is no mistake yet.
    const bool isOnTheWay = step().goal.splits.empty() && fault == step().goal.shortfall(analysis);
    judge(fault, isOnTheWay ? LessonState::Progress : LessonState::Mistake);
    // The line has gone on into the second lap, and the graph would draw that as well.
    if (fault.empty() && analysis.isOnCycle(Graph::start))
        practice_->select(LineOfPlay(analysis.protocol().start));
    if (!fault.empty() && !isOnTheWay && step().solution.size() == 1) returnToTask();
}

/// Playing a split selects one of its parts. After a wrong one, the next try is not meant for that.
void LessonRun::returnToTask() {
    const LineOfPlay& line = practice_->line();
    const bool isDragging = QGuiApplication::mouseButtons() != Qt::NoButton;
    if (line.depth() > 0 && !isDragging && findSplit(given_, line.played().back().split) == none)
        practice_->select(line.atDepth(line.depth() - 1));
}

void LessonRun::judge(const std::string& fault, LessonState::Tone tone) {
    fault.empty() ? succeed() : reply(qs(fault), tone);
}

void LessonRun::succeed() {
    if (!isWaiting()) return;
    const QString solved = state_.lesson().kind == Lesson::Puzzle ? "✓ Solved" : "✓ That's it";
    // Nothing has judged a written answer.
    const QString headline = step().goal.isWritten ? "✓ Written" : solved;
    finishStep(state_.wasHelped ? "○ Done with help" : headline, qs(step().explanation));
}

void LessonRun::reply(const QString& fault, LessonState::Tone tone) {
    if (!isWaiting()) return;
    state_.feedback = fault;
    state_.tone = tone;
    publish();
}

void LessonRun::finishStep(const QString& headline, const QString& explanation) {
    const CourseItem& item = *state_.item;
    item.saveResult(state_.index, state_.wasHelped);
    item.saveStep(state_.isLastStep() ? 0 : state_.index + (step().goal.kinds() > 0 ? 1 : 0));
    if (state_.isLastStep()) item.saveFinished();
    state_.isStepDone = true;
    state_.mayRetry = false;
    state_.feedback = headline;
    state_.tone = state_.wasHelped ? LessonState::Helped : LessonState::Praise;
    state_.aside = explanation;
    publish();
}

void LessonRun::skip() {
    const Goal& goal = step().goal;
    state_.wasHelped = state_.wasSkipped = true;
    finishStep("○ Skipped. Here is how it goes.", qs(step().explanation));
    if (!practice_) return;
    if (goal.selection) practice_->select(*goal.selection);
    if (!goal.concernsProtocol()) return;
    workspace_.setCurrent(*practice_);
    const Protocol solved =
        withSplits(state_.lesson().protocolAtStart(state_.index), step().solution);
    // On the board, a solution stands for the given splits after they have moved.
    practice_->edit("Show Solution", step().shows.board ? Analysis(solved).reduced() : solved);
}

}  // namespace splitgame::app
