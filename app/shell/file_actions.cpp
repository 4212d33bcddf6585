#include "shell/file_actions.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QPointer>
#include <QRegularExpression>

#include "exports/exports.h"
#include "shell/figure_dialog.h"
#include "shell/supplement.h"
#include "support/files.h"
#include "ui/file_dialogs.h"
#include "ui/paths.h"
#include "ui/text.h"

namespace splitgame::app {

FileActions::FileActions(Workspace& workspace, FileStore& files, QWidget* window)
    : workspace_(workspace), files_(files), window_(window) {}

QString FileActions::askToOpen(const QString& title, const QString& filter) {
    QFileDialog dialog(window_, title, lastFolder(), filter + ";;All files (*)");
    dialog.setFileMode(QFileDialog::ExistingFile);
    return runFileDialog(dialog);
}

QString FileActions::suggestedName() const {
    const Document& document = workspace_.document();
    if (!document.path().isEmpty()) return QFileInfo(document.path()).completeBaseName();
    const QString name =
        document.name()
            .toLower()
            .replace(QRegularExpression("\\W+", QRegularExpression::UseUnicodePropertiesOption),
                     " ")
            .trimmed()
            .left(50)
            .replace(' ', '-');
    return name.isEmpty() ? "protocol" : name;
}

QString FileActions::askToSave(const QString& title, const QString& kind,
                               const QString& extension) {
    const QString own = workspace_.document().path();
    QStringList endings{extension};
    if (isFigureName("." + extension)) {
        endings += {"pdf", "svg", "png"};
    } else if (extension != "tex") {
        endings += "txt";
    }
    return askWhereToSave(window_, title, kind, endings, suggestedName(),
                          own.isEmpty() ? QString() : QFileInfo(own).path());
}

void FileActions::save() {
    Document& document = workspace_.document();
    document.path().isEmpty() ? saveAs() : files_.save(document);
}

void FileActions::saveAs() {
    const QPointer document(&workspace_.document());
    const QString path = askToSave("Save the Protocol", "Protocols", "split");
    if (!path.isEmpty() && document) files_.saveAs(*document, path);
}

void FileActions::exportTo(const QString& kind, const QString& extension,
                           std::function<void(const QString&)> write) {
    writeLater(askToSave("Export", kind, extension), std::move(write));
}

void FileActions::exportSlides(const Lesson& lecture, SlidePages pages) {
    writeLater(askWhereToSave(window_, "Save the Slides", "PDF", {"pdf"},
                              pages == SlidePages::Handout ? "handout" : "slides"),
               [lecture, pages](const QString& path) { saveSlides(lecture, path, pages); });
}

void FileActions::writeLater(const QString& path, std::function<void(const QString&)> write) {
    exportLater(path,
                [write = std::move(write)](const QString& to, const std::stop_token& /*stop*/) {
                    write(to);
                    return QString();
                });
}

void FileActions::exportLater(const QString& path, Export write) {
    if (path.isEmpty()) return;
    const QString name = fileNameOf(path);
    emit workspace_.noticed(
        {.text = "Exporting " + name + "…", .waitsToBeClosed = true, .done = [] { return 0.0; }});
    exporting_.idle().start(
        [path, write = std::move(write)](const Job::Context& job) { return write(path, job.stop); },
        [this, name](const QString& remark) {
            workspace_.tell(("Exported " + name + ". " + remark).trimmed());
        },
        [this](const QString& reason) { workspace_.complain("export", reason); });
}

void FileActions::showFigureDialog(bool ofBoard) {
    auto* dialog = new FigureDialog(workspace_, ofBoard, window_);
    connect(dialog, &FigureDialog::saveWanted, this,
            [this, dialog](const FigureRequest& request, const QString& extension) {
                const QString path =
                    askToSave("Export a Figure", extension == "tex" ? "TikZ" : extension.toUpper(),
                              extension);
                if (path.isEmpty()) return;
                writeLater(path, [request](const QString& to) { request.save(to); });
                dialog->accept();
            });
    connect(dialog, &FigureDialog::copyWanted, this, [this](const FigureRequest& request) {
        exporting_.idle().start(
            [request](const Job::Context& job) { return figureImage(request.figure(job.stop)); },
            [this](const QImage& image) {
                QGuiApplication::clipboard()->setImage(image);
                workspace_.tell("Copied the figure as an image.");
            });
    });
    dialog->open();
}

void FileActions::exportSupplement() {
    const AnalysisPtr analysis = workspace_.document().analysis();
    QFileDialog dialog(window_, "Name the Supplement's New Folder", lastFolder());
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setOption(QFileDialog::DontConfirmOverwrite);
    dialog.selectFile(suggestedName() + "-supplement");
    const FigureOptions options = FigureDialog::lastOptions();
    exportLater(runFileDialog(dialog),
                [analysis, options](const QString& folder, const std::stop_token& stop) {
                    return writeSupplement(analysis, folder, options, stop);
                });
}

void FileActions::fillExportMenu(QMenu& menu, std::function<bool()> showsBoard) {
    QAction* figure = menu.addAction("&Figure…", this, [this, showsBoard = std::move(showsBoard)] {
        showFigureDialog(showsBoard());
    });
    figure->setShortcut({"Ctrl+P"});
    figure->setData("Export a figure");  // For the sheet of shortcuts.
    window_->addAction(figure);
    menu.addAction("&Supplement for a Paper…", this, &FileActions::exportSupplement);
    menu.addSeparator();
    for (const ExportFormat& format : exportFormats) {
        if (format.name == "tikz") continue;
        const QString kind = qs(std::string(format.description));
        menu.addAction(kind + "…", this, [this, kind, &format] {
            exportTo(kind, qs(std::string(format.extension)),
                     [&format, analysis = workspace_.document().analysis()](const QString& path) {
                         replaceFile(pathBytes(path), format.write(*analysis));
                     });
        });
    }
}

}  // namespace splitgame::app
