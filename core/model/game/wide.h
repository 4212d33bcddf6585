#pragma once

#include "game/number.h"

namespace splitgame {

/// Stands in for an Integer where the sizes of the operands rule out an overflow.
__extension__ using Wide = unsigned __int128;

/// gmpxx takes no `long long`, which is what a 64-bit word is on macOS.
inline unsigned long gmpWord(std::uint64_t word) {
    return word;
}

Integer toInteger(Wide value);

/// `fixedBelow` for a numerator that is at most the denominator, which is not zero.
Fixed wideFixedBelow(Wide numerator, Wide denominator);

}  // namespace splitgame
