#pragma once

#include <QDir>
#include <QThreadPool>
#include <map>

#include "study/workspace.h"

namespace splitgame::app {

/// Keeps the tabs' versions on the disk, apart from the users' files. A saved protocol's folder
/// follows from its path, and any other's from its tab's key. Each version is a .split file there,
/// with a .json file for the list.
class VersionStore : public QObject {
public:
    explicit VersionStore(Workspace& workspace);
    ~VersionStore() override;

    /// For the versions that have no name, of all protocols that are not open.
    static inline qint64 mostBytesOfClosed = 200'000'000;

private:
    /// What a study's folder holds, or is about to: each id with its name.
    struct Shelf {
        QString folder;
        std::map<QString, QString> names;
    };
    void watch(Study& study);
    QString folderOf(const Study& study) const;
    void store(Study& study);
    void write(Study& study, const Version& version);
    void sweepLater();

    Workspace& workspace_;
    QDir root_;
    std::map<const Study*, Shelf> shelves_;
    bool hasComplained_ = false;
    /// One thread, so that writes and removals happen in their order.
    QThreadPool writer_;
};

}  // namespace splitgame::app
