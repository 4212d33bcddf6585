#include "study/recovery.h"

#include <QDateTime>
#include <QRegularExpression>
#include <QScopeGuard>
#include <QUuid>
#include <filesystem>

#include "base/paths.h"
#include "base/text.h"
#include "formats/encoding.h"
#include "formats/reader.h"
#include "formats/writer.h"
#include "study/file_store.h"
#include "study/open_files.h"
#include "study/search_run.h"
#include "support/files.h"
#include "system/path_names.h"

namespace splitgame::app {
namespace {

QString uniqueName() {
    return QDateTime::currentDateTimeUtc().toString("yyyyMMdd-hhmmsszzz-") +
           QUuid::createUuid().toString(QUuid::Id128).left(8);
}

/// Beside each copy: the path of the file that it belongs to, the digest that this file had, text
/// that was typed and has an error, and the tab's state. All but the first may be missing.
constexpr const char* originEnding = ".origin";
constexpr const char* digestEnding = ".digest";
constexpr const char* textEnding = ".text";
constexpr const char* stateEnding = ".tab";
constexpr std::array sideEndings{originEnding, digestEnding, textEnding, stateEnding};

std::optional<std::string> readBeside(const QString& copy, const char* ending) {
    QFile file(copy + ending);
    if (!file.open(QFile::ReadOnly)) return std::nullopt;
    return file.readAll().toStdString();
}

void removeCopy(const QString& copy) {
    QFile::remove(copy);
    for (const char* ending : sideEndings) QFile::remove(copy + ending);
}

bool moveCopy(const QString& copy, const QString& to) {
    QDir().mkpath(QFileInfo(to).path());
    if (!QFile::rename(copy, to)) return false;
    for (const char* ending : sideEndings) QFile::rename(copy + ending, to + ending);
    return true;
}

std::optional<TabState> stateBeside(const QString& copy) {
    return TabState::fromBytes(
        QByteArray::fromStdString(readBeside(copy, stateEnding).value_or("")));
}

/// A copy with no digest knew its file as it is, unless that was written later.
QByteArray digestKnownTo(const QString& copy, const std::string& origin) {
    if (const auto digest = readBeside(copy, digestEnding))
        return QByteArray::fromStdString(*digest);
    namespace fs = std::filesystem;
    try {
        if (fs::is_regular_file(pathNamed(origin)) &&
            fs::last_write_time(pathNamed(origin)) <=
                fs::last_write_time(pathNamed(pathBytes(copy))))
            return digestOf(readFile(origin));
    } catch (const std::runtime_error&) {
        return {};  // Save will say why it cannot be read.
    }
    return {};
}

struct Salvage {
    /// Null if nothing could be read.
    AnalysisPtr analysis;
    QString damage;
    QByteArray digest;
};

/// All of a copy, or else its lines above the damage.
Salvage salvage(const std::string& bytes, const std::stop_token& stop) {
    Salvage result;
    std::string_view intact = bytes;
    for (int attempt = 0; attempt < 3 && !result.analysis; ++attempt) {
        try {
            result.analysis = analyse(readProtocol(std::string(intact), stop), stop);
        } catch (const ReadError& error) {
            if (result.damage.isEmpty()) result.damage = error.what();
            std::string_view rest = intact;
            for (int line = 1; line < error.line(); ++line) takeLine(rest);
            intact.remove_suffix(rest.size());
        } catch (const InputError& error) {
            if (result.damage.isEmpty()) result.damage = error.what();
            intact = intact.substr(0, intact.find('\0'));
        }
    }
    return result;
}

}  // namespace

Recovery::Recovery(Workspace& workspace)
    : workspace_(workspace),
      root_(dataFolder()),
      own_(root_.filePath("recovery/" + uniqueName())),
      lock_(own_.path() + ".lock") {
    root_.mkpath("recovery");
    lock_.setStaleLockTime(0);
    lock_.tryLock();
    own_.mkpath(".");
    writer_.setMaxThreadCount(1);
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &Recovery::writeChanged);
    stateTimer_.setSingleShot(true);
    stateTimer_.setInterval(2000);
    connect(&stateTimer_, &QTimer::timeout, this, &Recovery::writeStates);
    // The saved tabs must outlast a crash too. A file that causes one as it opens is not yet
    // stored.
    connect(&stateTimer_, &QTimer::timeout, this, [this] { storeOpenFiles(workspace_); });
    for (const auto& study : workspace.studies()) watch(*study);
    connect(&workspace, &Workspace::opened, this, &Recovery::watch);
    workspace.watch(this, Change::Line | Change::Labels | Change::Hints, [this] {
        if (!stateTimer_.isActive()) stateTimer_.start();
    });
}

