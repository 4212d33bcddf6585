#include <QHeaderView>
#include <QPlainTextEdit>
#include <QTableWidget>

#include "base/paths.h"
#include "homework/mark_sheet.h"
#include "homework/students_copy.h"
#include "shell/class_dialogs.h"
#include "support/files.h"
#include "support/size.h"
#include "widgets/file_dialogs.h"
#include "widgets/theme.h"
#include "widgets/widgets.h"

namespace splitgame::app {
namespace {

/// A row for each file, and a column for each step. Below it stands the selected answer in full.
class MarksDialog : public QDialog {
public:
    MarksDialog(QString lessonPath, Lesson lesson, Workspace& workspace, QWidget* parent)
        : QDialog(parent),
          lessonPath_(std::move(lessonPath)),
          lesson_(std::move(lesson)),
          workspace_(workspace),
          status_(makeParagraph("marksStatus")),
          table_(named(new QTableWidget, "marks", "The marks")),
          detail_(named(new QPlainTextEdit, "marksDetail", "The selected answer")),
          open_(makeButton("marksOpen", "Open the protocol", "In a tab of the main window")),
          save_(makeButton("marksSave", "Save as CSV…", {}, "primary")) {
        setObjectName("marksDialog");
        setWindowTitle("Marks");
        setAttribute(Qt::WA_DeleteOnClose);
        table_->setEditTriggers(QAbstractItemView::NoEditTriggers);
        table_->setSelectionMode(QAbstractItemView::SingleSelection);
        table_->setTabKeyNavigation(false);
        table_->setWordWrap(false);
        table_->verticalHeader()->hide();
        table_->horizontalHeader()->setHighlightSections(false);
        table_->horizontalHeader()->setStretchLastSection(true);
        detail_->setReadOnly(true);
        QPushButton* other =
            onClick(makeButton("marksFolder", "Another folder…"), [this] { askForFolder(); });
        QPushButton* again = onClick(
            makeButton("marksAgain", "Mark again", "Read your lesson file and the folder anew"),
            [this] { mark(folder_); });
        QPushButton* close = onClick(makeButton("cancel", "Close"), [this] { reject(); });
        setLayout(
            padded(column({makeParagraph("marksTitle", qs(lesson_.title).left(200), "heading"),
                           status_,
                           {table_, 3},
                           {detail_, 1},
                           row({again, other, open_, {}, close, save_})},
                          8),
                   16, 14));
        connect(table_, &QTableWidget::currentCellChanged, this, [this] { displayDetail(); });
        connect(table_, &QTableWidget::cellActivated, open_, &QPushButton::click);
        onClick(open_, [this] { openProtocol(); });
        onClick(save_, [this] { save(); });
        resizeWithinScreen(this, {1000, 620});
    }

    /// Returns whether one was chosen.
    bool askForFolder() {
        QFileDialog dialog(isVisible() ? this : parentWidget(), "Choose the Folder of Answers",
                           lastFolder());
        dialog.setFileMode(QFileDialog::Directory);
        const QString folder = runFileDialog(dialog);
        if (!folder.isEmpty()) mark(folder);
        return !folder.isEmpty();
    }

private:
    /// The name and the points come before the steps.
    static constexpr int firstStep = 2;

    /// The teacher may have corrected the lesson since the last time.
    void mark(const QString& folder) {
        folder_ = folder;
        display({});
        tell("Marking…");
        marking_.start(
            [path = lessonPath_, folder](const Job::Context& job) {
                Lesson lesson = readLesson(readFile(pathBytes(path)));
                MarkSheet sheet = markHomework(lesson, {pathBytes(folder)}, job.progress);
                return std::pair(std::move(lesson), std::move(sheet));
            },
            [this](std::pair<Lesson, MarkSheet> marked) {
                lesson_ = std::move(marked.first);
                display(std::move(marked.second));
            },
            [this](const QString& reason) { tell(sentence(reason), "error"); });
    }

    void tell(const QString& text, const char* role = "") {
        setRole(status_, role);
        status_->setText(text);
    }

    void display(MarkSheet sheet) {
        table_->clearSpans();
        table_->setRowCount(0);
        sheet_ = std::move(sheet);
        QStringList headings{"Name", QString("Points of %1").arg(sheet_.mostPoints)};
        for (const MarkSheet::Column& column : sheet_.columns)
            headings += QString("Step %1").arg(column.step + 1);
        headings += "Remarks";
        table_->setColumnCount(static_cast<int>(headings.size()));
        table_->setHorizontalHeaderLabels(headings);
        table_->setRowCount(sizeOf(sheet_.files));
        for (int row = 0; row < sizeOf(sheet_.files); ++row) fillRow(row);
        table_->resizeColumnsToContents();
        for (int column = 0; column + 1 < table_->columnCount(); ++column)
            table_->setColumnWidth(column, std::min(px(190), table_->columnWidth(column) + px(14)));
        table_->setColumnWidth(table_->columnCount() - 1, px(170));
        save_->setEnabled(!sheet_.files.empty());
        table_->setCurrentCell(0, 0);
        displayDetail();
        const auto remarked = std::ranges::count_if(sheet_.files, [](const MarkedFile& file) {
            return file.isMarked() && !file.remarks.empty();
        });
        tell(qs(sheet_.summary()) +
             (remarked == 0
                  ? ""
                  : qs(" The last column has remarks on " + countText(remarked, "file") + ".")) +
             " Select a cell to read all of it.");
    }

