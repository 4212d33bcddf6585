#pragma once

#include <QButtonGroup>
#include <QPlainTextEdit>

#include "lessons/lesson.h"
#include "widgets/widgets.h"

namespace splitgame::app {

/// Where a step's question is answered: a field for a number, a button for each choice, or room
/// for some sentences. An answer is a text, as in `Answer`.
class QuestionForm : public QWidget {
    Q_OBJECT
public:
    QuestionForm();

    /// Hidden for a goal that is no question. Homework has no button to check it, and begins with
    /// the answer that was given before.
    void ask(const Goal& goal, const std::optional<QString>& homeworkAnswer);
    /// Takes no more answers, and keeps the right one in view.
    void settle(const Goal& goal, bool fillsIn);

signals:
    /// At every key.
    void edited(const QString& answer);
    void submitted(const QString& answer);

private:
    QBoxLayout* choices_;
    QButtonGroup* buttons_;
    Field* number_;
    QPushButton* check_;
    QPlainTextEdit* words_;
    QPushButton* done_;
};

}  // namespace splitgame::app
