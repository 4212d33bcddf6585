#include "modes/learning/lesson_panel.h"

#include <QGuiApplication>
#include <QScopedValueRollback>
#include <QScrollArea>
#include <QScrollBar>

#include "lessons/marking.h"
#include "modes/learning/drill_verdict.h"
#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame::app {

LessonPanel::LessonPanel(Workspace& workspace)
    : workspace_(workspace),
      title_(makeParagraph("lessonTitle", {}, "heading")),
      count_(makeLabel({}, "muted")),
      text_(makeParagraph("lessonText", {}, "story")),
      question_(new QuestionForm),
      feedback_(makeParagraph("lessonFeedback")),
      aside_(makeParagraph("lessonAside", {}, "story")),
      scene_(new ExhibitView),
      retry_(makeButton("lessonRetry", "Try again", "Take back this step's splits")),
      back_(makeButton("lessonBack", "Back", "The step before")),
      hint_(makeButton("lessonHint", "Hint")),
      skip_(makeButton("lessonSkip", "Skip")),
      next_(makeButton("lessonNext", "Next", {}, "primary")) {
    setRole(this, "panel");
    for (QLabel* label : {text_, aside_}) label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    QToolButton* close =
        makeToolButton("lessonClose", "×", "Close the lesson. Your progress is kept.");
    page_ = makeScrollable(
        holding(padded(column({text_, question_, feedback_, retry_, aside_, {}}, 10), 14, 2)));
    // Skip is far from Next, so that a second click on Next skips nothing.
    setLayout(row({column({padded(column({row({count_, {}, close}), title_}, 0), 14, 8),
                           {page_, 1},
                           padded(row({back_, skip_, {}, hint_, next_}), 14, 10)},
                          0),
                   makeRule(Qt::Vertical)},
                  0));
    connect(close, &QToolButton::clicked, this, &LessonPanel::leave);
    joinParts();
    hide();
}

void LessonPanel::joinParts() {
    connect(question_, &QuestionForm::typed, this, [this](const QString& answer) {
        if (isWaiting()) judge(faultInAnswer(step(), answer.toStdString()));
    });
    connect(question_, &QuestionForm::chose, this, [this](int choice) {
        if (isWaiting()) judge(faultInChoice(step(), choice));
    });
    connect(retry_, &QPushButton::clicked, this, [this] {
        if (!board_) return;
        board_->edit("Try Again", given_, {.line = LineOfPlay(given_.start)});
        if (const std::optional<Position>& wanted = step().select) board_->select(*wanted);
    });
    connect(back_, &QPushButton::clicked, this, [this] { enter(index_ - 1, true); });
    connect(hint_, &QPushButton::clicked, this, [this] {
        aside_->setText("Hint: " + qs(step().hint));
        aside_->show();
    });
    connect(skip_, &QPushButton::clicked, this, &LessonPanel::skip);
    connect(next_, &QPushButton::clicked, this, &LessonPanel::goOn);
    // What has just been said is at the bottom, and must be seen.
    QScrollBar* scroller = static_cast<QScrollArea*>(page_)->verticalScrollBar();
    connect(scroller, &QScrollBar::rangeChanged, this, [this, scroller](int /*least*/, int most) {
        scroller->setValue(feedback_->isHidden() && aside_->isHidden() ? 0 : most);
    });
    connect(scene_, &ExhibitView::changed, this, [this] {
        if (isWaiting() && !scene_->isHeld() && scene_->exhibit() != nullptr &&
            scene_->exhibit()->meets(step().goal))
            succeed();
    });

    connect(&workspace_, &Workspace::resultAdded, this, [this](Study& document) {
        if (!isActive_ || (!step().search && step().polynomial.empty())) return;
        document.markAsPractice();
        byProducts_ += &document;
    });
    connect(&workspace_, &Workspace::analysisChanged, this, &LessonPanel::checkBoard);
    connect(&workspace_, &Workspace::selectionChanged, this, [this] {
        if (!isWaiting()) return;
        const std::optional<Position>& wanted = step().goal.selection;
        if (wanted && Ray(*wanted) == Ray(workspace_.document().selection())) succeed();
    });
    connect(&workspace_, &Workspace::happened, this, [this](const QString& event) {
        if (!isWaiting()) return;
        if (event == events::helped && &workspace_.document() == board_ &&
            step().goal.concernsProtocol())
            wasHelped_ = true;
        if (event == qs(step().goal.event) && !step().scene) succeed();
    });
}

