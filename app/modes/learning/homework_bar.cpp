#include "modes/learning/homework_bar.h"

#include <QDateTime>
#include <QRegularExpression>

#include "base/paths.h"
#include "lessons/marking.h"
#include "support/files.h"
#include "support/size.h"
#include "widgets/file_dialogs.h"

namespace splitgame::app {
namespace {

QString unansweredText(const Lesson& homework, const Answers& answers) {
    QStringList open, remarks;
    for (int step = 0; step < sizeOf(homework.steps); ++step) {
        const Ask ask = homework.steps[step].goal.asks();
        if (ask == Ask::Nothing) continue;
        if (answerTo(homework, step, answers) == nullptr) {
            open += QString::number(step + 1);
        } else if (!answers.given.contains(step)) {
            remarks += QString("Step %1 has only your earlier protocol.").arg(step + 1);
        } else if (ask == Ask::Number && !faultInNumber(answers.textAt(step)).empty()) {
            remarks += QString("The answer to step %1 is not a number.").arg(step + 1);
        }
    }
    if (!open.isEmpty())
        remarks.prepend((open.size() == 1 ? "No answer to step " : "No answers to steps ") +
                        open.join(", ") + ".");
    return remarks.isEmpty() ? "Every step has an answer." : remarks.join(' ');
}

}  // namespace

HomeworkBar::HomeworkBar(Workspace& workspace)
    : workspace_(workspace),
      name_(named(new Field, "homeworkName", "Your name")),
      status_(makeParagraph("homeworkStatus", {}, "small")),
      handIn_(makeButton("homeworkHandIn", "Hand in…",
                         "Save your answers as one file, for your teacher")) {
    name_->setPlaceholderText("Your name");
    name_->setMaxLength(200);
    setLayout(column(
        {makeRule(Qt::Horizontal), padded(column({status_, row({{name_, 1}, handIn_})}, 4), 14, 0)},
        8));
    connect(name_, &Field::textEdited, this,
            [this](const QString& name) { workspace_.lesson().setName(name); });
    onClick(handIn_, [this] { handIn(); });
}

void HomeworkBar::display(const LessonState& state) {
    setVisible(state.work.has_value());
    if (!state.work) return;
    if (name_->text().trimmed() != qs(state.work->name)) name_->setText(qs(state.work->name));
    setRole(name_, "");
    setRole(status_, "small");
    status_->setText(unansweredText(state.lesson(), *state.work) +
                     " Your work is kept on this computer.");
}

void HomeworkBar::handIn() {
    const auto state = workspace_.lesson().state();
    if (!state || !state->work) return;
    if (state->work->name.empty()) {
        setRole(name_, "wrong");
        setRole(status_, "smallError");
        status_->setText("Type your name first.");
        name_->setFocus();
        return;
    }
    const QString name =
        qs(state->work->name + " " + state->lesson().title)
            .replace(QRegularExpression("\\W+", QRegularExpression::UseUnicodePropertiesOption),
                     " ")
            .left(60)
            .trimmed()
            .replace(' ', '-');
    const QString path = askWhereToSave(window(), "Hand In", "Answers", {"answers"}, name);
    if (path.isEmpty()) return;
    try {
        Answers answers = *state->work;
        answers.handedIn = QDateTime::currentDateTimeUtc().toString(Qt::ISODate).toStdString();
        replaceFile(pathBytes(path), writeAnswers(answers));
        state->item->saveFinished();
        workspace_.notices().post(
            {.text = QString("Saved %1. Give that file to your teacher. %2")
                         .arg(fileNameOf(path), unansweredText(state->lesson(), *state->work)),
             .waitsToBeClosed = true,
             .holds = [this, visit = state->visit] {
                 const auto now = workspace_.lesson().state();
                 return now && now->visit == visit;
             }});
    } catch (const FileError& error) {
        workspace_.notices().complain("hand in", error.what());
    }
}

}  // namespace splitgame::app
