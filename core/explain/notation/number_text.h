#pragma once

#include <cstdint>
#include <string>

#include "protocol/valuation.h"

// How numbers are written for people, in the window and in every figure. A proved value is never
// rounded in its own favour, and an estimate is never written as if it were proved.
namespace splitgame {

// Proved values.

/// "449/1344 ≈ 0.334077" for a short exact value, otherwise "≥ 0.338723252".
std::string scoreText(const ProvedValue& value);
/// The same in two parts, for little room: a fraction that the rest only comes near, or nothing;
/// and the rest.
std::pair<std::string, std::string> scoreParts(const ProvedValue& value);
/// The fraction if it is short and exact, otherwise "≥" and a decimal that is rounded down.
std::string lowerText(const ProvedValue& value);
/// The fraction if it is short, otherwise a decimal that is rounded up.
std::string upperText(const Rational& value);
/// Every digit, for hovering and copying.
std::string fullText(const ProvedValue& value);
/// "+0.0012", "−1/3"
std::string changeText(const Rational& change);

// Estimates.

/// "0.3340"
std::string fixedText(double value, int places);
/// "≈ 0.3340"
std::string estimateText(double value, int places);
/// With at most so many places, and no trailing zeroes.
std::string valueText(double value, int places);
/// With so many significant digits, or all before the point: "1234", "0.00123", "1.23·10⁻⁵".
std::string digitsText(double value, int digits);
/// Two significant digits: "0.35", "0.0021", "3.4·10⁻⁷", "2.1·10¹³".
std::string smallNumberText(double value);
/// "⁻¹²"
std::string raisedText(int power);
/// Enough to see a gain of this size.
int placesToShow(double gain);

// Parts of a whole.

/// "50%", "2.5%", "<0.1%". Only a certainty is 100%.
std::string chanceText(double chance);
/// With three significant digits.
std::string percentText(double part);
std::string percentText(double part, int places);

// Counts and times.

/// "1,234"
std::string groupedText(std::int64_t count);
/// "1 split", "1,234 splits"
std::string countText(std::int64_t count, const std::string& noun);
std::string durationText(double seconds);

}  // namespace splitgame
