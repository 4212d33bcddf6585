#include "modes/learning/lesson_panel.h"

#include <QScrollArea>
#include <QScrollBar>

namespace splitgame::app {

LessonPanel::LessonPanel(Workspace& workspace)
    : View(workspace, Change::Lesson),
      title_(makeParagraph("lessonTitle", {}, "heading")),
      count_(makeLabel({}, "muted")),
      text_(makeParagraph("lessonText", {}, "story")),
      question_(new QuestionForm),
      feedback_(makeParagraph("lessonFeedback")),
      aside_(makeParagraph("lessonAside", {}, "story")),
      scene_(new ExhibitView),
      homework_(new HomeworkBar(workspace)),
      retry_(makeButton("lessonRetry", "Try again", "Take back this step's splits")),
      back_(makeButton("lessonBack", "Back", "The step before")),
      hint_(makeButton("lessonHint", "Hint")),
      skip_(makeButton("lessonSkip", "Skip")),
      next_(makeButton("lessonNext", "Next", {}, "primary")) {
    for (QLabel* label : {text_, aside_}) label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    QToolButton* close =
        makeToolButton("lessonClose", "×", "Close the lesson. Your progress is kept.");
    page_ = makeScrollable(
        holding(padded(column({text_, question_, feedback_, retry_, aside_, {}}, 10), 14, 2)));
    // Skip is far from Next, so that a second click on Next skips nothing.
    setLayout(row({column({padded(column({row({count_, {}, close}), title_}, 0), 14, 8),
                           {page_, 1},
                           homework_,
                           padded(row({back_, skip_, {}, hint_, next_}), 14, 10)},
                          0),
                   makeRule(Qt::Vertical)},
                  0));
    connect(close, &QToolButton::clicked, &run(), &LessonRun::leave);
    joinParts();
    hide();
}

void LessonPanel::joinParts() {
    connect(question_, &QuestionForm::edited, &run(), &LessonRun::record);
    connect(question_, &QuestionForm::submitted, &run(), &LessonRun::answer);
    connect(retry_, &QPushButton::clicked, &run(), &LessonRun::retry);
    connect(back_, &QPushButton::clicked, &run(), &LessonRun::goBack);
    connect(hint_, &QPushButton::clicked, &run(), &LessonRun::showHint);
    connect(skip_, &QPushButton::clicked, &run(), &LessonRun::skip);
    connect(next_, &QPushButton::clicked, &run(), &LessonRun::goOn);
    // What has just been said is at the bottom, and must be seen.
    QScrollBar* scroller = static_cast<QScrollArea*>(page_)->verticalScrollBar();
    connect(scroller, &QScrollBar::rangeChanged, this, [this, scroller](int /*least*/, int most) {
        scroller->setValue(feedback_->isHidden() && aside_->isHidden() ? 0 : most);
    });
    connect(scene_, &ExhibitView::changed, this, [this] {
        const bool isOfThisStep = run().state() && run().state()->visit == state_.visit;
        const Exhibit* exhibit = scene_->exhibit();
        if (!isOfThisStep || scene_->isHeld() || exhibit == nullptr) return;
        const Goal& goal = state_.step().goal;
        if (exhibit->meets(goal)) {
            run().succeed();
        } else if (!goal.event.empty()) {
            const char* fault =
                state_.step().scene->kind == SceneSpec::Eve
                    ? "Suppose that the announced bit is right: another player then fits better."
                    : "Alice has left the plan.";
            run().reply(exhibit->beat() == exhibit->lastBeat()
                            ? QString(fault) + " Deal a new secret, and try again."
                            : "");
        }
    });
}

void LessonPanel::refresh(Changes /*changes*/) {
    if (!shown().lesson) return;
    const LessonState before = std::exchange(state_, *shown().lesson);
    const bool isNewStep = before.visit != state_.visit;
    if (isNewStep) showStep();

    constexpr std::array roles{"prose", "reply", "praise", "heading"};  // By LessonState::Tone.
    setRole(feedback_, roles[state_.tone]);
    feedback_->setText(state_.feedback);
    aside_->setText(state_.aside);
    for (QLabel* label : {feedback_, aside_}) label->setHidden(label->text().isEmpty());
    setRole(text_, state_.isStepDone && state_.step().goal.kinds() > 0 ? "muted" : "story");
    homework_->display(state_);
    next_->setVisible(state_.work ? !state_.isLastStep() : state_.isStepDone);
    // Before the other buttons go, so that the focus does not wander.
    if (state_.isStepDone && (isNewStep || !before.isStepDone)) showEnd();
    retry_->setVisible(state_.mayRetry);
    hint_->setHidden(state_.isStepDone || state_.step().hint.empty());
    skip_->setHidden(state_.isStepDone || state_.work);
}

void LessonPanel::showStep() {
    const Lesson& lesson = state_.lesson();
    const bool isPuzzle = lesson.kind == Lesson::Puzzle;
    title_->setText(qs(lesson.title));
    count_->setText(lesson.steps.size() == 1
                        ? std::array{"Lesson", "Puzzle", "Lecture", "Homework"}[lesson.kind]
                        : QString("Step %1 of %2").arg(state_.index + 1).arg(lesson.steps.size()));
    if (state_.work && state_.step().goal.asks() != Ask::Nothing)
        count_->setText(count_->text() + qs(", for " + countText(state_.step().points, "point")));
    text_->setText(qs(state_.step().text));
    skip_->setText(isPuzzle ? "Show solution" : "Skip");
    back_->setVisible(state_.index > 0);
    retry_->setText(state_.work ? "Begin this step again" : "Try again");
    next_->setText("Next");
    if (!state_.work) next_->hide();

    // The focus would go on from a field that is hidden to the student's name.
    if (state_.work) setFocus();
    job().cancel();
    scene_->warnsOfCuts = state_.item->isUsersOwn();
    scene_->setExhibit(nullptr);
    if (state_.step().scene) {
        scene_->setFocus();
        job().start(
            [state = state_](const Job::Context& context) {
                return makeExhibit(state.lesson(), state.index, context.stop);
            },
            [this](ExhibitPtr made) {
                if (state_.wasSkipped) made->solve(state_.step().goal);
                scene_->setExhibit(std::move(made));
            });
    }
    question_->ask(state_.step().goal, state_.work
                                           ? std::optional(qs(state_.work->textAt(state_.index)))
                                           : std::nullopt);
}

void LessonPanel::showEnd() {
    const Goal& goal = state_.step().goal;
    question_->settle(goal, state_.wasHelped);
    const QString another = state_.lesson().kind == Lesson::Puzzle ? "Next puzzle" : "Next lesson";
    next_->setText(!state_.isLastStep() ? "Next"
                                        : (run().following() == nullptr ? "Done" : another));
    // Somebody who is moving a slider may want to go on with that.
    if (!goal.reach) next_->setFocus();
    if (Exhibit* exhibit = scene_->exhibit(); exhibit != nullptr && state_.wasSkipped) {
        exhibit->solve(goal);
        scene_->refresh();
    }
}

}  // namespace splitgame::app
