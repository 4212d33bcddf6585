#pragma once

#include "shell/file_actions.h"

// For a teacher. Each opens beside the event loop, and deletes itself when it closes.
namespace splitgame::app {

/// The current protocol as cards for a die.
void showRoleCardsDialog(Workspace& workspace, FileActions& files, QWidget* parent);
/// The students' copy of the lesson in that file, and its sheet. Throws InputError.
void showHomeworkDialog(const QString& lessonPath, FileActions& files, QWidget* parent);
/// Asks for a folder of answers, and shows their marks. Throws InputError.
void showMarksDialog(const QString& lessonPath, Workspace& workspace, QWidget* parent);

}  // namespace splitgame::app
