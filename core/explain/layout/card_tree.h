#pragma once

#include "layout/diagram.h"

namespace splitgame {

/// The items of a diagram and its branches, with no words below the cards and no places yet.
Diagram growCardTree(const Analysis& analysis, const DiagramSpec& spec,
                     const std::stop_token& stop);

}  // namespace splitgame
