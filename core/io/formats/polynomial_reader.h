#pragma once

#include <string_view>

#include "algebra/polynomial.h"

namespace splitgame {

/// Reads "(1 - a^2 + 6(ac + bd)) / 4" and the like. Throws ReadError.
Polynomial readPolynomial(std::string_view text);

}  // namespace splitgame
