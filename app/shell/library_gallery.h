#pragma once

#include <QDialog>

#include "shipped/library.h"
#include "study/workspace.h"

namespace splitgame::app {

/// The library's protocols, each with a thumbnail, its proved value and why it is there.
class LibraryGallery : public QDialog {
    Q_OBJECT
public:
    /// Throws InputError if the library's index cannot be read.
    LibraryGallery(Workspace& workspace, QWidget* parent);

private:
    QWidget* makeTile(const LibraryEntry& entry);

    Workspace& workspace_;
    Jobs loading_;
    Job opening_;
};

}  // namespace splitgame::app
