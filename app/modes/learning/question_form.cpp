#include "modes/learning/question_form.h"

#include "support/size.h"

namespace splitgame::app {
namespace {

/// A button whose words wrap.
class ChoiceButton : public QPushButton {
public:
    explicit ChoiceButton(const QString& words) {
        named(this, "lessonChoice", words);
        QLabel* label = makeParagraph("", words, "prose");
        label->setAttribute(Qt::WA_TransparentForMouseEvents);
        setLayout(padded(row({label}), 10, 7));
        setCheckable(true);
        setCursor(Qt::PointingHandCursor);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    }
};

}  // namespace

QuestionForm::QuestionForm()
    : choices_(column({}, 5)),
      buttons_(new QButtonGroup(this)),
      answer_(named(new Field, "lessonAnswer", "Your answer")) {
    QPushButton* check = makeButton("lessonCheck", "Check");
    answerRow_ = holding(row({{answer_, 1}, check}));
    setLayout(column({choices_, answerRow_}, 0));
    const auto submit = [this] { emit typed(answer_->text()); };
    connect(check, &QPushButton::clicked, this, submit);
    connect(answer_, &Field::returnPressed, this, submit);
    connect(buttons_, &QButtonGroup::idClicked, this, &QuestionForm::chose);
}

void QuestionForm::ask(const Goal& goal) {
    for (QAbstractButton* old : buttons_->buttons()) buttons_->removeButton(old);
    clearLayout(choices_);
    for (int choice = 0; choice < sizeOf(goal.choices); ++choice) {
        auto* button = new ChoiceButton(qs(goal.choices[choice]));
        buttons_->addButton(button, choice);
        choices_->addWidget(button);
    }
    answerRow_->setVisible(goal.answer.has_value());
    answerRow_->setEnabled(true);
    answer_->clear();
    answer_->setPlaceholderText(goal.isExact ? "An exact fraction" : "A number");
    setVisible(goal.isQuestion());
    if (goal.answer) answer_->setFocus();
}

void QuestionForm::settle(const Goal& goal, bool fillsIn) {
    answerRow_->setEnabled(false);
    if (fillsIn && goal.answer) answer_->setText(qs(goal.answer->get_str()));
    for (QAbstractButton* button : buttons_->buttons()) {
        // The explanation needs the room.
        buttons_->id(button) == goal.rightChoice ? button->setChecked(true) : button->hide();
    }
}

}  // namespace splitgame::app
