#pragma once

#include "ceiling/search/cone_program.h"
#include "game/number.h"

namespace splitgame {

/// Rounding may push a block out of its cone, and a little of the interior point pulls it back in.
/// So `prove` gets `x` with a share of 10^firstExponent of that point, rounded to `digits`
/// decimals. While it throws NotProved, it is called again with ten times the share.
void proveNear(const ConeProgram& program, const std::vector<double>& x, int firstExponent,
               int digits, const std::function<void(const std::vector<Rational>&)>& prove);

}  // namespace splitgame
