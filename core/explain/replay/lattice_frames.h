#pragma once

#include "replay/frame.h"

namespace splitgame {

/// Settles the wish's moment on an update that there is, or else on the end of a pass. `lastStep`
/// is the last pass that the engine has finished.
LatticeFrame latticeFrame(LatticeReplay& replay, FrameWish& wish, int lastStep,
                          const std::stop_token& stop);

}  // namespace splitgame
