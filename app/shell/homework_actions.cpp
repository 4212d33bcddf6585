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

void MainWindow::useTeachersLesson(QString path, const QString& title, const QString& verb,
                                   const std::function<void(const QString&)>& use) {
    if (path.isEmpty()) {
        const auto open = workspace_.lesson().state();
        const bool isShown = shownStep() != nullptr && open->item->isUsersOwn() && !open->work;
        path = isShown ? open->item->path : fileActions_.askToOpen(title, "Lessons (*.lesson)");
    }
    if (path.isEmpty()) return;
    try {
        use(path);
        rememberLessonFile(absolutePath(path));
    } catch (const InputError& error) {
        workspace_.notices().complain(verb + " " + fileNameOf(path), error.what());
    }
}

void MainWindow::exportHomework(const QString& path) {
    useTeachersLesson(path, "Choose the Lesson to Export", "export", [this](const QString& lesson) {
        showHomeworkDialog(lesson, fileActions_, this);
    });
}

void MainWindow::markHomework(const QString& path) {
    useTeachersLesson(path, "Choose Your Lesson, with Its Answers", "mark by",
                      [this](const QString& lesson) { showMarksDialog(lesson, workspace_, this); });
}

}  // namespace splitgame::app
