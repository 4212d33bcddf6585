#pragma once

#include <span>

#include "family/family.h"
#include "family/symbolic.h"

namespace splitgame {

/// The success probability as a function of one or two coordinates, beside the branch's point. It
/// holds as far as the branch's assumptions then do. Throws NoFormula.
RationalFunction symbolicScore(const Family& family, std::span<const Coordinate> coordinates,
                               Branch& branch);

}  // namespace splitgame
