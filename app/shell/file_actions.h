#pragma once

#include <QMenu>

#include "lessons/lesson.h"
#include "modes/learning/slides.h"
#include "shell/figure_request.h"
#include "study/file_store.h"

namespace splitgame::app {

/// All that asks the user for a file's name: open, save and export.
class FileActions : public QObject {
public:
    FileActions(Workspace& workspace, FileStore& files, QWidget* window);

    void save();
    void saveAs();
    /// Empty if the user cancels.
    QString askToOpen(const QString& title, const QString& filter);

    /// `wantFigure` is to call `showFigureDialog` with what has the stage.
    void fillExportMenu(QMenu& menu, const std::function<void()>& wantFigure);
    void showFigureDialog(FigureRequest::View view, const std::optional<Drawing>& other);
    void exportSlides(const Lesson& lecture, SlidePages pages);

    /// `part` is added to the name that it suggests.
    QString askToSave(const QString& title, const QString& kind, const QString& extension,
                      const QString& part = {});
    /// Returns what the user should know besides, if anything. When told to stop, it throws
    /// Cancelled and has written nothing.
    using Export = std::function<QString(const QString& path, const Progress&)>;
    /// Does nothing if the path is empty.
    void exportLater(const QString& path, Export write);
    /// The same for a file that is made whole, and of which there is nothing more to say.
    void exportBytes(const QString& path, std::function<std::string(const Progress&)> make);

private:
    QString suggestedName() const;
    void showProofDialog();
    void exportSupplement();

    Workspace& workspace_;
    FileStore& files_;

    QWidget* window_;
    Jobs exporting_;
    /// The file of the protocol for which a name was last chosen.
    QString askedFor_;
};

}  // namespace splitgame::app
