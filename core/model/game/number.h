#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <string>

namespace splitgame {

using Integer = mpz_class;
using Rational = mpq_class;

/// The longest number that a file may hold.
inline constexpr int mostDigits = 10'000;

/// The fraction in lowest terms. GMP's own two-argument constructor does not reduce.
Rational fraction(const Integer& numerator, const Integer& denominator);

Integer binomial(int from, int chosen);
Integer floorOf(const Rational& value);
Integer nearestInteger(const Rational& value);

/// The fraction with the smallest denominator in [low, high], for 0 <= low <= high.
Rational simplestBetween(const Rational& low, const Rational& high);

/// Throws std::range_error for a double that is not finite, at which GMP would end the process.
Rational exactly(double value);

/// The simplest fraction within `tolerance` of a non-negative value.
Rational simplestNear(double value, double tolerance);

enum class Rounding : std::uint8_t { Down, Nearest, Up };

/// A decimal with exactly `places` digits after the point, in every locale.
std::string decimal(const Rational& value, int places, Rounding rounding);

/// Always "p/q", even for a whole number.
std::string fractionText(const Rational& value);

/// The fraction itself if it has at most `width` characters, otherwise "≈" and a short decimal.
std::string shortText(const Rational& value, int width = 9);

/// A number in [0, 1] as a multiple of 2^-62. Every operation on it rounds down.
using Fixed = std::uint64_t;
inline constexpr int fixedBits = 62;
inline constexpr Fixed fixedOne = Fixed{1} << fixedBits;

Fixed fixedBelow(const Integer& numerator, const Integer& denominator);
Rational toRational(Fixed value);

inline double toDouble(Fixed value) {
    return static_cast<double>(value) / static_cast<double>(fixedOne);
}

inline Fixed productBelow(Fixed first, Fixed second) {
    __extension__ using Product = unsigned __int128;
    return static_cast<Fixed>((static_cast<Product>(first) * second) >> fixedBits);
}

}  // namespace splitgame
