#pragma once

#include "study/workspace.h"

namespace splitgame::app {

/// Shows a text line by line with what would be taken from it, and imports that if the user agrees.
void showImportDialog(const ImportOffer& offer, QWidget* parent);

}  // namespace splitgame::app
