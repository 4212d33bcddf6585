#pragma once

#include "study/workspace.h"

// The saved files that are open, for the next run. `Recovery` has the other tabs.
namespace splitgame::app {

struct OpenFile {
    QString path;
    TabState state;
};

void storeOpenFiles(const Workspace& workspace);
/// Those that still exist. They are taken out of the settings, so that a file that ends the program
/// cannot do so at every start.
std::vector<OpenFile> takeOpenFiles();
/// In this order, with the last one current.
std::vector<OpenFile> asOpenFiles(const QStringList& paths);

}  // namespace splitgame::app
