#pragma once

#include <QWidget>

namespace splitgame::app {

/// Before the first widget is made. A screen reader then meets our own pictures as canvases, and
/// not as filler to be skipped, and hears a tooltip without its markup.
void prepareForScreenReaders();

/// Has a screen reader say the words in a moment, wherever the focus is. They replace those of the
/// same widget that are still waiting.
void announce(QWidget& widget, const QString& words);

}  // namespace splitgame::app
