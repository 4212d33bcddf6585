#pragma once

#include <QWidget>

#include "study/workspace.h"

namespace splitgame::app {

/// Keeps a widget's accessible description up to date: the selected position, its splits and the
/// score, in words. `more` may add sentences about the position.
void speakSelection(QWidget& widget, Workspace& workspace,
                    const std::function<QStringList()>& more = {});

}  // namespace splitgame::app