    static const std::string& nameOf(const MarkedFile& file) {
        return file.isMarked() && !file.student.empty() ? file.student : file.file;
    }

    void fillRow(int row) {
        const MarkedFile& file = sheet_.files[row];
        const auto set = [&](int column, const QString& text, const QColor& colour) {
            auto* item = new QTableWidgetItem(text.left(300).simplified());
            item->setForeground(colour);
            table_->setItem(row, column, item);
        };
        set(0, qs(nameOf(file)), colors().ink);
        set(1, file.isMarked() ? QString::number(file.points) : "–", colors().ink);
        constexpr std::array signs{"no answer", "✗ ", "✓ ", "✎ "};  // By StepMark::Verdict.
        const std::array inks{colors().muted, colors().error, colors().good, colors().ink};
        for (int column = firstStep; const StepMark& mark : file.marks)
            set(column++, signs[mark.verdict] + qs(mark.answer), inks[mark.verdict]);
        // The last column may be out of view, and must not hide why a row is empty.
        const int remarks = file.isMarked() ? table_->columnCount() - 1 : firstStep;
        set(remarks, qs(file.remarksText()), colors().error);
        if (!file.isMarked()) table_->setSpan(row, remarks, 1, table_->columnCount() - remarks);
    }

    const MarkedFile* currentFile() const {
        const int row = table_->currentRow();
        return row >= 0 && row < sizeOf(sheet_.files) ? &sheet_.files[row] : nullptr;
    }

    const StepMark* currentMark() const {
        const int index = table_->currentColumn() - firstStep;
        const MarkedFile* file = currentFile();
        return file != nullptr && index >= 0 && index < sizeOf(file->marks) ? &file->marks[index]
                                                                            : nullptr;
    }

    void displayDetail() {
        const StepMark* mark = currentMark();
        open_->setEnabled(mark != nullptr && mark->protocol);
        if (mark == nullptr) {
            const MarkedFile* file = currentFile();
            detail_->setPlainText(file == nullptr ? ""
                                                  : qs(file->file + "\n" + file->remarksText()));
            return;
        }
        const LessonStep& step =
            lesson_.steps[sheet_.columns[table_->currentColumn() - firstStep].step];
        constexpr std::array verdicts{"No answer.", "Wrong: ", "Right: ", "For you to mark: "};
        detail_->setPlainText(qs(nameOf(*currentFile())) + " · " + verdicts[mark->verdict] +
                              qs(mark->answer) +
                              (step.goal.answer && mark->verdict != StepMark::Right
                                   ? "\nYour answer: " + qs(step.goal.answer->get_str())
                                   : "") +
                              "\n\nThe task: " + qs(step.text).simplified() +
                              (step.explanation.empty()
                                   ? ""
                                   : "\nYour explanation: " + qs(step.explanation).simplified()));
    }

    void openProtocol() {
        const StepMark* mark = currentMark();
        if (mark == nullptr || !mark->protocol) return;
        Protocol protocol = *mark->protocol;
        protocol.title =
            nameOf(*currentFile()) + ", step " +
            std::to_string(sheet_.columns[table_->currentColumn() - firstStep].step + 1);
        workspace_.add(analyse(std::move(protocol)));
        workspace_.publish();
        workspace_.navigation().go(Destination::Editor);
        tell("The protocol is open in the main window, behind this one.");
    }

    void save() {
        const QString path = askWhereToSave(this, "Save the Marks", "CSV", {"csv"}, "marks");
        if (path.isEmpty()) return;
        try {
            replaceFile(pathBytes(path), sheet_.csv());
            tell(qs(sheet_.summary()) + " Saved " + fileNameOf(path) + ".");
        } catch (const FileError& error) {
            tell(sentence(error.what()), "error");
        }
    }

    QString lessonPath_;
    QString folder_;
    Lesson lesson_;
    Workspace& workspace_;
    MarkSheet sheet_;
    Job marking_;
    QLabel* status_;
    QTableWidget* table_;
    QPlainTextEdit* detail_;
    QPushButton* open_;
    QPushButton* save_;
};

}  // namespace

void showMarksDialog(const QString& lessonPath, Workspace& workspace, QWidget* parent) {
    Lesson lesson = readLesson(readFile(pathBytes(lessonPath)));
    checkIsTeachers(lesson);
    auto* dialog = new MarksDialog(lessonPath, std::move(lesson), workspace, parent);
    // Not modal, so that a student's protocol can be looked at beside it.
    dialog->askForFolder() ? dialog->show() : dialog->deleteLater();
}

}  // namespace splitgame::app
