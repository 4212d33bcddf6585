#pragma once

#include <QDateTime>
#include <QFileSystemWatcher>
#include <list>
#include <map>

#include "document/workspace.h"

namespace splitgame::app {

/// Opens and saves the workspace's documents, and notices when their files change on disk.
class FileStore : public QObject {
    Q_OBJECT
public:
    explicit FileStore(Workspace& workspace);

    /// In the background. A file that is already open gets the focus instead.
    void open(const QString& given);
    /// Atomically. If it fails, the old file stays and a notice says why.
    void save(Document& document, const QString& given);

    static QStringList recentFiles();

private:
    /// What a file looked like when we last read or wrote it.
    using Stamp = std::pair<QDateTime, qint64>;
    static Stamp stampOf(const QString& path);
    void load(const QString& path, const std::function<void(const AnalysisPtr&)>& loaded);
    void track(Document& document, const QString& path);
    void checkDisk();
    void reload(const QString& path);
    Document* documentAt(const QString& path) const;
    Job& freeJob();

    Workspace& workspace_;
    QFileSystemWatcher watcher_;
    std::map<QString, Stamp> stamps_;
    std::list<Job> jobs_;
    int saving_ = 0;
};

}  // namespace splitgame::app
