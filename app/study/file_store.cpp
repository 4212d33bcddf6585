#include "study/file_store.h"

#include <QCryptographicHash>
#include <QPointer>

#include "formats/reader.h"
#include "formats/writer.h"
#include "support/files.h"
#include "base/paths.h"

namespace splitgame::app {
namespace {

/// Empty if there is no such file.
QByteArray digestOnDisk(const std::string& file) {
    std::error_code error;
    return std::filesystem::is_regular_file(file, error) ? digestOf(readFile(file)) : QByteArray();
}

}  // namespace

QByteArray digestOf(std::string_view bytes) {
    return QCryptographicHash::hash(bytes, QCryptographicHash::Sha256).toHex();
}

FileStore::FileStore(Workspace& workspace) : workspace_(workspace) {
    connect(&poll_, &QTimer::timeout, this, &FileStore::checkDisk);
    connect(&workspace, &Workspace::aboutToClose, this,
            [this](const Study& document) { stamps_.erase(&document); });
    poll_.start(500);
}

QStringList FileStore::recentFiles() {
    return storedPaths("recentFiles");
}

Study* FileStore::documentAt(const QString& path) const {
    const auto found = std::ranges::find_if(workspace_.documents(), [&](const auto& document) {
        return isSameFile(document->path(), path);
    });
    return found == workspace_.documents().end() ? nullptr : found->get();
}

void FileStore::load(const QString& path, const std::function<void(const Loaded&)>& loaded) {
    constexpr std::uintmax_t quickBytes = 300'000;
    const QString name = fileNameOf(path);
    Job& job = jobs_.idle();
    std::error_code missing;
    const bool isSlow =
        std::filesystem::file_size(pathBytes(path), missing) > quickBytes && !missing;
    if (isSlow) workspace_.tellBusy("Opening " + name + "…", job);
    job.start(
        [file = pathBytes(path)](const Job::Context& context) -> Loaded {
            std::string bytes = readFile(file);
            try {
                Loaded read{.digest = digestOf(bytes)};
                Protocol protocol = readProtocolAndWarn(bytes, read.warnings, context.stop);
                context.progress.reach(0.5);
                read.analysis = analyse(std::move(protocol), context.stop);
                return read;
            } catch (const InputError& error) {
                return {.refusedBytes = std::move(bytes), .refusal = error.what()};
            }
        },
        [this, loaded, isSlow, name](const Loaded& result) {
            if (isSlow) workspace_.tell({});
            loaded(result);
            if (!result.warnings.empty())
                emit workspace_.noticed(
                    {.text = name + ", " + QString::fromStdString(result.warnings[0]),
                     .waitsToBeClosed = true});
        },
        [this, name](const QString& reason) { workspace_.complain("open " + name, reason); });
}

void FileStore::open(const QString& given, const TabState& state) {
    const QString path = absolutePath(given);
    if (Study* already = documentAt(path)) {
        workspace_.setCurrent(*already);
        return;
    }
    // What is imported gets no path, so that Save cannot replace the notes that it came from.
    const auto openImport = [this](const Protocol& found) { workspace_.addImported(found); };
    load(path, [this, path, state, openImport](const Loaded& loaded) {
        if (!loaded.analysis) {
            workspace_.offerImport("open " + fileNameOf(path), loaded.refusal, loaded.refusedBytes,
                                   {.source = fileNameOf(path), .accept = openImport});
        } else if (Study* meanwhile = documentAt(path)) {
            workspace_.setCurrent(*meanwhile);
        } else {
            track(workspace_.add(loaded.analysis, state), path, loaded.digest);
        }
    });
}

void FileStore::track(Study& document, const QString& path, const QByteArray& digest) {
    constexpr int mostRecent = 10;
    document.setFile(path, digest);
    QStringList recent = recentFiles();
    recent.removeAll(path);
    recent.prepend(path);
    storePaths("recentFiles", recent.first(std::min<qsizetype>(mostRecent, recent.size())));
}

void FileStore::save(Study& document) {
    write(document, document.path(), false);
}

void FileStore::saveAs(Study& document, const QString& given) {
    write(document, absolutePath(given), true);
}

/// With a `known` digest, a file that has another one is left alone.
FileStore::Saved FileStore::writeFile(const Protocol& protocol, const std::string& file,
                                      const std::optional<QByteArray>& known) {
    const QString unchanged = "; the protocol is still here, and any old file is unchanged";
    try {
        const QByteArray found = known ? digestOnDisk(file) : QByteArray();
        if (!found.isEmpty() && found != known) return {};
        const std::string bytes = writeProtocol(protocol);
        const QByteArray digest = digestOf(bytes);
        replaceFile(file, bytes);
        return {digest};
    } catch (const FileAltered& error) {
        return {.failure = QString(error.what()) +
                           "; the protocol is still here, but the file may be damaged"};
    } catch (const InputError& error) {
        return {.failure = error.what() + unchanged};
    } catch (const std::bad_alloc&) {
        return {.failure = "there is not enough memory; the protocol is still here"};
    }
}

void FileStore::write(Study& document, const QString& path, bool overwrites) {
    if (saving_ > 0) {
        // Or else the older of two saves might end last.
        QTimer::singleShot(100, &document,
                           [=, this, &document] { write(document, path, overwrites); });
        return;
    }
    emit workspace_.typingWanted();
    const QString name = fileNameOf(path);
    const auto work = [protocol = document.protocol(), file = pathBytes(path),
                       known = overwrites ? std::nullopt : std::optional(document.diskDigest())](
                          const Job::Context& /*job*/) { return writeFile(protocol, file, known); };
    const auto saved = [this, path, name, written = document.protocol(),
                        target = QPointer(&document)](const Saved& outcome) {
        --saving_;
        const auto& [digest, failure] = outcome;
        if (!failure.isEmpty()) workspace_.complain("save", failure);
        if (!target) return;
        target->setFailedToSave(!failure.isEmpty());
        if (digest.isEmpty()) {
            if (failure.isEmpty()) announceChange(*target, true);
            return;
        }
        track(*target, path, digest);
        if (written == target->protocol()) target->history().setClean();
        workspace_.tell(
            "Saved " + name +
            (target->unfinishedText() ? ", without the text that still has an error." : "."));
    };
    constexpr std::size_t quickSplits = 10'000;
    ++saving_;
    if (document.protocol().splits.size() > quickSplits) {
        workspace_.tell("Saving " + name + "…");
        jobs_.idle().start(work, saved,
                           [saved](const QString& reason) { saved({.failure = reason}); });
        return;
    }
    saved(work({}));
}

FileStore::Stamp FileStore::stampOf(const std::string& file, std::error_code& error) {
    return {std::filesystem::last_write_time(file, error), std::filesystem::file_size(file, error)};
}

void FileStore::checkDisk() {
    for (const auto& document : workspace_.documents()) {
        if (saving_ > 0 || document->path().isEmpty()) continue;
        const std::string file = pathBytes(document->path());
        std::error_code missing;
        const Stamp stamp = stampOf(file, missing);
        if (std::exchange(stamps_[document.get()], stamp) == stamp) continue;
        jobs_.idle().start(
            [file](const Job::Context& /*job*/) { return digestOnDisk(file); },
            [this, known = document->diskDigest(),
             target = QPointer(document.get())](const QByteArray& digest) {
                if (target && saving_ == 0 && known == target->diskDigest() && digest != known)
                    announceChange(*target, false);
            },
            [](const QString& /*reason*/) {});  // Save will say why it cannot be read.
    }
}

void FileStore::announceChange(Study& document, bool wasSaving) {
    document.history().resetClean();
    const QString name = fileNameOf(document.path());
    std::error_code error;
    // Saving has seen this change, so it need not be announced again.
    stamps_[&document] = stampOf(pathBytes(document.path()), error);
    if (error) {
        emit workspace_.noticed(
            {.text = name + " is gone from the disk. Save to write it again.", .isError = true});
        return;
    }
    const QPointer target(&document);
    Notice notice{name + " was changed by another program.", "Reload",
                  [this, target] {
                      if (target) reload(*target);
                  },
                  wasSaving, true};
    if (wasSaving) {
        notice.text =
            "Not saved: " + notice.text + " Reload its version, or overwrite it with yours.";
        notice.otherActionText = "Overwrite";
        notice.otherAction = [this, target] {
            if (target) write(*target, target->path(), true);
        };
    }
    emit workspace_.noticed(notice);
}

void FileStore::reload(Study& document) {
    load(document.path(), [this, target = QPointer(&document)](const Loaded& loaded) {
        if (!target) return;
        if (!loaded.analysis) {
            workspace_.complain("reload " + fileNameOf(target->path()), loaded.refusal);
            return;
        }
        target->edit("Reload", loaded.analysis->protocol(), {.analysis = loaded.analysis});
        target->setFile(target->path(), loaded.digest);
        target->setFailedToSave(false);
        target->history().setClean();
    });
}

}  // namespace splitgame::app