Recovery::~Recovery() {
    writeChanged();
    writer_.waitForDone();
    root_.rmdir(own_.path());  // Only if it is empty.
}

void Recovery::watch(Study& study) {
    copies_[&study] = {own_.filePath(uniqueName() + ".split")};
    connect(&study, &QObject::destroyed, this, [this, closed = &study] { forget(closed); });
    connect(&study, &Study::workChanged, this, [this, source = &study] {
        changed_.insert(source);
        // A large protocol takes a while to write, so it waits longer.
        if (!timer_.isActive())
            timer_.start(300 + static_cast<int>(source->protocolToKeep().splits.size() / 10));
    });
}

void Recovery::writeChanged() {
    for (const Study* study : std::exchange(changed_, {})) {
        if (study->holdsUnsavedWork()) {
            write(*study);
        } else {
            writer_.start([copy = copies_.at(study).path] { removeCopy(copy); });
        }
    }
}

void Recovery::write(const Study& study) {
    // What stood in the way at the start may have gone since.
    if (own_.mkpath(own_.path()) && !lock_.isLocked()) lock_.tryLock();
    writer_.start([this, copy = copies_.at(&study), protocol = study.protocolToKeep(),
                   origin = study.path(), digest = study.diskDigest(),
                   typed = study.unfinishedText(), state = workspace_.stateOf(study).bytes()] {
        const QString& path = copy.path;
        try {
            replaceFile(pathBytes(path + originEnding), pathBytes(origin));
            replaceFile(pathBytes(path + digestEnding), digest.toStdString());
            replaceFile(pathBytes(path + stateEnding), state.toStdString());
            if (typed) replaceFile(pathBytes(path + textEnding), typed->toStdString());
            replaceFile(pathBytes(path), writeProtocol(protocol));
            if (!typed) QFile::remove(path + textEnding);
            if (copy.hasFailed->exchange(false)) hasComplained_ = false;
        } catch (const std::exception& error) {
            *copy.hasFailed = true;
            if (hasComplained_.exchange(true)) return;
            QMetaObject::invokeMethod(this, [this, reason = QString(error.what())] {
                workspace_.notices().complain("keep a safety copy",
                                              reason + "; please save your work yourself");
            });
        }
    });
}

void Recovery::writeStates() {
    for (const auto& [study, copy] : copies_) {
        if (!study->holdsUnsavedWork()) continue;
        writer_.start([path = copy.path, state = workspace_.stateOf(*study).bytes()] {
            if (!QFile::exists(path) || readBeside(path, stateEnding) == state.toStdString())
                return;
            try {
                replaceFile(pathBytes(path + stateEnding), state.toStdString());
            } catch (const FileError&) {
                return;  // No work is lost with it.
            }
        });
    }
}

bool Recovery::flush() {
    writer_.waitForDone();
    for (const auto& [study, copy] : copies_) {
        if (*copy.hasFailed || !QFile::exists(copy.path)) changed_.insert(study);
    }
    writeChanged();
    writeStates();
    for (const auto& study : workspace_.studies()) {
        // One from the library, say. A lesson sets up its own board.
        if (!study->isModified() && study->path().isEmpty() && !study->isPractice() &&
            study->protocol() != Protocol())
            write(*study);
    }
    writer_.waitForDone();
    return std::ranges::none_of(copies_, [](const auto& entry) {
        return entry.first->isModified() && *entry.second.hasFailed;
    });
}

QString Recovery::closedName(const QString& title) const {
    QString name = title.left(40);
    name.replace(QRegularExpression("[^\\w ,-]", QRegularExpression::UseUnicodePropertiesOption),
                 " ");
    return root_.filePath("closed/" + uniqueName() + " " + name + ".split");
}

bool Recovery::close(Study& study) {
    constexpr int mostClosed = 20;
    if (!study.holdsUnsavedWork()) {
        workspace_.close(study);
        return true;
    }
    // The tab goes only when its copy is on the disk.
    changed_.erase(&study);
    write(study);
    writer_.waitForDone();
    const Copy copy = copies_.at(&study);
    const QString name = study.name(), kept = closedName(name);
    if (*copy.hasFailed || !moveCopy(copy.path, kept)) return false;
    if (const SearchRun* run = study.search()) {
        connect(run, &SearchRun::foundAfterClosing, this,
                [this, kept](const AnalysisPtr& result) { keepLateResult(kept, result); });
    }
    workspace_.close(study);
    for (const QFileInfo& old : closedTabs().mid(mostClosed)) removeCopy(old.filePath());
    workspace_.notices().post({QString("Closed “%1” without saving.").arg(name), "Reopen",
                               [this, kept] { reopen(QFileInfo(kept)); }});
    return true;
}

