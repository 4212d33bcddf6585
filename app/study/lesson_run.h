#pragma once

#include <QPointer>

#include "study/course.h"
#include "study/homework_store.h"
#include "study/study.h"

namespace splitgame::app {

class Workspace;

/// Where a lesson stands.
struct LessonState {
    /// How the feedback is meant.
    enum Tone : std::uint8_t { Progress, Mistake, Praise, Helped };

    const Lesson& lesson() const { return item->lesson; }
    const LessonStep& step() const { return item->lesson.steps[index]; }
    bool isLastStep() const { return index + 1 == std::ssize(lesson().steps); }

    std::shared_ptr<const CourseItem> item;
    int index = 0;
    /// Another number each time that a step is entered, even the same one.
    int visit = 0;
    bool isStepDone = false;
    bool wasHelped = false;
    bool wasSkipped = false;
    /// Whether the user has changed the protocol that the step began with.
    bool mayRetry = false;
    QString feedback;
    Tone tone = Progress;
    /// The hint, or the explanation.
    QString aside;
    /// In homework: the student's answers.
    std::optional<Answers> work;
};

/// Leads through a lesson, with no widget in it. Each step sets up the practice tab, asks for
/// something, waits for it, and then explains it. Homework keeps each answer instead.
class LessonRun : public QObject {
public:
    explicit LessonRun(Workspace& workspace);

    /// Null while none is under way.
    std::shared_ptr<const LessonState> state() const { return published_; }
    /// Whether a lesson is under way on the current protocol, even if another mode is shown.
    bool isAboutCurrentTab() const;
    /// The next item of the same kind in the course, if there is one.
    const CourseItem* following() const;

    /// Goes on where the user left off.
    void begin(const CourseItem& item);
    void leave();
    void goOn();
    void goBack() { enter(state_.index - 1, true); }
    void skip();
    void retry();
    void showHint();
    /// A number, a choice's number from 1, or some sentences.
    void answer(const QString& given);
    /// The step's scene has met the goal.
    void succeed();
    /// Why it has not. Empty takes that away again.
    void reply(const QString& fault, LessonState::Tone tone = LessonState::Mistake);
    /// One of the events that a lesson can wait for.
    void report(std::string_view event);
    /// Takes charge of a tab that the step's search or check has opened.
    void claim(Study& result);

    // Homework, in lesson_run_homework.cpp.

    /// With these answers, in place of those that were kept.
    void beginWith(const CourseItem& homework, Answers answers);
    void setName(const QString& name);
    /// Empty for none.
    void record(const QString& answer);
    /// Returns whether all answers are on the disk.
    bool keepAnswers() { return store_.flush(); }

private:
    const LessonStep& step() const { return state_.step(); }
    bool isWaiting() const { return state_.item && !state_.isStepDone && !state_.work; }
    void publish();
    void enter(int index, bool restoresProtocol);
    void setUpTab(bool restoresProtocol);
    void checkProtocol();
    void checkSelection();
    void returnToTask();
    /// Empty for a right answer.
    void judge(const std::string& fault, LessonState::Tone tone = LessonState::Mistake);
    void finishStep(const QString& headline, const QString& explanation);
    /// What the step begins with, and what the student has made of that.
    Protocol homeworkGiven() const;
    Protocol homeworkShown() const;
    void restoreSelection();
    /// Whatever the student has changed on the stage.
    void recordWork();
    void describeAnswer();

    Workspace& workspace_;
    HomeworkStore store_;
    LessonState state_;
    std::shared_ptr<const LessonState> published_;
    /// What the step began with.
    Protocol given_;
    /// In homework: the stage when it was last looked at, so that only a change is an answer.
    Protocol seenProtocol_;
    Position seenSelection_;
    QPointer<Study> practice_;
    /// The tabs that the steps' searches and checks have opened.
    QList<QPointer<Study>> byProducts_;
};

}  // namespace splitgame::app
