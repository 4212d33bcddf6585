#include "study/version_store.h"

#include <QDateTime>
#include <QDirIterator>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QPointer>

#include "base/paths.h"
#include "formats/writer.h"
#include "study/file_store.h"
#include "support/files.h"

namespace splitgame::app {
namespace {

QString entryPathOf(const QString& path) {
    return path.chopped(QString(".split").size()) + ".json";
}

std::string entryOf(const Version& version) {
    QJsonArray sketch;
    for (const auto& [line, speaker] : version.sketch) {
        QJsonArray stroke{speaker};
        for (const double part : {line.x1(), line.y1(), line.x2(), line.y2()})
            stroke.append(qRound(1000 * part));
        sketch.append(stroke);
    }
    const QJsonObject entry{{"name", version.name},
                            {"cause", version.cause},
                            {"time", version.time},
                            {"score", version.score},
                            {"rate", version.rate},
                            {"splits", version.splits},
                            {"unused", version.unusedSplits},
                            {"rounds", version.rounds.value_or(none)},
                            {"start", version.start},
                            {"game", version.game},
                            {"sketch", sketch}};
    return QJsonDocument(entry).toJson(QJsonDocument::Compact).toStdString();
}

/// With a damaged entry it is still listed, since its protocol may be whole.
Version versionIn(const QFileInfo& file) {
    QFile side(entryPathOf(file.filePath()));
    const QJsonObject entry =
        QJsonDocument::fromJson(side.open(QFile::ReadOnly) ? side.readAll() : "").object();
    Version version{.id = file.completeBaseName(),
                    .name = entry["name"].toString(),
                    .cause = entry["cause"].toString("its entry is damaged"),
                    .time = entry["time"].toInteger(file.lastModified().toMSecsSinceEpoch()),
                    .score = entry["score"].toString("Score unknown"),
                    .rate = entry["rate"].toDouble(),
                    .splits = entry["splits"].toInt(),
                    .unusedSplits = entry["unused"].toInt(),
                    .start = entry["start"].toString(),
                    .game = entry["game"].toString(),
                    .path = file.filePath(),
                    .bytes = file.size() + side.size()};
    if (const int rounds = entry["rounds"].toInt(); rounds >= 0) version.rounds = rounds;
    for (const auto& item : entry["sketch"].toArray()) {
        const QJsonArray stroke = item.toArray();
        const auto part = [&](int index) {
            return std::clamp(stroke.at(index).toInt(), 0, 1000) / 1000.0;
        };
        version.sketch += {{part(1), part(2), part(3), part(4)},
                           std::clamp(stroke.at(0).toInt(), none, maxPlayers - 1)};
    }
    return version;
}

void removeVersion(const QString& path) {
    QFile::remove(path);
    QFile::remove(entryPathOf(path));
    QDir().rmdir(QFileInfo(path).path());  // Only if it is empty.
}

/// Removes the oldest versions that have no name, until the rest keep to the budget.
void sweepVersions(const QString& root, const QStringList& open, qint64 budget) {
    // A version takes two blocks of the disk, however small it is.
    constexpr qint64 blocks = 8192;
    QFileInfoList files;
    qint64 bytes = 0;
    for (QDirIterator found(root, {"*.split"}, QDir::Files, QDirIterator::Subdirectories);
         found.hasNext();) {
        const QFileInfo file = found.nextFileInfo();
        if (open.contains(file.path())) continue;
        files += file;
        bytes += file.size() + blocks;
    }
    if (bytes <= budget) return;
    std::vector<Version> unnamed;
    for (const QFileInfo& file : files) unnamed.push_back(versionIn(file));
    std::erase_if(unnamed, [](const Version& version) { return !version.name.isEmpty(); });
    std::ranges::sort(unnamed, std::greater(), &Version::time);
    for (const Version& version : unnamed) {
        budget -= version.bytes + blocks;
        if (budget < 0) removeVersion(version.path);
    }
}

}  // namespace

VersionStore::VersionStore(Workspace& workspace)
    : workspace_(workspace), root_(dataFolder() + "/versions") {
    writer_.setMaxThreadCount(1);
    for (const auto& study : workspace.studies()) watch(*study);
    connect(&workspace, &Workspace::opened, this, &VersionStore::watch);
}

VersionStore::~VersionStore() {
    for (const auto& study : workspace_.studies()) store(*study);
    sweepLater();
    writer_.waitForDone();
}

void VersionStore::watch(Study& study) {
    shelves_[&study] = {};
    // Queued, since a tab that comes back learns of its file a moment after it has opened.
    const auto storeSoon = [this, open = QPointer(&study)] {
        QTimer::singleShot(0, this, [this, open] {
            if (open) store(*open);
        });
    };
    storeSoon();
    connect(&study, &Study::versionsChanged, this, storeSoon);
    connect(&study, &QObject::destroyed, this, [this, closed = &study] {
        if (!shelves_.extract(closed).mapped().names.empty()) sweepLater();
    });
}

QString VersionStore::folderOf(const Study& study) const {
    constexpr int digits = 24;
    return root_.filePath(study.path().isEmpty()
                              ? "tab-" + study.key()
                              : "file-" + digestOf(pathBytes(study.path())).left(digits));
}

void VersionStore::store(Study& study) {
    if (study.isPractice() && study.path().isEmpty()) return;
    Shelf& shelf = shelves_.at(&study);
    if (const QString folder = folderOf(study); folder != shelf.folder) {
        shelf = {folder};
        // The same file may have been closed a moment ago.
        if (QDir(folder).exists()) writer_.waitForDone();
        Versions merged = study.versions();
        for (const QFileInfo& file : QDir(folder).entryInfoList({"*.split"}, QDir::Files)) {
            const Version stored = versionIn(file);
            shelf.names[stored.id] = stored.name;
            merged.add(stored);
        }
        if (!shelf.names.empty()) study.setVersions(std::move(merged));
    }
    for (const Version& version : study.versions().all()) {
        const auto [entry, isNew] = shelf.names.try_emplace(version.id, version.name);
        if (isNew || std::exchange(entry->second, version.name) != version.name)
            write(study, version);
    }
    std::erase_if(shelf.names, [&](const auto& entry) {
        if (study.versions().find(entry.first) != nullptr) return false;
        writer_.start(
            [path = shelf.folder + "/" + entry.first + ".split"] { removeVersion(path); });
        return true;
    });
}

void VersionStore::write(Study& study, const Version& version) {
    const QString folder = shelves_.at(&study).folder, path = folder + "/" + version.id + ".split";
    const auto noteStored = [this, open = QPointer(&study), id = version.id, path](qint64 bytes) {
        hasComplained_ = false;
        const Version* kept = open ? open->versions().find(id) : nullptr;
        if (kept == nullptr) return;
        Version stored = *kept;
        std::tie(stored.protocol, stored.path, stored.bytes) = std::tuple(nullptr, path, bytes);
        Versions changed = open->versions();
        changed.replace(stored);
        open->setVersions(std::move(changed));
    };
    writer_.start([=, this] {
        try {
            QDir().mkpath(folder);
            const std::string entry = entryOf(version);
            // The entry comes first, so that no crash leaves a version without one.
            replaceFile(pathBytes(entryPathOf(path)), entry);
            if (version.protocol || version.path != path)
                replaceFile(pathBytes(path), version.protocol ? writeProtocol(*version.protocol)
                                                              : readFile(pathBytes(version.path)));
            QMetaObject::invokeMethod(
                this, std::bind_front(noteStored, QFileInfo(path).size() + std::ssize(entry)));
        } catch (const std::exception& error) {
            QMetaObject::invokeMethod(this, [this, reason = QString(error.what())] {
                if (!std::exchange(hasComplained_, true))
                    workspace_.notices().complain(
                        "store a version", reason + "; it is kept only while its tab is open");
            });
        }
    });
}

void VersionStore::sweepLater() {
    QStringList open;
    for (const auto& [study, shelf] : shelves_) open += shelf.folder;
    writer_.start([root = root_.path(), open] { sweepVersions(root, open, mostBytesOfClosed); });
}

}  // namespace splitgame::app
