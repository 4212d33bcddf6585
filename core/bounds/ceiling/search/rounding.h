#pragma once

#include "ceiling/search/cone_program.h"

namespace splitgame {

/// Rounding may push a block out of its cone, and a little of the interior point pulls it back in.
/// So while `roundAndProve` throws NotProved, it gets `x` with ten times as much of that point,
/// beginning with a share of 10^firstExponent.
void proveNear(const ConeProgram& program, const std::vector<double>& x, int firstExponent,
               const std::function<void(const std::vector<double>&)>& roundAndProve);

}  // namespace splitgame
