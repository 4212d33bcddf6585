#include "document/file_store.h"

#include <QFileInfo>
#include <QPointer>
#include <QSettings>
#include <QTimer>

#include "formats/reader.h"
#include "formats/writer.h"
#include "support/files.h"

namespace splitgame::app {

FileStore::FileStore(Workspace& workspace) : workspace_(workspace) {
    // Editors save in several steps, so look a moment later.
    const auto checkSoon = [this] { QTimer::singleShot(150, this, &FileStore::checkDisk); };
    connect(&watcher_, &QFileSystemWatcher::fileChanged, this, checkSoon);
    connect(&watcher_, &QFileSystemWatcher::directoryChanged, this, checkSoon);
}

FileStore::Stamp FileStore::stampOf(const QString& path) {
    const QFileInfo file(path);
    return file.exists() ? Stamp(file.lastModified(), file.size()) : Stamp({}, -1);
}

QStringList FileStore::recentFiles() {
    return QSettings().value("recentFiles").toStringList();
}

Document* FileStore::documentAt(const QString& path) const {
    const auto found = std::ranges::find(workspace_.documents(), path, &Document::path);
    return found == workspace_.documents().end() ? nullptr : found->get();
}

Job& FileStore::freeJob() {
    const auto idle = std::ranges::find(jobs_, false, &Job::isRunning);
    return idle == jobs_.end() ? jobs_.emplace_back() : *idle;
}

void FileStore::load(const QString& path, const std::function<void(const AnalysisPtr&)>& loaded) {
    constexpr qint64 quickBytes = 300'000;
    const QString name = QFileInfo(path).fileName();
    Job& job = freeJob();
    const bool isSlow = QFileInfo(path).size() > quickBytes;
    if (isSlow)
        emit workspace_.noticed(
            {"Opening " + name + "…", "Cancel", [&job] { job.cancel(); }, false, true});
    job.start(
        [file = path.toStdString()](const Job::Context& context) {
            return analyse(readProtocol(readFile(file), context.stop), context.stop);
        },
        [this, loaded, isSlow](const AnalysisPtr& analysis) {
            if (isSlow) workspace_.tell({});
            loaded(analysis);
        },
        [this, name](const QString& reason) { workspace_.complain("open " + name, reason); });
}

void FileStore::open(const QString& given) {
    const QString path = QFileInfo(given).absoluteFilePath();
    if (Document* already = documentAt(path)) {
        workspace_.setCurrent(*already);
        return;
    }
    load(path,
         [this, path](const AnalysisPtr& analysis) { track(workspace_.add(analysis), path); });
}

void FileStore::track(Document& document, const QString& path) {
    constexpr int mostRecent = 10;
    document.setPath(path);
    stamps_[path] = stampOf(path);
    if (!watcher_.files().contains(path)) watcher_.addPath(path);
    if (!watcher_.directories().contains(QFileInfo(path).path()))
        watcher_.addPath(QFileInfo(path).path());
    QStringList recent = recentFiles();
    recent.removeAll(path);
    recent.prepend(path);
    QSettings().setValue("recentFiles",
                         recent.first(std::min<qsizetype>(mostRecent, recent.size())));
}

void FileStore::save(Document& document, const QString& given) {
    emit workspace_.aboutToSave();
    const QString path = QFileInfo(given).absoluteFilePath(), name = QFileInfo(given).fileName();
    const auto write = [protocol = document.protocol(),
                        file = path.toStdString()](const Job::Context& /*job*/) {
        replaceFile(file, writeProtocol(protocol));
        return protocol;
    };
    const auto saved = [this, path, name, target = QPointer(&document)](const Protocol& written) {
        --saving_;
        if (!target) return;
        track(*target, path);
        if (written == target->protocol()) target->history().setClean();
        workspace_.tell(
            "Saved " + name +
            (target->unfinishedText ? ", without the text that still has an error." : "."));
    };
    const auto failed = [this](const QString& reason) {
        --saving_;
        workspace_.complain("save",
                            reason + "; the protocol is still here, and any old file is unchanged");
    };
    constexpr std::size_t quickSplits = 10'000;
    ++saving_;
    if (document.protocol().splits.size() > quickSplits) {
        workspace_.tell("Saving " + name + "…");
        freeJob().start(write, saved, failed);
        return;
    }
    try {
        saved(write({}));
    } catch (const FileError& error) {
        failed(error.what());
    }
}

void FileStore::checkDisk() {
    for (auto& [path, stamp] : stamps_) {
        Document* document = documentAt(path);
        if (saving_ > 0 || document == nullptr || stamp == stampOf(path)) continue;
        stamp = stampOf(path);
        document->history().resetClean();
        const QString name = QFileInfo(path).fileName();
        if (!QFileInfo::exists(path)) {
            emit workspace_.noticed(
                {.text = name + " is gone from the disk. Save to write it again.",
                 .isError = true});
            continue;
        }
        if (!watcher_.files().contains(path)) watcher_.addPath(path);
        emit workspace_.noticed({name + " was changed by another program.", "Reload",
                                 [this, file = path] { reload(file); }, false, true});
    }
}

void FileStore::reload(const QString& path) {
    load(path, [this, path](const AnalysisPtr& analysis) {
        Document* document = documentAt(path);
        if (document == nullptr) return;
        document->edit("Reload", analysis->protocol(), {.analysis = analysis});
        document->history().setClean();
    });
}

}  // namespace splitgame::app
