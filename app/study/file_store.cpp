#include "study/file_store.h"

#include <QCryptographicHash>
#include <QPointer>

#include "base/paths.h"
#include "formats/reader.h"
#include "formats/writer.h"
#include "study/workload.h"
#include "support/files.h"
#include "system/path_names.h"

namespace splitgame::app {
namespace {

/// Empty if there is no such file.
QByteArray digestOnDisk(const std::string& file) {
    std::error_code error;
    return std::filesystem::is_regular_file(pathNamed(file), error) ? digestOf(readFile(file))
                                                                    : QByteArray();
}

}  // namespace

QByteArray digestOf(std::string_view bytes) {
    return QCryptographicHash::hash(bytes, QCryptographicHash::Sha256).toHex();
}

FileStore::FileStore(Workspace& workspace) : workspace_(workspace) {
    connect(&poll_, &QTimer::timeout, this, &FileStore::checkDisk);
    poll_.start(500);
}

QStringList FileStore::recentFiles() {
    return storedPaths("recentFiles");
}

Study* FileStore::studyAt(const QString& path) const {
    const auto found = std::ranges::find_if(
        workspace_.studies(), [&](const auto& study) { return isSameFile(study->path(), path); });
    return found == workspace_.studies().end() ? nullptr : found->get();
}

void FileStore::load(const QString& path, const std::function<void(const Loaded&)>& loaded) {
    constexpr std::uintmax_t quickBytes = 300'000;
    const QString name = fileNameOf(path);
    Job& job = jobs_.idle();
    std::error_code missing;
    const bool isSlow =
        std::filesystem::file_size(pathNamed(pathBytes(path)), missing) > quickBytes && !missing;
    if (isSlow) workspace_.notices().tellBusy("Opening " + name + "…", job);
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
            if (isSlow) workspace_.notices().tell({});
            loaded(result);
            if (!result.warnings.empty())
                workspace_.notices().post(
                    {.text = name + ", " + QString::fromStdString(result.warnings[0]),
                     .waitsToBeClosed = true});
        },
        workspace_.notices().failure("open " + name));
}

void FileStore::open(const QString& given, const TabState& state) {
    const QString path = absolutePath(given);
    if (Study* already = studyAt(path)) {
        workspace_.setCurrent(*already);
        return;
    }
    // What is imported gets no path, so that Save cannot replace the notes that it came from.
    const auto openImport = [this](const Protocol& found) {
        workspace_.moves().addImported(found);
    };
    load(path, [this, path, state, openImport](const Loaded& loaded) {
        if (!loaded.analysis) {
            workspace_.moves().offerImport("open " + fileNameOf(path), loaded.refusal,
                                           loaded.refusedBytes,
                                           {.source = fileNameOf(path), .accept = openImport});
        } else if (Study* meanwhile = studyAt(path)) {
            workspace_.setCurrent(*meanwhile);
        } else {
            track(workspace_.add(loaded.analysis, state), path, loaded.digest);
        }
    });
}

void FileStore::track(Study& study, const QString& path, const QByteArray& digest) {
    constexpr int mostRecent = 10;
    study.setFile(path, digest);
    QStringList recent = recentFiles();
    recent.removeAll(path);
    recent.prepend(path);
    storePaths("recentFiles", recent.first(std::min<qsizetype>(mostRecent, recent.size())));
}

void FileStore::save(Study& study) {
    write(study, study.path(), false);
}

void FileStore::saveAs(Study& study, const QString& given) {
    write(study, absolutePath(given), true);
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

void FileStore::write(Study& study, const QString& path, bool overwrites) {
    if (saving_ > 0) {
        // Or else the older of two saves might end last.
        QTimer::singleShot(100, &study, [=, this, &study] { write(study, path, overwrites); });
        return;
    }
    study.takeTyping();
    const QString name = fileNameOf(path);
    const auto work = [protocol = study.protocol(), file = pathBytes(path),
                       known = overwrites ? std::nullopt : std::optional(study.diskDigest())](
                          const Job::Context& /*job*/) { return writeFile(protocol, file, known); };
    const auto saved = [this, path, name, written = study.protocol(),
                        target = QPointer(&study)](const Saved& outcome) {
        --saving_;
        const auto& [digest, failure] = outcome;
        if (!failure.isEmpty()) workspace_.notices().complain("save", failure);
        if (!target) return;
        target->setFailedToSave(!failure.isEmpty());
        if (digest.isEmpty()) {
            if (failure.isEmpty()) announceChange(*target, true);
            return;
        }
        track(*target, path, digest);
        if (written == target->protocol()) target->history().setClean();
        workspace_.notices().tell(
            "Saved " + name +
            (target->unfinishedText() ? ", without the text that still has an error." : "."));
    };
    ++saving_;
    if (sizeOf(study.protocol().splits) > mostSplitsAsText) {
        workspace_.notices().tell("Saving " + name + "…");
        jobs_.idle().start(work, saved,
                           [saved](const QString& reason) { saved({.failure = reason}); });
        return;
    }
    saved(work({}));
}

FileStore::Stamp FileStore::stampOf(const std::string& file, std::error_code& error) {
    const std::filesystem::path path = pathNamed(file);
    return {std::filesystem::last_write_time(path, error), std::filesystem::file_size(path, error)};
}

void FileStore::checkDisk() {
    for (const auto& study : workspace_.studies()) {
        if (saving_ > 0 || study->path().isEmpty()) continue;
        const std::string file = pathBytes(study->path());
        std::error_code missing;
        const Stamp stamp = stampOf(file, missing);
        if (std::exchange(stamps_[study->state().id], stamp) == stamp) continue;
        jobs_.idle().start(
            [file](const Job::Context& /*job*/) { return digestOnDisk(file); },
            [this, known = study->diskDigest(),
             target = QPointer(study.get())](const QByteArray& digest) {
                if (target && saving_ == 0 && known == target->diskDigest() && digest != known)
                    announceChange(*target, false);
            },
            [](const QString& /*reason*/) {});  // Save will say why it cannot be read.
    }
}

void FileStore::announceChange(Study& study, bool wasSaving) {
    study.history().resetClean();
    const QString name = fileNameOf(study.path());
    std::error_code error;
    // Saving has seen this change, so it need not be announced again.
    stamps_[study.state().id] = stampOf(pathBytes(study.path()), error);
    if (error) {
        workspace_.notices().post(
            {.text = name + " is gone from the disk. Save to write it again.", .isError = true});
        return;
    }
    const QPointer target(&study);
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
    workspace_.notices().post(notice);
}

void FileStore::reload(Study& study) {
    load(study.path(), [this, target = QPointer(&study)](const Loaded& loaded) {
        if (!target) return;
        if (!loaded.analysis) {
            workspace_.notices().complain("reload " + fileNameOf(target->path()), loaded.refusal);
            return;
        }
        target->edit("Reload", loaded.analysis->protocol(),
                     {.analysis = loaded.analysis, .keepsTitle = true});
        target->setFile(target->path(), loaded.digest);
        target->setFailedToSave(false);
        target->history().setClean();
    });
}

}  // namespace splitgame::app
