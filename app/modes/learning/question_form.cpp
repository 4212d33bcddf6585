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
      number_(named(new Field, "lessonAnswer", "Your answer")),
      check_(makeButton("lessonCheck", "Check")),
      words_(named(new QPlainTextEdit, "lessonWords", "Your answer")),
      done_(makeButton("lessonDone", "Done")) {
    words_->setPlaceholderText("Your answer, in your own words");
    words_->setTabChangesFocus(true);
    withLeastSize(words_, 100, 130)->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    setLayout(column({choices_, row({{number_, 1}, check_}), words_, done_}, 4));
    const auto submit = [this] { emit submitted(number_->text()); };
    connect(check_, &QPushButton::clicked, this, submit);
    connect(number_, &Field::returnPressed, this, submit);
    connect(number_, &Field::textEdited, this, &QuestionForm::edited);
    connect(words_, &QPlainTextEdit::textChanged, this,
            [this] { emit edited(words_->toPlainText()); });
    connect(done_, &QPushButton::clicked, this, [this] { emit submitted(words_->toPlainText()); });
    connect(buttons_, &QButtonGroup::idClicked, this, [this](int choice) {
        emit edited(QString::number(choice + 1));
        emit submitted(QString::number(choice + 1));
    });
}

void QuestionForm::ask(const Goal& goal, const std::optional<QString>& homeworkAnswer) {
    const QSignalBlocker quiet(this);
    const Ask ask = goal.asks();
    const QString given = homeworkAnswer.value_or(QString());
    for (QAbstractButton* old : buttons_->buttons()) buttons_->removeButton(old);
    clearLayout(choices_);
    for (int choice = 0; choice < sizeOf(goal.choices); ++choice) {
        auto* button = new ChoiceButton(qs(goal.choices[choice]));
        buttons_->addButton(button, choice);
        choices_->addWidget(button);
        button->setChecked(given.toInt() == choice + 1);
    }
    number_->setVisible(ask == Ask::Number);
    check_->setVisible(ask == Ask::Number && !homeworkAnswer);
    words_->setVisible(ask == Ask::Words);
    done_->setVisible(ask == Ask::Words && !homeworkAnswer);
    number_->setEnabled(true);
    words_->setReadOnly(false);
    check_->setEnabled(true);
    number_->setText(given);
    number_->setPlaceholderText(
        goal.isExact ? "An exact fraction"
                     : (homeworkAnswer ? "A fraction, or at least two digits" : "A number"));
    words_->setPlainText(ask == Ask::Words ? given : QString());
    setVisible(ask == Ask::Number || ask == Ask::Choice || ask == Ask::Words);
    if (ask == Ask::Number) number_->setFocus();
    if (ask == Ask::Words) words_->setFocus();
}

void QuestionForm::settle(const Goal& goal, bool fillsIn) {
    number_->setEnabled(false);
    words_->setReadOnly(true);
    check_->setEnabled(false);
    done_->hide();
    if (fillsIn && goal.answer) number_->setText(qs(goal.answer->get_str()));
    for (QAbstractButton* button : buttons_->buttons()) {
        // The explanation needs the room.
        buttons_->id(button) == goal.rightChoice ? button->setChecked(true) : button->hide();
    }
}

}  // namespace splitgame::app
