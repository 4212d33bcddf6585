#pragma once

#include "hints/advisor.h"
#include "protocol/account.h"
#include "shipped/upper_bounds.h"

namespace splitgame {

/// Where a protocol earns less than the advisor's table or the library would.
Shortfall lossAgainstBestKnown(const Advisor& advisor, const Analysis& analysis,
                               const std::stop_token& stop = {});

/// Where the distance between a protocol and the ceiling arises.
Shortfall gapToCeiling(const UpperBounds& bounds, const Analysis& analysis,
                       const std::stop_token& stop = {});

}  // namespace splitgame
