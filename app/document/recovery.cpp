#include "document/recovery.h"

#include <QDateTime>
#include <QRegularExpression>
#include <QScopeGuard>
#include <QStandardPaths>
#include <QUuid>

#include "document/file_store.h"
#include "document/paths.h"
#include "formats/encoding.h"
#include "formats/reader.h"
#include "formats/writer.h"
#include "support/files.h"

namespace splitgame::app {
namespace {

QString uniqueName() {
    return QDateTime::currentDateTimeUtc().toString("yyyyMMdd-hhmmsszzz-") +
           QUuid::createUuid().toString(QUuid::Id128).left(8);
}

/// Beside each copy: the path of the file that it belongs to, the digest that this file had, and
/// text that was typed and has an error. The last two may be missing.
constexpr const char* originEnding = ".origin";
constexpr const char* digestEnding = ".digest";
constexpr const char* textEnding = ".text";
constexpr std::array sideEndings{originEnding, digestEnding, textEnding};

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
    for (const char* ending : sideEndings) QFile::rename(copy + ending, to + ending);
    return QFile::rename(copy, to);
}

/// A copy with no digest knew its file as it is, unless that was written later.
QByteArray digestKnownTo(const QString& copy, const std::string& origin) {
    if (const auto digest = readBeside(copy, digestEnding))
        return QByteArray::fromStdString(*digest);
    const QFileInfo file(QString::fromStdString(origin));
    return file.isReadable() && file.isFile() &&
                   file.lastModified() <= QFileInfo(copy).lastModified()
               ? digestOf(readFile(origin))
               : QByteArray();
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
      root_(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation)),
      own_(root_.filePath("recovery/" + uniqueName())),
      lock_(own_.path() + ".lock") {
    root_.mkpath("recovery");
    lock_.setStaleLockTime(0);
    lock_.tryLock();
    own_.mkpath(".");
    writer_.setMaxThreadCount(1);
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &Recovery::writeChanged);
    for (const auto& document : workspace.documents()) watch(*document);
    connect(&workspace, &Workspace::documentAdded, this, &Recovery::watch);
    connect(&workspace, &Workspace::aboutToClose, this, &Recovery::retire);
}

Recovery::~Recovery() {
    flush();
    root_.rmdir(own_.path());  // Only if it is empty.
}

void Recovery::watch(Document& document) {
    copies_[&document] = own_.filePath(uniqueName() + ".split");
    connect(&document, &Document::labelChanged, this, [this, source = &document] {
        changed_.insert(source);
        // A large protocol takes a while to write, so it waits longer.
        if (!timer_.isActive())
            timer_.start(300 + static_cast<int>(source->protocol().splits.size() / 10));
    });
}

void Recovery::writeChanged() {
    for (const Document* document : std::exchange(changed_, {})) {
        const QString copy = copies_.at(document);
        if (!document->isModified()) {
            writer_.start([copy] { removeCopy(copy); });
            continue;
        }
        writer_.start([this, copy, protocol = document->protocol(), origin = document->path(),
                       digest = document->diskDigest(), typed = document->unfinishedText()] {
            try {
                replaceFile(pathBytes(copy + originEnding), pathBytes(origin));
                replaceFile(pathBytes(copy + digestEnding), digest.toStdString());
                if (typed) replaceFile(pathBytes(copy + textEnding), typed->toStdString());
                replaceFile(pathBytes(copy), writeProtocol(protocol));
                if (!typed) QFile::remove(copy + textEnding);
            } catch (const std::exception& error) {
                if (failed_.exchange(true)) return;
                QMetaObject::invokeMethod(this, [this, reason = QString(error.what())] {
                    workspace_.complain("keep a safety copy",
                                        reason + "; please save your work yourself");
                });
            }
        });
    }
}

bool Recovery::flush() {
    if (failed_.exchange(false)) {
        for (const auto& entry : copies_) changed_.insert(entry.first);
    }
    writeChanged();
    writer_.waitForDone();
    return !failed_;
}

void Recovery::retire(Document& document) {
    constexpr int mostClosed = 20;
    // A tab may be closed before its first copy is due.
    changed_.insert(&document);
    writeChanged();
    const QString copy = copies_.extract(&document).mapped();
    document.disconnect(this);
    if (!document.isModified()) return;
    QString name = document.name().left(40);
    name.replace(QRegularExpression("[^\\w ,-]", QRegularExpression::UseUnicodePropertiesOption),
                 " ");
    const QString kept = root_.filePath("closed/" + uniqueName() + " " + name + ".split");
    writer_.start([copy, kept] { moveCopy(copy, kept); });
    for (const QFileInfo& old : closedTabs().mid(mostClosed)) removeCopy(old.filePath());
    emit workspace_.noticed({QString("Closed “%1” without saving.").arg(document.name()), "Reopen",
                             [this, kept] { reopen(QFileInfo(kept)); }});
}

QFileInfoList Recovery::closedTabs() const {
    return QDir(root_.filePath("closed"))
        .entryInfoList({"*.split"}, QDir::Files, QDir::Name | QDir::Reversed);
}

void Recovery::reopen(const QFileInfo& copy) {
    writer_.waitForDone();
    bringBack(copy);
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
            bringBack(copy);
            found = true;
        }
        root_.rmdir(folder.filePath());
    }
    return found;
}

void Recovery::bringBack(const QFileInfo& old) {
    // The copy moves into this run's folder first, so that it is safe if this run dies too.
    const QString moved = own_.filePath(uniqueName() + ".split");
    const QString copy = moveCopy(old.filePath(), moved) ? moved : old.filePath();
    loading_.idle().start(
        [copy](const Job::Context& job) {
            Salvage saved = salvage(readFile(pathBytes(copy)), job.stop);
            saved.digest = digestKnownTo(copy, readBeside(copy, originEnding).value_or(""));
            return saved;
        },
        [this, copy](const Salvage& saved) {
            const auto announce = qScopeGuard([this] { emit restored(); });
            const std::string origin = readBeside(copy, originEnding).value_or("");
            const std::optional<std::string> typed = readBeside(copy, textEnding);
            if (saved.analysis) {
                Document& document = workspace_.add(saved.analysis);
                document.history().resetClean();
                if (typed) {
                    document.setUnfinishedText(QString::fromStdString(*typed));
                    emit workspace_.analysisChanged();
                    emit workspace_.textWanted();
                }
                if (saved.damage.isEmpty()) {
                    copies_[&document] = copy;
                    document.setFile(pathFromBytes(origin), saved.digest);
                    workspace_.tell("Your unsaved work is back.");
                    return;
                }
            }
            const QString kept = root_.filePath("damaged/" + QFileInfo(copy).fileName());
            moveCopy(copy, kept);
            emit workspace_.noticed(
                {.text =
                     QString("A safety copy is damaged: %1. %2The file is kept at %3.")
                         .arg(saved.damage,
                              saved.analysis ? "The part above the damage is open. " : "", kept),
                 .isError = true});
        },
        [this](const QString& reason) {
            workspace_.complain("bring back unsaved work", reason);
            emit restored();
        });
}

}  // namespace splitgame::app
