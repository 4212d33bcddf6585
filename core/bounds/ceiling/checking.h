#pragma once

#include <string_view>

#include "ceiling/spline_check.h"

// What the checkers of both versions share.
namespace splitgame {

inline void demand(bool condition, std::string_view otherwise) {
    if (!condition) throw NotProved(std::string(otherwise));
}

/// Puts the numerators over one denominator into `whole`, and returns that. It is positive, and so
/// changes no sign. Throws NotProved with `tooLong` beyond the file format's limit.
inline Integer scaleToWhole(
    const std::vector<Rational>& numbers, std::vector<Integer>& whole,
    std::string_view tooLong = "the numbers' common denominator has more than 12,000 digits") {
    constexpr std::size_t mostBits = 40'000;
    Integer common = 1;
    for (const Rational& number : numbers) {
        common = lcm(common, number.get_den());
        demand(mpz_sizeinbase(common.get_mpz_t(), 2) <= mostBits, tooLong);
    }
    whole.clear();
    for (const Rational& number : numbers)
        whole.emplace_back(number.get_num() * (common / number.get_den()));
    return common;
}

/// sum += first · second, with no temporary number.
inline void addProduct(Integer& sum, const Integer& first, const Integer& second) {
    mpz_addmul(sum.get_mpz_t(), first.get_mpz_t(), second.get_mpz_t());
}

}  // namespace splitgame
