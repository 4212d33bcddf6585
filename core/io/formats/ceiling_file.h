#pragma once

#include <functional>
#include <string>
#include <variant>

#include "ceiling/patch_ceiling.h"
#include "ceiling/spline_ceiling.h"

namespace splitgame {

/// Version 1 of the file, or version 2.
using AnyCeiling = std::variant<SplineCeiling, PatchCeiling>;

/// Reads a ceiling file and checks its shape, but does not prove it. Throws InputError.
AnyCeiling readAnyCeiling(std::string bytes);
/// The same for version 1 alone.
SplineCeiling readCeiling(std::string bytes);

std::string writeCeiling(const SplineCeiling& ceiling);
std::string writePatchCeiling(const PatchCeiling& ceiling);

/// By the checker for its version. Throws NotProved. `report` hears from any thread what part of
/// the work is done.
Rational proveAnyCeiling(const AnyCeiling& ceiling, int threads = 0,
                         const std::function<void(double)>& report = {});

}  // namespace splitgame
