#include "game/number.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "game/wide.h"
#include "support/size.h"

namespace splitgame {

Rational fraction(const Integer& numerator, const Integer& denominator) {
    Rational value(numerator, denominator);
    value.canonicalize();
    return value;
}

Integer binomial(int from, int chosen) {
    Integer result;
    mpz_bin_uiui(result.get_mpz_t(), from, chosen);
    return result;
}

std::string fractionText(const Rational& value) {
    return value.get_num().get_str() + "/" + value.get_den().get_str();
}

Integer floorOf(const Rational& value) {
    Integer result;
    mpz_fdiv_q(result.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
    return result;
}

Integer nearestInteger(const Rational& value) {
    return floorOf(value + Rational(1, 2));
}

Rational simplestBetween(const Rational& low, const Rational& high) {
    // Expand both ends as continued fractions until a whole number lies between them.
    Integer lowTop = low.get_num(), lowBottom = low.get_den();
    Integer highTop = high.get_num(), highBottom = high.get_den();
    Integer top = 1, bottom = 0, previousTop = 0, previousBottom = 1, term, rest;
    for (;;) {
        mpz_fdiv_qr(term.get_mpz_t(), rest.get_mpz_t(), lowTop.get_mpz_t(), lowBottom.get_mpz_t());
        highTop -= term * highBottom;
        const bool last = rest == 0 || highTop >= highBottom;
        if (last && rest != 0) ++term;
        previousTop += term * top;
        previousBottom += term * bottom;
        top.swap(previousTop);
        bottom.swap(previousBottom);
        if (last) return {top, bottom};
        lowTop.swap(highBottom);
        lowBottom.swap(highTop);
        highBottom.swap(rest);
    }
}

Rational exactly(double value) {
    if (!std::isfinite(value))
        throw std::range_error("the numbers are too extreme for floating point");
    return value;
}

Rational simplestNear(double value, double tolerance) {
    return simplestBetween(exactly(std::max(0.0, value - tolerance)), exactly(value + tolerance));
}

std::string decimal(const Rational& value, int places, Rounding rounding) {
    Integer scale;
    mpz_ui_pow_ui(scale.get_mpz_t(), 10, places);
    const Rational scaled = value * scale;
    Integer units = rounding == Rounding::Nearest ? nearestInteger(scaled) : floorOf(scaled);
    if (rounding == Rounding::Up && scaled.get_den() != 1) ++units;
    std::string digits = Integer(abs(units)).get_str();
    digits.insert(0, std::max(0, places + 1 - sizeOf(digits)), '0');
    if (places > 0) digits.insert(digits.size() - places, ".");
    return units < 0 ? "-" + digits : digits;
}

std::string shortText(const Rational& value, int width) {
    const auto digits = static_cast<int>(mpz_sizeinbase(value.get_num_mpz_t(), 10) +
                                         mpz_sizeinbase(value.get_den_mpz_t(), 10));
    if (digits <= width + 3) {
        std::string whole = value.get_str();
        if (sizeOf(whole) <= width) return whole;
    }
    // The value may be far outside the range of a double, so find its power of ten first.
    const mpf_class approximate(abs(value), 64);
    mp_exp_t exponent = 0;
    std::string leading = approximate.get_str(exponent, 10, std::max(2, width - 5));
    if (exponent > -2 && exponent < width) {
        const int places = std::max(0, width - 2 - std::max(1, static_cast<int>(exponent)));
        return "≈" + decimal(value, places, Rounding::Nearest);
    }
    if (leading.size() > 1) leading.insert(1, ".");
    return fmt::format("≈{}{}e{}", value < 0 ? "-" : "", leading, exponent - 1);
}

Fixed fixedBelow(const Integer& numerator, const Integer& denominator) {
    return wordOf((numerator << fixedBits) / denominator);
}

Rational toRational(Fixed value) {
    return fraction(gmpWord(value), gmpWord(fixedOne));
}

}  // namespace splitgame
