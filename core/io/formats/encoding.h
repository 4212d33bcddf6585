#pragma once

#include <string>
#include <string_view>

namespace splitgame {

/// The text in `bytes` as UTF-8 with no byte-order mark. Reads UTF-8, UTF-16, UTF-32 and
/// Windows-1252. Throws InputError for anything that is not text.
std::string decodeText(std::string bytes);

/// Strictly: no overlong form, no surrogate, and nothing above U+10FFFF.
bool isUtf8(std::string_view bytes);

/// Removes and returns the first character of UTF-8 text that is not empty.
char32_t takeCharacter(std::string_view& text);

/// Removes and returns the first line, whichever way it ends.
std::string_view takeLine(std::string_view& text);

/// Whether a character is a space of any width, or invisible.
bool isBlank(char32_t character);

std::string_view trimmed(std::string_view text);

int characterCount(std::string_view text);

}  // namespace splitgame