void LessonPanel::leave() {
    working_.cancel();
    if (std::exchange(isActive_, false)) emit closed();
}

bool LessonPanel::isAboutCurrentTab() const {
    Study* current = &workspace_.document();
    return isActive_ && (current == board_ || byProducts_.contains(current));
}

void LessonPanel::begin(const CourseItem& item) {
    item_ = item;
    scene_->warnsOfCuts = item_.isUsersOwn();
    title_->setText(qs(item_.lesson.title));
    isActive_ = true;
    enter(item_.savedStep(), true);
}

void LessonPanel::enter(int index, bool restoresBoard) {
    {
        const QScopedValueRollback settingUp(isSettingUp_, true);
        index_ = index;
        isStepDone_ = wasHelped_ = false;
        setUpBoard(restoresBoard);
        setUpScene();
        emit stepEntered(step());
    }
    item_.saveStep(index_);
    showStep();
    if (step().goal.kinds() == 0) finishStep({}, "", {});
    // The user may have got ahead of the lesson.
    if (step().goal.concernsProtocol() && step().goal.shortfall(*board_->analysis()).empty() &&
        !board_->isStale())
        succeed();
}

void LessonPanel::setUpBoard(bool restoresBoard) {
    if (step().protocol || step().search) {
        for (Study* old : std::exchange(byProducts_, {})) {
            if (old != nullptr && old->isUntouched()) workspace_.close(*old);
        }
    }
    given_ = item_.lesson.boardAtStart(index_);
    if (!board_ || !board_->path().isEmpty()) {
        board_ = &workspace_.add(analyse(given_));
        board_->markAsPractice();
    } else if (restoresBoard || step().protocol) {
        workspace_.setCurrent(*board_);
        board_->setView(DiagramSpec::opening(given_));
        board_->refit();
        board_->edit("Lesson Step", given_, {.line = LineOfPlay(given_.start)});
        // Undo must not bring back a board on which this step is already solved.
        board_->history().clear();
    } else {
        // The step goes on from the user's own answer to the last one.
        given_ = board_->protocol();
    }
    if (step().goal.concernsProtocol() || step().select) workspace_.setCurrent(*board_);
    if (const std::optional<Position>& wanted = step().select) board_->select(*wanted);
}

void LessonPanel::setUpScene() {
    working_.cancel();
    scene_->setExhibit(nullptr);
    if (!step().scene) return;
    working_.start([lesson = item_.lesson, index = index_](
                       const Job::Context& job) { return makeExhibit(lesson, index, job.stop); },
                   [this](ExhibitPtr made) {
                       if (wasHelped_) made->solve(step().goal);
                       scene_->setExhibit(std::move(made));
                   });
}

void LessonPanel::showStep() {
    const bool isPuzzle = item_.lesson.kind == Lesson::Puzzle;
    count_->setText(item_.lesson.steps.size() == 1
                        ? (isPuzzle ? "Puzzle" : "Lesson")
                        : QString("Step %1 of %2").arg(index_ + 1).arg(item_.lesson.steps.size()));
    text_->setText(qs(step().text));
    setRole(text_, "story");
    skip_->setText(isPuzzle ? "Show solution" : "Skip");
    back_->setVisible(index_ > 0);
    for (QWidget* widget : std::initializer_list<QWidget*>{feedback_, retry_, aside_, next_})
        widget->hide();
    for (QWidget* widget : {hint_, skip_}) widget->show();
    if (step().scene) scene_->setFocus();
    question_->ask(step().goal);
}

void LessonPanel::checkBoard() {
    if (!isActive_ || isSettingUp_ || &workspace_.document() != board_ || board_->isStale()) return;
    if (const std::optional<Split>& own = step().goal.guessed) {
        checkGuess(*own);
        return;
    }
    if (isStepDone_ || !step().goal.concernsProtocol()) return;
    const std::string fault = faultInProtocol(step(), *board_->analysis(), given_);
    const bool isUntouched =
        board_->protocol().splits == given_.splits && board_->protocol().start == given_.start;
    retry_->setHidden(isUntouched);
    if (isUntouched && !fault.empty()) {
        feedback_->hide();
        return;
    }
    judge(fault);
    // On the way to a score, falling short is no mistake yet.
    if (!fault.empty() && step().goal.splits.empty() &&
        fault == step().goal.shortfall(*board_->analysis()))
        setRole(feedback_, "prose");
    else if (!fault.empty() && step().solution.size() == 1)
        QMetaObject::invokeMethod(this, &LessonPanel::returnToTask, Qt::QueuedConnection);
}

