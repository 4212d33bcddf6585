#pragma once

#include <string>
#include <string_view>

namespace splitgame {

/// Any text as LaTeX that prints it. A character that plain pdflatex has no glyph for becomes its
/// code point, such as [U+4E2D].
std::string latexEscaped(std::string_view text);

}  // namespace splitgame
