#pragma once

#include "replay/recording.h"
#include "views/board/board_scene.h"

namespace splitgame::app {

/// A frame, ready to be painted on any thread.
struct Shown {
    Frame frame;
    /// Of the ray search's protocol.
    BoardScenePtr board;
};
using ShownPtr = std::shared_ptr<const Shown>;

/// The same frame in other colours, as for a figure.
Shown colouredIn(const Frame& frame, const Colors& palette);

/// Takes from the frame `before`, which may be null, what has not changed.
ShownPtr makeShown(Recording& recording, const FrameWish& wish, const Colors& palette,
                   const ShownPtr& before, const std::stop_token& stop);

}  // namespace splitgame::app
