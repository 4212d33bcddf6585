#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace splitgame {

/// A text with its layout blanked out: quotation marks in the margin, comments, emphasis, page
/// numbers, and the LaTeX that the lexer does not know. Each byte stays in its place, so a fault
/// keeps its line.
struct Undressed {
    /// All on one line, since a split may be wrapped anywhere.
    std::string text;
    /// Columns count here, since a sign of three bytes becomes three characters.
    std::string original;
    /// Where each line begins.
    std::vector<std::size_t> lineStarts;
    std::string title;
    int titleLine = 0;
    /// What follows a # on a line.
    std::map<int, std::string> notes;
    /// The lines that hold only a page's number.
    std::set<int> pageNumbers;

    int lineAt(std::size_t offset) const;
    int columnAt(std::size_t offset) const;
};

Undressed undress(std::string_view text);

}  // namespace splitgame
