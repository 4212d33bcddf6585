#pragma once

#include "protocol/graph.h"

namespace splitgame::app {

/// A split that is being prepared and has not been played.
struct Draft {
    Split split;
    /// The split that it would replace, or `none`.
    SplitId replaces = none;
};

}  // namespace splitgame::app
