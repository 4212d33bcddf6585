#pragma once

#include "plan/plan.h"
#include "support/progress.h"

// Changes to a plan's shape. Each takes a settled plan and leaves it settled, and throws Cancelled
// when told to stop.
namespace splitgame {

/// Stops wherever going on adds less than this to the value.
void trim(Plan& plan, double worthless);

/// Removes what tuning leaves behind: entries that are nearly 0, and messages that tell next to
/// nothing or have an answer that is hardly ever given. Each costs at most `worthless`.
void sweepUpCrumbs(Plan& plan, double worthless);

/// Leads each part to the node that earns most there, or stops if that is better.
void rewire(Plan& plan, const std::stop_token& stop);

/// Gives up to `count` heavy parts a copy of the node that they share, so that tuning can move them
/// apart.
void unshare(Plan& plan, int count);

/// Takes out the nodes that others can best stand in for, and tunes what is left. Once there
/// has been enough, it takes them out roughly, and tunes nothing.
void shrink(Plan& plan, int nodes, const Progress& progress);

}  // namespace splitgame
