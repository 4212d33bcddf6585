#pragma once

#include <limits>
#include <string>
#include <string_view>
#include <vector>

// Users' text on its way into a figure or another program's input.
namespace splitgame {

/// The text in lines of at most `width` characters, broken at spaces where it has them. What XML
/// cannot hold becomes a space or U+FFFD. If there are more than `mostLines`, the last ends in
/// "...".
std::vector<std::string> wrapped(std::string_view text, int width,
                                 int mostLines = std::numeric_limits<int>::max());

}  // namespace splitgame
