#pragma once

#include <QButtonGroup>

#include "lessons/lesson.h"
#include "widgets/widgets.h"

namespace splitgame::app {

/// Where a lesson's question is answered: a field for a number, or a button for each choice.
class QuestionForm : public QWidget {
    Q_OBJECT
public:
    QuestionForm();

    /// Hidden for a goal that is no question.
    void ask(const Goal& goal);
    /// Takes no more answers, and keeps the right one in view.
    void settle(const Goal& goal, bool fillsIn);

signals:
    void typed(const QString& answer);
    void chose(int choice);

private:
    QBoxLayout* choices_;
    QButtonGroup* buttons_;
    Field* answer_;
    QWidget* answerRow_;
};

}  // namespace splitgame::app
