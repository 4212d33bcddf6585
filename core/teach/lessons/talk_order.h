#pragma once

#include "line/line_of_play.h"

namespace splitgame {

/// The heaviest splits of a protocol's strategy, as they are played. Each comes after one that
/// leads to it, and otherwise the more plays pass it, the sooner.
std::vector<Split> splitsInTalkOrder(const Analysis& analysis, int most);

/// The success probability if the players make all of these splits, whether they pay or not, and
/// stop wherever there is none. A ray has at most one of them.
Rational scoreAfterAll(const Graph& graph, const std::stop_token& stop = {});

}  // namespace splitgame
