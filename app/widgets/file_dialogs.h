#pragma once

#include <QFileDialog>

namespace splitgame::app {

/// Where the last file dialog ended.
QString lastFolder();

/// Runs a dialog, and remembers its folder. Empty if the user cancels.
QString runFileDialog(QFileDialog& dialog);

/// Asks where to save. The name gets the first of the `endings` unless it has one of them, and a
/// file is never replaced unasked. Empty if the user cancels.
QString askWhereToSave(QWidget* parent, const QString& title, const QString& kind,
                       const QStringList& endings, const QString& name, const QString& folder = {});

}  // namespace splitgame::app
