#pragma once

#include <QMenu>

#include "document/file_store.h"
#include "learning/slides.h"
#include "lessons/lesson.h"

namespace splitgame::app {

/// All that asks the user for a file's name: open, save and export.
class FileActions : public QObject {
public:
    FileActions(Workspace& workspace, FileStore& files, QWidget* window);

    void save();
    void saveAs();
    /// Empty if the user cancels.
    QString askToOpen(const QString& title, const QString& filter);

    /// A figure is first of the board while `showsBoard` says so, and otherwise of the graph.
    void fillExportMenu(QMenu& menu, std::function<bool()> showsBoard);
    void exportSlides(const Lesson& lecture, SlidePages pages);

private:
    QString askToSave(const QString& title, const QString& kind, const QString& extension);
    /// Asks for a name, and calls `write` with it in the background.
    void exportTo(const QString& kind, const QString& extension,
                  std::function<void(const QString&)> write);
    /// Returns what the user should know besides, if anything.
    using Export = std::function<QString(const QString& path, const std::stop_token&)>;
    void exportLater(const QString& path, Export write);
    void writeLater(const QString& path, std::function<void(const QString&)> write);
    QString suggestedName() const;
    void showFigureDialog(bool ofBoard);
    void exportSupplement();

    Workspace& workspace_;
    FileStore& files_;

    QWidget* window_;
    Jobs exporting_;
};

}  // namespace splitgame::app
