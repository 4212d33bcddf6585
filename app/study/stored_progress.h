#pragma once

#include <QString>

// Where the settings hold the progress with a lesson, and where earlier releases held it.
namespace splitgame::app {

QString progressKey(const QString& id, const char* what);

/// Releases up to 1.1 kept the progress with a user's file under its path. It goes to the first
/// content that is opened from there.
void adoptProgress(const QString& path, const QString& id);

/// Moves the progress that releases up to 1.4 kept to where its steps are now. It does so once.
void carryOverProgress();

}  // namespace splitgame::app
