#pragma once

#include <string>
#include <string_view>

#include "game/number.h"

namespace splitgame {

/// Any text as LaTeX that prints it. A character that plain pdflatex has no glyph for becomes its
/// code point, such as [U+4E2D].
std::string latexEscaped(std::string_view text);

/// For math mode.
std::string latexNumber(const Rational& value);

}  // namespace splitgame
