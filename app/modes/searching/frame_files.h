#pragma once

#include "modes/searching/pacing.h"
#include "modes/searching/picture/picture.h"
#include "support/progress.h"

namespace splitgame::app {

/// How a run is to be seen in its frames.
struct FrameStyle {
    Pace pace = Pace::Brisk;
    FrameWish wish;
    PictureViewpoint viewpoint;
    Colors palette;
};

/// Makes a folder in `parent`, under a name that is not taken. Throws FileError.
QString makeFramesFolder(const QString& parent, const QString& title);

/// Writes frame-0001.png and so on, at 1920×1080: what playing a finished run at this pace shows.
/// Returns how many there are. Throws FileError or std::bad_alloc.
int saveFrames(Recording& recording, int lastTick, FrameStyle style, const QString& folder,
               const Progress& progress);

}  // namespace splitgame::app
