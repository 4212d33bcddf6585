#pragma once

#include <QWidget>

#include "study/snapshot.h"

namespace splitgame::app {

/// Sets a widget's accessible description to the selected position, its splits and the score, in
/// words. `more` are further sentences about the position.
void speakSelection(QWidget& widget, const StudyState& study, const QStringList& more = {});

}  // namespace splitgame::app
