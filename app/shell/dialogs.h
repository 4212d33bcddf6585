#pragma once

#include <QDialog>
#include <QPushButton>

#include "study/workspace.h"

// Each opens beside the event loop, and deletes itself when it closes.
namespace splitgame::app {

QDialog* makeDialog(const char* id, const QString& title, QWidget* parent);
/// Cancel, and the button that accepts the dialog.
QBoxLayout* buttonsFor(QDialog* dialog, QPushButton* confirm);

/// A new game from any position.
void showNewGameDialog(Workspace& workspace, QWidget* parent);
/// A ladder with any rungs and damping.
void showLadderDialog(Workspace& workspace, QWidget* parent);
/// The current protocol's title and note.
void showTitleDialog(Workspace& workspace, QWidget* parent);
/// A page of the manual, such as "guide.md".
void showManual(const QString& page, QWidget* parent);
/// Every shortcut of the window's menus, and the keys of the views and the editor.
void showShortcuts(QWidget* window);

}  // namespace splitgame::app
