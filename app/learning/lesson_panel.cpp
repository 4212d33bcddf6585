#include "learning/lesson_panel.h"

#include <QKeyEvent>
#include <QScopedValueRollback>

#include "formats/reader.h"
#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame::app {

LessonPanel::LessonPanel(Workspace& workspace)
    : workspace_(workspace),
      title_(makeParagraph("lessonTitle", {}, "heading")),
      count_(makeLabel({}, "muted")),
      text_(makeParagraph("lessonText", {}, "prose")),
      choices_(column({}, 4)),
      answer_(named(new Field, "lessonAnswer", "Your answer")),
      feedback_(makeParagraph("lessonFeedback")),
      aside_(makeParagraph("lessonAside", {}, "prose")),
      back_(makeButton("lessonBack", "Back", "The step before")),
      hint_(makeButton("lessonHint", "Hint")),
      skip_(makeButton("lessonSkip", "Skip")),
      next_(makeButton("lessonNext", "Next", {}, "primary")) {
    setRole(this, "panel");
    for (QLabel* label : {text_, aside_}) label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    answer_->setPlaceholderText("A number or a fraction");
    QPushButton* check = makeButton("lessonCheck", "Check");
    QToolButton* close =
        makeToolButton("lessonClose", "×", "Close the lesson. Your progress is kept.");
    answerRow_ = holding(row({{answer_, 1}, check}));
    QWidget* page =
        holding(padded(column({text_, choices_, answerRow_, feedback_, aside_, {}}, 10), 14, 2));
    setLayout(row({column({padded(column({row({count_, {}, close}), title_}, 0), 14, 8),
                           {makeScrollable(page), 1},
                           padded(row({back_, {}, hint_, skip_, next_}), 14, 10)},
                          0),
                   makeRule(Qt::Vertical)},
                  0));

    connect(close, &QToolButton::clicked, this, &LessonPanel::leave);
    connect(&workspace, &Workspace::resultAdded, this, [this](Document& document) {
        if (!isActive_ || (!step().search && step().polynomial.empty())) return;
        document.markAsPractice();
        byProducts_ += &document;
    });
    connect(check, &QPushButton::clicked, this, &LessonPanel::checkAnswer);
    connect(answer_, &Field::returnPressed, this, &LessonPanel::checkAnswer);
    connect(back_, &QPushButton::clicked, this, [this] { enter(index_ - 1, true); });
    connect(hint_, &QPushButton::clicked, this, [this] {
        aside_->setText("Hint: " + qs(step().hint));
        aside_->show();
    });
    connect(skip_, &QPushButton::clicked, this, &LessonPanel::skip);
    connect(next_, &QPushButton::clicked, this, &LessonPanel::goOn);
    connect(&workspace, &Workspace::analysisChanged, this, &LessonPanel::checkBoard);
    connect(&workspace, &Workspace::selectionChanged, this, [this] {
        if (!isWaiting()) return;
        const std::optional<Position>& wanted = step().goal.selection;
        if (wanted && Ray(*wanted) == Ray(workspace_.document().selection())) succeed(false);
    });
    connect(&workspace, &Workspace::happened, this, [this](const QString& event) {
        if (isWaiting() && event == qs(step().goal.event)) succeed(false);
    });
    hide();
}

void LessonPanel::leave() {
    if (std::exchange(isActive_, false)) emit closed();
}

bool LessonPanel::isAboutCurrentTab() const {
    Document* current = &workspace_.document();
    return isActive_ && (current == board_ || byProducts_.contains(current));
}

void LessonPanel::begin(const CourseItem& item) {
    item_ = item;
    title_->setText(qs(item_.lesson.title));
    isActive_ = true;
    enter(item_.savedStep(), true);
}

Protocol LessonPanel::boardAtStart(int index) const {
    Protocol board;
    for (int earlier = 0; earlier <= index; ++earlier) {
        board = item_.lesson.steps[earlier].protocol.value_or(board);
        if (earlier < index) board = withSplits(board, item_.lesson.steps[earlier].solution);
    }
    board.title = item_.lesson.title;
    return board;
}

void LessonPanel::enter(int index, bool restoresBoard) {
    {
        const QScopedValueRollback settingUp(isSettingUp_, true);
        index_ = index;
        isStepDone_ = false;
        if (step().protocol || step().search) {
            for (Document* old : std::exchange(byProducts_, {})) {
                if (old != nullptr && old->history().count() == 0 && old->path().isEmpty())
                    workspace_.close(*old);
            }
        }
        const Protocol board = boardAtStart(index);
        if (!board_ || !board_->path().isEmpty()) {
            board_ = &workspace_.add(analyse(board));
            board_->markAsPractice();
        } else if (restoresBoard || step().protocol) {
            workspace_.setCurrent(*board_);
            board_->setView(DiagramSpec::opening(board));
            board_->refit();
            board_->edit("Lesson Step", board, {.line = LineOfPlay(board.start)});
            // Undo must not bring back a board on which this step is already solved.
            board_->history().clear();
        }
        if (step().goal.concernsProtocol() || step().select) workspace_.setCurrent(*board_);
        if (const std::optional<Position>& wanted = step().select) board_->select(*wanted);
        emit stepEntered(step());
    }
    item_.saveProgress(index_, false);
    count_->setText(item_.lesson.steps.size() == 1
                        ? (item_.lesson.isPuzzle ? "Puzzle" : "Lesson")
                        : QString("Step %1 of %2").arg(index + 1).arg(item_.lesson.steps.size()));
    text_->setText(qs(step().text));
    setRole(text_, "prose");
    skip_->setText(item_.lesson.isPuzzle ? "Show solution" : "Skip");
    back_->setVisible(index > 0);
    for (QWidget* widget : std::initializer_list<QWidget*>{feedback_, aside_, next_})
        widget->hide();
    for (QWidget* widget : {hint_, skip_}) widget->show();
    showQuestion();
    // The user may have got ahead of the lesson.
    if (step().goal.concernsProtocol() && step().goal.shortfall(*board_->analysis()).empty())
        succeed(false);
}