void Recovery::forget(const Study* closed) {
    changed_.erase(closed);
    writer_.start([copy = copies_.extract(closed).mapped().path] { removeCopy(copy); });
}

void Recovery::keepLateResult(const QString& copy, const AnalysisPtr& result) {
    const QString kept = QFile::exists(copy) ? copy : closedName(qs(result->protocol().title));
    writer_.start([this, kept, result] {
        bool isKept = true;
        try {
            replaceFile(pathBytes(kept), writeProtocol(result->protocol()));
        } catch (const std::exception&) {
            isKept = false;
        }
        QMetaObject::invokeMethod(this, [this, kept, result, isKept] {
            if (!isKept) {
                workspace_.add(result).history().resetClean();
                workspace_.notices().complain("keep a safety copy of the search's result",
                                              "its tab is open again, so please save it yourself");
                return;
            }
            workspace_.notices().post({"The search in the closed tab has ended with " +
                                           qs(scoreText(result->successProbability())) + ".",
                                       "Reopen", [this, kept] { reopen(QFileInfo(kept)); }});
        });
    });
}

QFileInfoList Recovery::closedTabs() const {
    return QDir(root_.filePath("closed"))
        .entryInfoList({"*.split"}, QDir::Files, QDir::Name | QDir::Reversed);
}

void Recovery::reopen(const QFileInfo& copy) {
    writer_.waitForDone();
    const TabState old = stateBeside(copy.filePath()).value_or(TabState());
    bringBack(copy, {.selection = old.selection, .key = old.key, .roundLimit = old.roundLimit});
}

bool Recovery::restore() {
    bool found = false;
    for (const QFileInfo& folder :
         QDir(root_.filePath("recovery")).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot)) {
        QLockFile lock(folder.filePath() + ".lock");
        lock.setStaleLockTime(0);
        if (folder.filePath() == own_.path()) continue;
        // Qt cannot judge a lock file that is empty or names another host. It removes one only if
        // no living program holds the system's lock on it.
        if (!lock.tryLock() && !(lock.removeStaleLockFile() && lock.tryLock())) continue;
        for (const QFileInfo& copy :
             QDir(folder.filePath()).entryInfoList({"*.split"}, QDir::Files, QDir::Name)) {
            // Copies of release 1 have no state. Their names are in the order of their tabs.
            bringBack(copy, stateBeside(copy.filePath()).value_or(TabState()));
            found = true;
        }
        root_.rmdir(folder.filePath());
    }
    return found;
}

void Recovery::bringBack(const QFileInfo& old, const TabState& state) {
    // The copy moves into this run's folder first, so that it is safe if this run dies too.
    const QString moved = own_.filePath(uniqueName() + ".split");
    const QString copy = moveCopy(old.filePath(), moved) ? moved : old.filePath();
    loading_.idle().start(
        [copy](const Job::Context& job) {
            Salvage saved = salvage(readFile(pathBytes(copy)), job.stop);
            saved.digest = digestKnownTo(copy, readBeside(copy, originEnding).value_or(""));
            return saved;
        },
        [this, copy, state](const Salvage& saved) {
            const auto announce = qScopeGuard([this] { emit restored(); });
            const std::string origin = readBeside(copy, originEnding).value_or("");
            const std::optional<std::string> typed = readBeside(copy, textEnding);
            if (saved.analysis) {
                Study& study = workspace_.add(saved.analysis, state);
                if (state.isModified) study.history().resetClean();
                if (typed) {
                    study.type(QString::fromStdString(*typed));
                    study.takeTyping();
                    if (&study == &workspace_.study())
                        workspace_.navigation().go(Destination::Text);
                }
                if (saved.damage.isEmpty()) {
                    copies_[&study] = {copy};
                    // Two tabs of one file would share its versions, so the second is a copy.
                    const QString path = pathFromBytes(origin);
                    if (std::ranges::none_of(workspace_.studies(), [&](const auto& open) {
                            return isSameFile(open->path(), path);
                        }))
                        study.setFile(path, saved.digest);
                    if (state.isModified) workspace_.notices().tell("Your unsaved work is back.");
                    return;
                }
            }
            const QString kept = root_.filePath("damaged/" + QFileInfo(copy).fileName());
            moveCopy(copy, kept);
            workspace_.notices().post(
                {.text =
                     QString("A safety copy is damaged: %1. %2The file is kept at %3.")
                         .arg(saved.damage,
                              saved.analysis ? "The part above the damage is open. " : "", kept),
                 .isError = true});
        },
        [this](const QString& reason) {
            workspace_.notices().complain("bring back unsaved work", reason);
            emit restored();
        });
}

}  // namespace splitgame::app
