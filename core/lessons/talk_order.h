#pragma once

#include "line/line_of_play.h"

namespace splitgame {

/// The heaviest splits of a protocol's strategy, as they are played. Each comes after one that
/// leads to it, and otherwise the more plays pass it, the sooner.
std::vector<Split> splitsInTalkOrder(const Analysis& analysis, int most);

}  // namespace splitgame
