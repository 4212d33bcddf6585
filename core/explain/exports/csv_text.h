#pragma once

#include <string>
#include <string_view>

namespace splitgame {

std::string csvQuoted(std::string_view text);

/// A cell with a user's text.
///
/// An apostrophe keeps text from being taken for a formula, a number or a date. A spreadsheet that
/// expects semicolons or tabs ignores the quotation marks, and begins cells inside the text too.
std::string csvText(std::string_view text);

}  // namespace splitgame
