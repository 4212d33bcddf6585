#pragma once

#include <QTimer>
#include <filesystem>
#include <map>

#include "study/workspace.h"

namespace splitgame::app {

QByteArray digestOf(std::string_view bytes);

/// Opens and saves the workspace's studies, and notices when their files change on disk.
class FileStore : public QObject {
    Q_OBJECT
public:
    explicit FileStore(Workspace& workspace);

    /// In the background. A file that is already open gets the focus instead.
    void open(const QString& given, const TabState& state = {});
    /// To the study's own file. If another program has changed that, a notice asks first.
    void save(Study& study);
    /// Over whatever is there. If it fails, a notice says why, and what became of the old file.
    void saveAs(Study& study, const QString& given);

    static QStringList recentFiles();

private:
    using Stamp = std::pair<std::filesystem::file_time_type, std::uintmax_t>;
    struct Loaded {
        /// Null if the reader refused the bytes.
        AnalysisPtr analysis;
        QByteArray digest;
        std::string refusedBytes;
        QString refusal;
        /// What may have been meant otherwise.
        std::vector<std::string> warnings;
    };
    struct Saved {
        /// Of what was written; empty if nothing was.
        QByteArray digest;
        /// Empty too if the file held somebody else's work.
        QString failure;
    };
    static Saved writeFile(const Protocol& protocol, const std::string& file,
                           const std::optional<QByteArray>& known);
    void load(const QString& path, const std::function<void(const Loaded&)>& loaded);
    void write(Study& study, const QString& path, bool overwrites);
    void track(Study& study, const QString& path, const QByteArray& digest);
    static Stamp stampOf(const std::string& file, std::error_code& error);
    void checkDisk();
    void announceChange(Study& study, bool wasSaving);
    void reload(Study& study);
    Study* studyAt(const QString& path) const;

    Workspace& workspace_;
    /// Files are looked at in turn, since a watch ends when its file is replaced, and misses what
    /// another machine writes to a network drive.
    QTimer poll_;
    /// By the studies' ids.
    std::map<int, Stamp> stamps_;
    Jobs jobs_;
    int saving_ = 0;
};

}  // namespace splitgame::app
