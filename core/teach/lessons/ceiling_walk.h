#pragma once

#include "algebra/polynomial.h"
#include "protocol/analysis.h"

namespace splitgame {

/// Sums over the positions that play has come to, for each unit of the start's mass.
struct CeilingSums {
    Rational ceiling;
    Rational stopping;
};

/// Before any message, after the first round, and so on, until all plays have ended or `mostRounds`
/// have passed. If the polynomial is a ceiling, its sum never rises, and never falls below the
/// other.
std::vector<CeilingSums> walkUnderCeiling(const Analysis& analysis, const Polynomial& ceiling,
                                          int mostRounds);

}  // namespace splitgame
