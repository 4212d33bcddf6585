#include "base/paths.h"

#include <QCoreApplication>
#include <QDir>
#include <QSettings>
#include <QStandardPaths>
#include <filesystem>

#include "formats/encoding.h"
#include "support/files.h"
#include "system/path_names.h"

namespace splitgame::app {
namespace {

constexpr char32_t strayByteBase = 0xDC00;

}  // namespace

QString pathFromBytes(std::string_view bytes) {
    QString path;
    while (!bytes.empty()) {
        std::string_view rest = bytes;
        takeCharacter(rest);
        const std::string_view character = bytes.substr(0, bytes.size() - rest.size());
        if (isUtf8(character)) {
            path += QString::fromUtf8(QByteArrayView(character));
            bytes = rest;
        } else {
            path +=
                QChar(static_cast<char16_t>(strayByteBase + static_cast<unsigned char>(bytes[0])));
            bytes.remove_prefix(1);
        }
    }
    return path;
}

std::string pathBytes(const QString& path) {
    std::string bytes;
    for (qsizetype at = 0; at < path.size(); ++at) {
        if (path[at].isLowSurrogate()) {
            bytes += static_cast<char>(path[at].unicode() - strayByteBase);
        } else {
            bytes += path.mid(at, path[at].isHighSurrogate() ? 2 : 1).toStdString();
            if (path[at].isHighSurrogate()) ++at;
        }
    }
    return bytes;
}

QString pathFromUrl(const QUrl& url) {
    // Only Qt knows of drives and shares, and a name there is always Unicode.
    if (QDir::separator() != '/') return url.toLocalFile();
    return pathFromBytes(
        QByteArray::fromPercentEncoding(url.path(QUrl::FullyEncoded).toUtf8()).toStdString());
}

QString absolutePath(const QString& path) {
    if (QDir::separator() != '/') return QFileInfo(path).absoluteFilePath();
    std::error_code error;
    std::filesystem::path whole;
    for (const auto& part : std::filesystem::absolute(pathBytes(path), error)) {
        if (part != ".") whole /= part;
    }
    return error ? path : pathFromBytes(whole.generic_string());
}

bool isSameFile(const QString& first, const QString& second) {
    std::error_code error;
    return first == second || std::filesystem::equivalent(pathNamed(pathBytes(first)),
                                                          pathNamed(pathBytes(second)), error);
}

QString fileNameOf(const QString& path) {
    return QString::fromStdString(pathBytes(path.section('/', -1)));
}

void chooseUsersFolders() {
    QCoreApplication::setOrganizationName("splitgame");
    QCoreApplication::setApplicationName("splitgame");
    const QString home = qEnvironmentVariable("SPLITGAME_HOME");
    if (home.isEmpty()) return;
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, home);
}

QString dataFolder() {
    const QString home = QDir::fromNativeSeparators(qEnvironmentVariable("SPLITGAME_HOME"));
    return home.isEmpty() ? QStandardPaths::writableLocation(QStandardPaths::AppDataLocation)
                          : home + "/splitgame/data";
}

// The settings file holds only UTF-8, so another name goes there as a URL.
QStringList storedPaths(const char* key) {
    QStringList paths = QSettings().value(key).toStringList();
    for (QString& path : paths) {
        if (path.startsWith("file:")) path = pathFromUrl(QUrl(path));
    }
    return paths;
}

void storePaths(const char* key, QStringList paths) {
    for (QString& path : paths) {
        const std::string bytes = pathBytes(path);
        if (!isUtf8(bytes))
            path = "file://" + QByteArray::fromStdString(bytes).toPercentEncoding("/");
    }
    QSettings().setValue(key, paths);
}

void replaceUnlessStopped(const QString& path, std::string_view bytes,
                          const std::stop_token& stop) {
    throwIfStopped(stop);
    replaceFile(pathBytes(path), bytes);
}

}  // namespace splitgame::app
