#pragma once

#include <string>

#include "ceiling/spline_ceiling.h"

namespace splitgame {

/// Reads a ceiling file and checks its shape, but does not prove it. Throws InputError.
SplineCeiling readCeiling(std::string bytes);

std::string writeCeiling(const SplineCeiling& ceiling);

}  // namespace splitgame
