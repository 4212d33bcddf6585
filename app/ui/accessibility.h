#pragma once

namespace splitgame::app {

/// Before the first widget is made. A screen reader then meets our own pictures as canvases, and
/// not as filler to be skipped, and hears a tooltip without its markup.
void prepareForScreenReaders();

}  // namespace splitgame::app
