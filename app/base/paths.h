#pragma once

#include <QString>
#include <QStringList>
#include <QUrl>
#include <stop_token>
#include <string>

// A file's name is any bytes, and Qt's file classes lose those that are not UTF-8. So a path is a
// QString in which such a byte b is the lone surrogate U+DC00 + b, and only the core opens it.
namespace splitgame::app {

QString pathFromBytes(std::string_view bytes);
std::string pathBytes(const QString& path);
QString pathFromUrl(const QUrl& url);

/// From the root, with no "." in it. Links stay as they are.
QString absolutePath(const QString& path);
bool isSameFile(const QString& first, const QString& second);
/// The last part, fit to be shown.
QString fileNameOf(const QString& path);

/// Tells Qt where the settings are, once at the start. They and the data folder are the system's
/// usual ones, or else inside $SPLITGAME_HOME.
void chooseUsersFolders();
/// For unsaved work, versions and answers to homework.
QString dataFolder();

/// A list of absolute paths in the settings.
QStringList storedPaths(const char* key);
void storePaths(const char* key, QStringList paths);

/// For an export that the user may have cancelled while its bytes were made. Throws Cancelled or
/// FileError, and then leaves the old file.
void replaceUnlessStopped(const QString& path, std::string_view bytes, const std::stop_token& stop);

}  // namespace splitgame::app
