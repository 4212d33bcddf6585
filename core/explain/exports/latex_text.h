#pragma once

#include <string>
#include <string_view>

#include "game/split.h"

namespace splitgame {

/// Any text as LaTeX that prints it. A character that plain pdflatex has no glyph for becomes its
/// code point, such as [U+4E2D].
std::string latexEscaped(std::string_view text);

/// Users' text of any length, in pieces that are each the argument of `command`.
std::string latexParagraphs(const std::string& prose, const std::string& command);

/// On one line, since the text of a PDF tears a stacked fraction apart.
inline std::string latexNumber(const Rational& value) {
    return value.get_str();
}
/// Underlines the entries of all players but the speaker; of none if there is no speaker.
std::string latexEntries(const Position& position, int speaker);
/// The same as the argument of \val, with a factor in front where that is shorter.
std::string latexTerm(const Position& position, int speaker);
std::string latexInequality(const Split& split);

/// For the top of a fragment's group. Babel makes some of these characters active. They are given
/// by number, and with no "=", since that is one of them.
inline constexpr const char* latexPlainCharacters =
    "% Up to the end of this group, punctuation is plain: babel's shorthands are off.\n"
    "\\catcode33 12 \\catcode34 12 \\catcode39 12 \\catcode43 12 \\catcode44 12 \\catcode45 12\n"
    "\\catcode46 12 \\catcode47 12 \\catcode58 12 \\catcode59 12 \\catcode60 12 \\catcode61 12\n"
    "\\catcode62 12 \\catcode63 12 \\catcode96 12 \\catcode124 12\\relax\n";

}  // namespace splitgame
