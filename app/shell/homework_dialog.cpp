#include "base/paths.h"
#include "homework/students_copy.h"
#include "modes/learning/class_sheets.h"
#include "shell/class_dialogs.h"
#include "shell/dialogs.h"
#include "support/files.h"
#include "widgets/file_dialogs.h"
#include "widgets/widgets.h"

namespace splitgame::app {

void showHomeworkDialog(const QString& lessonPath, FileActions& files, QWidget* parent) {
    const std::string teachers = readFile(pathBytes(lessonPath));
    const StudentsCopy plain = studentsCopyOf(teachers, false);
    QDialog* dialog = makeDialog("homeworkDialog", "Export as Homework", parent);
    QStringList warnings;
    for (const std::string& warning : plain.warnings) warnings += qs(warning);
    QLabel* doubts = makeParagraph("homeworkWarnings", warnings.join('\n'), "error");
    QCheckBox* hints = makeCheck("homeworkHints", "With the hints",
                                 "Read them first: a hint may give the answer away");
    QLabel* outcome = makeParagraph("homeworkOutcome", {}, "error");

    const auto makeSaver = [&](const char* id, const QString& text, const QString& extension) {
        QPushButton* button = makeButton(id, text);
        return onClick(button, [=, &files] {
            const QFileInfo own(lessonPath);
            const QString path = askWhereToSave(dialog, QString(text).remove("…"),
                                                extension == "pdf" ? "PDF" : "Lessons", {extension},
                                                own.completeBaseName() + "-students", own.path());
            if (path.isEmpty()) return;
            const bool isOwn = isSameFile(path, lessonPath);
            outcome->setText(
                isOwn ? "That is your own file, and its answers would be lost. Choose another name."
                      : "");
            if (isOwn) return;
            files.exportBytes(path, [teachers, extension,
                                     hasHints = hints->isChecked()](const Progress& progress) {
                const StudentsCopy copy = studentsCopyOf(teachers, hasHints);
                return extension == "pdf" ? homeworkPdf(copy.homework, progress) : copy.bytes;
            });
        });
    };
    QPushButton* close = onClick(makeButton("cancel", "Close"), [dialog] { dialog->reject(); });
    dialog->setLayout(padded(
        column({makeParagraph("homeworkTitle", qs(plain.homework.title).left(200), "heading"),
                withLeastSize(makeParagraph("homeworkKind",
                                            "The students' copy has the tasks and their targets, "
                                            "but no answers, solutions or explanations. "
                                            "Students open it in Splitgame, and each hands in one "
                                            "file. Keep your own file: it is the key for marking."),
                              460, 54),
                doubts, hints, outcome,
                row({makeSaver("homeworkCopy", "Save the students' copy…", "lesson"),
                     makeSaver("homeworkSheet", "Save a sheet to print…", "pdf"),
                     {},
                     close})},
               10),
        18, 16));
    doubts->setHidden(warnings.isEmpty());
    dialog->open();
}

}  // namespace splitgame::app
