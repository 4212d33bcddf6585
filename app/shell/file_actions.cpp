#include "shell/file_actions.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QPointer>
#include <QRegularExpression>
#include <QSettings>

#include "base/paths.h"
#include "base/text.h"
#include "exports/argument.h"
#include "exports/exports.h"
#include "shell/dialogs.h"
#include "shell/figure_dialog.h"
#include "shell/supplement.h"
#include "widgets/file_dialogs.h"

namespace splitgame::app {

FileActions::FileActions(Workspace& workspace, FileStore& files, QWidget* window)
    : workspace_(workspace), files_(files), window_(window) {}

QString FileActions::askToOpen(const QString& title, const QString& filter) {
    QFileDialog dialog(window_, title, lastFolder(), filter + ";;All files (*)");
    dialog.setFileMode(QFileDialog::ExistingFile);
    return runFileDialog(dialog);
}

QString FileActions::suggestedName() const {
    const Study& study = workspace_.study();
    if (!study.path().isEmpty()) return QFileInfo(study.path()).completeBaseName();
    const QString name =
        qs(study.protocol().title)
            .toLower()
            .replace(QRegularExpression("\\W+", QRegularExpression::UseUnicodePropertiesOption),
                     " ")
            .trimmed()
            .left(50)
            .replace(' ', '-');
    return name.isEmpty() ? "protocol" : name;
}

QString FileActions::askToSave(const QString& title, const QString& kind, const QString& extension,
                               const QString& part) {
    const QString own = workspace_.study().path();
    QStringList endings{extension};
    if (isFigureName("." + extension)) {
        endings += {"pdf", "svg", "png"};
    } else if (extension != "tex") {
        endings += "txt";
    }
    // The exports for one paper go to one folder, which need not be the protocol's.
    const bool isBeside = !own.isEmpty() && askedFor_ != own;
    QString path = askWhereToSave(window_, title, kind, endings,
                                  suggestedName() + (part.isEmpty() ? "" : "-" + part),
                                  isBeside ? QFileInfo(own).path() : QString());
    if (!path.isEmpty()) askedFor_ = own;
    return path;
}

void FileActions::save() {
    Study& study = workspace_.study();
    study.path().isEmpty() ? saveAs() : files_.save(study);
}

void FileActions::saveAs() {
    const QPointer study(&workspace_.study());
    const QString path = askToSave("Save the Protocol", "Protocols", "split");
    if (!path.isEmpty() && study) files_.saveAs(*study, path);
}

void FileActions::exportSlides(const Lesson& lecture, SlidePages pages) {
    exportLater(askWhereToSave(window_, "Save the Slides", "PDF", {"pdf"},
                               pages == SlidePages::Handout ? "handout" : "slides"),
                [lecture, pages](const QString& path, const Progress& progress) {
                    saveSlides(lecture, path, pages, progress);
                    return QString();
                });
}

void FileActions::exportLater(const QString& path, Export write) {
    if (path.isEmpty()) return;
    const QString name = fileNameOf(path);
    Job& job = exporting_.idle();
    // A Cancel may come too late, so it is the work that says whether the file was written.
    workspace_.notices().tellBusy("Exporting " + name + "…", job, true);
    job.start(
        [path, name, write = std::move(write)](const Job::Context& context) -> QString {
            const Progress& own = context.progress;
            try {
                return "Exported " + name + ". " +
                       write(path, {own.enough(), {}, [&](double done) { own.reach(done); }});
            } catch (const Cancelled&) {
                return "The export was cancelled, and " + name + " was not written.";
            }
        },
        [this](const QString& outcome) { workspace_.notices().tell(outcome.trimmed()); },
        workspace_.notices().failure("export"));
}

void FileActions::exportBytes(const QString& path,
                              std::function<std::string(const Progress&)> make) {
    exportLater(path, [make = std::move(make)](const QString& to, const Progress& progress) {
        replaceUnlessStopped(to, make(progress), progress.stop());
        return QString();
    });
}

void FileActions::showFigureDialog(FigureRequest::View view, const std::optional<Drawing>& other) {
    if (!workspace_.isProvedOrSaysSo()) return;
    auto* dialog = new FigureDialog(workspace_, view, other, window_);
    connect(dialog, &FigureDialog::saveWanted, this,
            [this, dialog](const FigureRequest& request, const QString& extension) {
                const QString path = askToSave(
                    "Export a Figure", extension == "tex" ? "TikZ" : extension.toUpper(), extension,
                    request.view == FigureRequest::Other
                        ? request.other->name.toLower()
                        : std::array{"graph", "board", "slice"}[request.view]);
                if (path.isEmpty()) return;
                exportLater(path, std::bind_front(&FigureRequest::save, request));
                dialog->accept();
            });
    connect(dialog, &FigureDialog::copyWanted, this, [this](const FigureRequest& request) {
        exporting_.idle().start(
            [request](const Job::Context& job) { return figureImage(request.figure(job.stop)); },
            [this](const QImage& image) {
                QGuiApplication::clipboard()->setImage(image);
                workspace_.notices().tell("Copied the figure as an image.");
            });
    });
    dialog->open();
}

void FileActions::exportSupplement() {
    if (!workspace_.isProvedOrSaysSo()) return;
    const AnalysisPtr analysis = workspace_.study().analysis();
    QFileDialog dialog(window_, "Name the Supplement's New Folder", lastFolder());
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setOption(QFileDialog::DontConfirmOverwrite);
    dialog.selectFile(suggestedName() + "-supplement");
    const FigureOptions options = FigureDialog::lastOptions();
    exportLater(runFileDialog(dialog),
                [analysis, options](const QString& folder, const Progress& progress) {
                    return writeSupplement(analysis, folder, options, progress);
                });
}

void FileActions::showProofDialog() {
    if (!workspace_.isProvedOrSaysSo()) return;
    const AnalysisPtr analysis = workspace_.study().analysis();
    const bool hasArgument = Argument::of(*analysis).has_value();
    QDialog* dialog = makeDialog("proofDialog", "Export a Proof", window_);
    QCheckBox *fragment = makeCheck("proofFragment", "A fragment, to \\input into a paper",
                                    "Without it, a document of its own",
                                    QSettings().value("proof/fragment").toBool()),
              *notes = makeCheck("proofNotes", "With the notes",
                                 "The protocol's note, and those of its splits");
    const QString kind =
        hasArgument
            ? "The proof is an argument in LaTeX: a claim for each split, from the endings up, and "
              "then the theorem."
            : QString(
                  "The proof is a list of inequalities in LaTeX. An argument needs a protocol "
                  "of 1 to %1 splits, and no cycle that hardly leaks.")
                  .arg(Argument::mostSplits);
    dialog->setLayout(
        padded(column({withLeastSize(makeParagraph("proofKind", kind), 360, 54), fragment, notes,
                       buttonsFor(dialog, makeButton("confirm", "Save…", {}, "primary"))},
                      10),
               18, 16));
    connect(dialog, &QDialog::accepted, this, [=, this] {
        const ProofOptions options{fragment->isChecked(), notes->isChecked()};
        QSettings().setValue("proof/fragment", options.isFragment);
        exportBytes(askToSave("Export a Proof", "LaTeX", "tex", "proof"),
                    [analysis, options](const Progress& /*progress*/) {
                        return exportProof(*analysis, options);
                    });
    });
    dialog->open();
}

void FileActions::fillExportMenu(QMenu& menu, const std::function<void()>& wantFigure) {
    QAction* figure = menu.addAction("&Figure…", this, wantFigure);
    figure->setShortcut({"Ctrl+P"});
    figure->setData("Export a figure");  // For the sheet of shortcuts.
    window_->addAction(figure);
    menu.addAction("&Proof in LaTeX…", this, &FileActions::showProofDialog)
        ->setObjectName("exportProof");
    menu.addAction("&Supplement for a Paper…", this, &FileActions::exportSupplement);
    menu.addSeparator();
    for (const ExportFormat& format : exportFormats) {
        if (format.name == "tikz" || format.name == "latex") continue;
        const QString kind = qs(std::string(format.description));
        menu.addAction(kind + "…", this, [this, kind, &format] {
            if (!workspace_.isProvedOrSaysSo()) return;
            const AnalysisPtr analysis = workspace_.study().analysis();
            exportBytes(askToSave("Export", kind, qs(std::string(format.extension))),
                        [&format, analysis](const Progress& /*progress*/) {
                            return format.write(*analysis);
                        });
        });
    }
    menu.addAction("The slice's values as CSV…", this, [this] {
        const Slice slice = workspace_.snapshot()->sliceSight().slice;
        exportBytes(askToSave("Export", "The slice's values", "csv"),
                    [slice](const Progress& progress) {
                        return exportSliceCsv(slice, usualSliceSteps, progress.stop());
                    });
    });
}

}  // namespace splitgame::app
