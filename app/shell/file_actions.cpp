#include "shell/file_actions.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QPointer>
#include <QRegularExpression>
#include <QSettings>

#include "exports/exports.h"
#include "learning/slides.h"
#include "stage/board/board_figure.h"
#include "stage/graph/graph_figure.h"
#include "support/files.h"
#include "ui/save_dialog.h"
#include "ui/text.h"

namespace splitgame::app {

FileActions::FileActions(Workspace& workspace, FileStore& files, QWidget* window)
    : workspace_(workspace), files_(files), window_(window) {}

QString FileActions::askToOpen(const QString& title, const QString& filter) {
    QFileDialog dialog(window_, title, QSettings().value("folder").toString(),
                       filter + ";;All files (*)");
    dialog.setFileMode(QFileDialog::ExistingFile);
    return runFileDialog(dialog);
}

QString FileActions::askToSave(const QString& title, const QString& kind,
                               const QString& extension) {
    const Document& document = workspace_.document();
    const QFileInfo own(document.path());
    QString name =
        document.name()
            .toLower()
            .replace(QRegularExpression("\\W+", QRegularExpression::UseUnicodePropertiesOption),
                     " ")
            .trimmed()
            .left(50)
            .replace(' ', '-');
    if (!document.path().isEmpty()) name = own.completeBaseName();
    const bool isFigure = isFigureName("." + extension);
    return askWhereToSave(
        window_, title, kind,
        isFigure ? QStringList{extension, "pdf", "svg", "png"} : QStringList{extension, "txt"},
        name.isEmpty() ? "protocol" : name, document.path().isEmpty() ? QString() : own.path());
}

void FileActions::open() {
    const QString path =
        askToOpen("Open a Protocol", "Protocols and notes (*.split *.txt *.md *.tex)");
    if (!path.isEmpty()) files_.open(path);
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

void FileActions::exportSlides(const Lesson& lecture) {
    writeLater(askWhereToSave(window_, "Save the Slides", "PDF slides", {"pdf"}, "slides"),
               [lecture](const QString& path) { saveSlides(lecture, path); });
}

void FileActions::writeLater(const QString& path, std::function<void(const QString&)> write) {
    if (path.isEmpty()) return;
    const QString name = QFileInfo(path).fileName();
    workspace_.tell("Exporting " + name + "…");
    exporting_.emplace_back().start(
        [path, write = std::move(write)](const Job::Context& /*job*/) {
            write(path);
            return true;
        },
        [this, name](bool /*written*/) { workspace_.tell("Exported " + name + "."); },
        [this](const QString& reason) { workspace_.complain("export", reason); });
}

DiagramSpec FileActions::graphSpec() const {
    const Document& document = workspace_.document();
    return wholeGraph_ ? wholeFigure(document.protocol()) : document.picture();
}

std::function<Figure()> FileActions::figure() const {
    const Document& document = workspace_.document();
    const Colors palette = inColour_ ? Colors::light() : Colors::print();
    if (!showsBoard_())
        return [of = document.analysis(), spec = graphSpec(), palette] {
            return graphFigure(of, spec, palette);
        };
    BoardSettings settings = document.board;
    if (wholeGraph_) settings = {settings.colouring, settings.mirrors, settings.pair};
    return [of = document.analysis(), settings, spotlight = workspace_.spotlight(), palette] {
        return boardFigure(of, settings, spotlight, palette);
    };
}

void FileActions::copyImage() {
    exporting_.emplace_back().start(
        [build = figure()](const Job::Context& /*job*/) { return figureImage(build()); },
        [this](const QImage& image) {
            QGuiApplication::clipboard()->setImage(image);
            workspace_.tell("Copied the figure as an image.");
        });
}

void FileActions::fillExportMenu(QMenu& menu, std::function<bool()> showsBoard) {
    showsBoard_ = std::move(showsBoard);
    for (const QString extension : {"pdf", "svg", "png"}) {
        const QString kind = extension.toUpper() + " figure";
        QAction* action = menu.addAction(kind + "…", this, [this, kind, extension] {
            exportTo(kind, extension,
                     [build = figure()](const QString& path) { saveFigure(build(), path); });
        });
        connect(&menu, &QMenu::aboutToShow, action, [this, action, kind] {
            action->setText(kind + (showsBoard_() ? " of the board…" : " of the graph…"));
        });
    }
    for (const ExportFormat& format : exportFormats) {
        const QString kind = qs(std::string(format.description));
        menu.addAction(kind + "…", this, [this, kind, &format] {
            exportTo(kind, qs(std::string(format.extension)),
                     [&format, spec = graphSpec(),
                      analysis = workspace_.document().analysis()](const QString& path) {
                         replaceFile(
                             path.toStdString(),
                             format.name == "tikz"
                                 ? exportTikzDiagram(*analysis, makeDiagram(*analysis, spec))
                                 : format.write(*analysis));
                     });
        });
        if (format.name != "tikz") continue;
        menu.addAction("Copy the figure as an image", this, &FileActions::copyImage);
        const auto addOption = [&](const QString& text, bool FileActions::* option) {
            QAction* action = menu.addAction(text);
            action->setCheckable(true);
            connect(action, &QAction::toggled, this,
                    [this, option](bool on) { this->*option = on; });
        };
        addOption("Figures of the whole protocol, not what is shown", &FileActions::wholeGraph_);
        addOption("Figures in colour", &FileActions::inColour_);
        menu.addSeparator();
    }
}

}  // namespace splitgame::app
