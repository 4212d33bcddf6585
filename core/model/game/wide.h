#pragma once

#include "game/number.h"

namespace splitgame {

/// Stands in for an Integer where the sizes of the operands rule out an overflow.
__extension__ using Wide = unsigned __int128;

Integer toInteger(Wide value);

// GMP's own functions take and give a `long`, which has only 32 bits on Windows. So every 64-bit
// word goes through these two.

/// Something that GMP's classes take. That is no `long long`, which a word is on macOS.
inline auto gmpWord(std::uint64_t word) {
    if constexpr (sizeof(unsigned long) == sizeof word) {
        return static_cast<unsigned long>(word);
    } else {
        return toInteger(word);
    }
}

/// Of a number from 0 to 2^64 − 1.
inline std::uint64_t wordOf(const Integer& number) {
    return mpz_getlimbn(number.get_mpz_t(), 0);
}

/// `fixedBelow` for a numerator that is at most the denominator, which is not zero.
Fixed wideFixedBelow(Wide numerator, Wide denominator);

}  // namespace splitgame
