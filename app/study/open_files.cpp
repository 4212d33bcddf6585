#include "study/open_files.h"

#include <QSettings>
#include <filesystem>

#include "base/paths.h"
#include "support/size.h"
#include "system/path_names.h"

namespace splitgame::app {

void storeOpenFiles(const Workspace& workspace) {
    QStringList paths, states;
    for (const std::unique_ptr<Study>& study : workspace.studies()) {
        if (study->path().isEmpty() || study->isModified()) continue;
        paths += study->path();
        states += QString::fromUtf8(workspace.stateOf(*study).bytes());
    }
    storePaths("openFiles", paths);
    QSettings().setValue("openFileTabs", states);
}

std::vector<OpenFile> takeOpenFiles() {
    QSettings settings;
    std::vector<OpenFile> files = asOpenFiles(storedPaths("openFiles"));
    // Release 1 stored only the paths.
    const QStringList states = settings.value("openFileTabs").toStringList();
    for (int index = 0; index < sizeOf(files) && sizeOf(states) == sizeOf(files); ++index)
        files[index].state =
            TabState::fromBytes(states[index].toUtf8()).value_or(files[index].state);
    settings.remove("openFiles");
    settings.remove("openFileTabs");
    settings.sync();
    std::erase_if(files, [](const OpenFile& file) {
        std::error_code missing;
        return !std::filesystem::exists(pathNamed(pathBytes(file.path)), missing);
    });
    return files;
}

std::vector<OpenFile> asOpenFiles(const QStringList& paths) {
    std::vector<OpenFile> files;
    for (const QString& path : paths)
        files.push_back({path, {.isCurrent = sizeOf(files) + 1 == sizeOf(paths)}});
    return files;
}

}  // namespace splitgame::app