/// Playing a split selects one of its parts. After a wrong one, the next try is not meant for that.
void LessonPanel::returnToTask() {
    const bool isDragging = QGuiApplication::mouseButtons() != Qt::NoButton;
    if (!isWaiting() || !board_ || board_->line().depth() == 0 || isDragging) return;
    const LineOfPlay& line = board_->line();
    if (findSplit(given_, line.played().back().split) == none)
        board_->select(line.atDepth(line.depth() - 1));
}

void LessonPanel::checkGuess(const Split& own) {
    const Graph& graph = board_->analysis()->graph();
    const NodeId node = graph.find(own.whole());
    if (wasHelped_ || node == none || graph.splitsAt(node).empty()) return;
    working_.start([guess = graph.split(graph.splitsAt(node).back()),
                    own](const Job::Context& /*job*/) { return judgeGuess(guess, own); },
                   [this](const DrillVerdict& verdict) {
                       finishStep(verdict.headline, verdict.isAsGood ? "praise" : "reply",
                                  verdict.detail);
                   });
}

void LessonPanel::judge(const std::string& fault) {
    fault.empty() ? succeed() : say(qs(fault), "reply");
}

void LessonPanel::say(const QString& words, const char* role) {
    setRole(feedback_, role);
    feedback_->setText(words);
    feedback_->setHidden(words.isEmpty());
}

void LessonPanel::succeed() {
    const QString solved = item_.lesson.kind == Lesson::Puzzle ? "✓ Solved" : "✓ That's it";
    finishStep(wasHelped_ ? "○ Done with help" : solved, wasHelped_ ? "heading" : "praise",
               qs(step().explanation));
}

void LessonPanel::finishStep(const QString& headline, const char* role,
                             const QString& explanation) {
    const bool isLast = index_ + 1 == sizeOf(item_.lesson.steps), asked = step().goal.kinds() > 0;
    isStepDone_ = true;
    item_.saveResult(index_, wasHelped_);
    item_.saveStep(isLast ? 0 : index_ + (asked ? 1 : 0));
    if (isLast) item_.saveFinished();
    if (asked) setRole(text_, "muted");
    say(headline, role);
    aside_->setText(explanation);
    aside_->setHidden(explanation.isEmpty());
    question_->settle(step().goal, wasHelped_);
    const QString another = item_.lesson.kind == Lesson::Puzzle ? "Next puzzle" : "Next lesson";
    next_->setText(!isLast ? "Next" : (following() == nullptr ? "Done" : another));
    next_->show();
    // Somebody who is moving a slider or changing a guess may want to go on with that.
    if (!step().goal.reach && !step().goal.guessed) next_->setFocus();
    for (QWidget* widget : {hint_, skip_, retry_}) widget->hide();
}

void LessonPanel::skip() {
    const Goal& goal = step().goal;
    wasHelped_ = true;
    finishStep("○ Skipped. Here is how it goes.", "heading",
               qs(goal.guessed ? step().hint : step().explanation));
    if (Exhibit* exhibit = scene_->exhibit()) {
        exhibit->solve(goal);
        scene_->refresh();
    }
    if (!goal.event.empty() && !step().scene) emit eventSkipped(step());
    if (!board_) return;
    if (goal.selection) board_->select(*goal.selection);
    if (!goal.concernsProtocol()) return;
    workspace_.setCurrent(*board_);
    board_->edit("Show Solution", withSplits(item_.lesson.boardAtStart(index_), step().solution));
}

const CourseItem* LessonPanel::following() const {
    try {
        const auto here = std::ranges::find(course(), item_.id, &CourseItem::id);
        const bool isLast = here == course().end() || here + 1 == course().end() ||
                            here[1].lesson.kind != item_.lesson.kind;
        return isLast ? nullptr : &here[1];
    } catch (const InputError&) {
        return nullptr;  // A lesson of the user's own works without the course.
    }
}

void LessonPanel::goOn() {
    if (index_ + 1 < sizeOf(item_.lesson.steps)) {
        enter(index_ + 1, false);
        return;
    }
    if (const CourseItem* next = following()) {
        begin(*next);
        return;
    }
    leave();
}

}  // namespace splitgame::app
