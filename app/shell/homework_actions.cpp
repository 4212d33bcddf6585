#include "base/paths.h"
#include "shell/class_dialogs.h"
#include "shell/main_window.h"
#include "support/files.h"

namespace splitgame::app {

void MainWindow::openAnswers(const QString& path) {
    const Answers answers = readAnswers(readFile(pathBytes(path)));
    std::optional<CourseItem> found;
    for (const QString& file : ownLessonFiles()) {
        try {
            CourseItem item = CourseItem::load(file);
            if (item.lesson.kind == Lesson::Homework && mayAnswer(answers, item.lesson) &&
                (!found || fingerprintOf(item.lesson) == answers.tasks))
                found = std::move(item);
        } catch (const InputError&) {
            continue;  // The list of lessons says why.
        }
    }
    if (!found)
        throw InputError("these are answers to “" + answers.title +
                         "”. To go on with them, open that homework's lesson file first. To mark "
                         "them, use Menu ▸ Learn ▸ Mark Homework");
    workspace_.lesson().beginWith(*found, answers);
}

QString MainWindow::askForTeachersLesson(const QString& title) {
    const auto open = workspace_.lesson().state();
    if (shownStep() != nullptr && open->item->isUsersOwn() && !open->work) return open->item->path;
    return fileActions_.askToOpen(title, "Lessons (*.lesson)");
}

void MainWindow::exportHomework(QString path) {
    if (path.isEmpty()) path = askForTeachersLesson("Choose the Lesson to Export");
    if (path.isEmpty()) return;
    try {
        showHomeworkDialog(path, fileActions_, this);
        rememberLessonFile(absolutePath(path));
    } catch (const InputError& error) {
        workspace_.notices().complain("export " + fileNameOf(path), error.what());
    }
}

void MainWindow::markHomework(QString path) {
    if (path.isEmpty()) path = askForTeachersLesson("Choose Your Lesson, with Its Answers");
    if (path.isEmpty()) return;
    try {
        showMarksDialog(path, workspace_, this);
        rememberLessonFile(absolutePath(path));
    } catch (const InputError& error) {
        workspace_.notices().complain("mark by " + fileNameOf(path), error.what());
    }
}

}  // namespace splitgame::app