void LessonPanel::showQuestion() {
    const Goal& goal = step().goal;
    answerRow_->setVisible(goal.answer.has_value());
    answerRow_->setEnabled(true);
    answer_->clear();
    if (goal.answer) answer_->setFocus();
    clearLayout(choices_);
    for (int choice = 0; choice < sizeOf(goal.choices); ++choice) {
        QPushButton* button = makeButton("lessonChoice", withoutMnemonics(qs(goal.choices[choice])),
                                         qs(goal.choices[choice]));
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        button->setCheckable(true);
        button->setAutoExclusive(true);
        connect(button, &QPushButton::clicked, this, [this, choice] {
            if (isWaiting())
                choice == step().goal.rightChoice
                    ? succeed(false)
                    : reject("Not quite. Try another, or take the hint.");
        });
        choices_->addWidget(button);
    }
}

void LessonPanel::checkBoard() {
    if (!isWaiting() || !step().goal.concernsProtocol() || &workspace_.document() != board_ ||
        board_->isStale())
        return;
    const std::string shortfall = Ray(board_->protocol().start) == Ray(boardAtStart(index_).start)
                                      ? step().goal.shortfall(*board_->analysis())
                                      : "This is no longer the start that was given.";
    if (shortfall.empty()) {
        succeed(false);
    } else if (board_->protocol().splits == boardAtStart(index_).splits) {
        feedback_->hide();
    } else {
        reject(qs(shortfall) + (step().goal.splits.empty() ? "" : " Undo takes it back."));
        if (step().goal.splits.empty()) setRole(feedback_, "strong");
    }
}

void LessonPanel::checkAnswer() {
    if (!isWaiting()) return;
    try {
        const Rational number = readNumber(answer_->text().toStdString());
        number == step().goal.answer ? succeed(false)
                                     : reject("Not quite. Try again, or take the hint.");
    } catch (const ReadError&) {
        reject("Type a number, such as 7, 0.9, 5/6 or 25%.");
    }
}

void LessonPanel::reject(const QString& reason) {
    setRole(feedback_, "error");
    feedback_->setText(reason);
    feedback_->show();
}

void LessonPanel::succeed(bool skipped) {
    const bool isLast = index_ + 1 == sizeOf(item_.lesson.steps);
    isStepDone_ = true;
    item_.saveProgress(isLast ? 0 : index_ + 1, isLast && !(skipped && item_.lesson.isPuzzle));
    setRole(text_, "muted");
    setRole(feedback_, skipped ? "strong" : "good");
    feedback_->setText(skipped ? "Here is how it goes."
                               : (item_.lesson.isPuzzle ? "✓ Solved" : "✓ That's it"));
    aside_->setText(qs(step().explanation));
    answerRow_->setEnabled(false);
    next_->setText(!isLast ? "Next"
                           : (following() == nullptr
                                  ? "Done"
                                  : (item_.lesson.isPuzzle ? "Next puzzle" : "Next lesson")));
    for (QWidget* widget : std::initializer_list<QWidget*>{feedback_, aside_, next_})
        widget->show();
    next_->setFocus();
    for (QWidget* widget : {hint_, skip_}) widget->hide();
}

void LessonPanel::skip() {
    const Goal& goal = step().goal;
    succeed(true);
    if (goal.answer) answer_->setText(qs(goal.answer->get_str()));
    if (!goal.choices.empty())
        static_cast<QPushButton*>(choices_->itemAt(goal.rightChoice)->widget())->setChecked(true);
    if (!goal.event.empty()) emit eventSkipped(step());
    if (!board_) return;
    if (goal.selection) board_->select(*goal.selection);
    if (!goal.concernsProtocol()) return;
    workspace_.setCurrent(*board_);
    board_->edit("Show Solution", withSplits(boardAtStart(index_), step().solution));
}

const CourseItem* LessonPanel::following() const {
    const auto here = std::ranges::find(course(), item_.id, &CourseItem::id);
    const bool isLast = here == course().end() || here + 1 == course().end() ||
                        here[1].lesson.isPuzzle != item_.lesson.isPuzzle;
    return isLast ? nullptr : &here[1];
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
