#include "exports/csv_text.h"

#include <algorithm>

#include "formats/encoding.h"
#include "formats/lexer.h"

namespace splitgame {
namespace {

bool beginsFormula(std::string_view text) {
    while (!text.empty()) {
        const char32_t first = takeCharacter(text);
        if (!isBlank(first) && first != '"')
            return std::u32string_view(U"=+-@＝＋－＠").find(first) != std::u32string_view::npos;
    }
    return false;
}

}  // namespace

std::string csvQuoted(std::string_view text) {
    std::string quoted = "\"";
    for (const char character : text) quoted.append(character == '"' ? 2 : 1, character);
    return quoted + "\"";
}

std::string csvText(std::string_view text) {
    if (text.empty()) return {};
    const bool isFigures = std::ranges::all_of(text, [](char c) { return c > 0 && !isLetter(c); });
    std::string cells = isFigures && !beginsFormula(text) ? "'" : "";
    while (!text.empty()) {
        const std::string_view cell =
            text.substr(0, std::min(text.find_first_of(";\t\r\n"), text.size() - 1) + 1);
        (cells += beginsFormula(cell) ? "'" : "") += cell;
        text.remove_prefix(cell.size());
    }
    return csvQuoted(cells);
}

}  // namespace splitgame
