#include "exports/latex_text.h"

#include <fmt/format.h>

#include <map>

#include "formats/encoding.h"

namespace splitgame {

std::string latexEscaped(std::string_view text) {
    static const std::map<char32_t, std::string_view> special{{'\\', "\\textbackslash{}"},
                                                              {'{', "\\{"},
                                                              {'}', "\\}"},
                                                              {'%', "\\%"},
                                                              {'&', "\\&"},
                                                              {'#', "\\#"},
                                                              {'$', "\\$"},
                                                              {'_', "\\_"},
                                                              {'^', "\\^{}"},
                                                              {'~', "\\~{}"},
                                                              {'<', "\\textless{}"},
                                                              {'>', "\\textgreater{}"},
                                                              {'|', "\\textbar{}"},
                                                              {'"', "\\texttt{\\char34}"},
                                                              {'[', "{[}"},
                                                              {'`', "\\`{}"},
                                                              {'-', "-{}"},
                                                              {U'×', "$\\times$"},
                                                              {U'÷', "$\\div$"},
                                                              {U'≈', "$\\approx$"},
                                                              {U'≥', "$\\ge$"},
                                                              {U'≤', "$\\le$"},
                                                              {U'·', "$\\cdot$"},
                                                              {U'→', "$\\to$"},
                                                              {U'↕', "$\\updownarrow$"},
                                                              {U'↔', "$\\leftrightarrow$"},
                                                              {U'…', "\\ldots{}"},
                                                              {U'–', "--"},
                                                              {U'—', "---"},
                                                              {U'‘', "`"},
                                                              {U'’', "'"},
                                                              {U'“', "``"},
                                                              {U'”', "''"}};
    constexpr std::u32string_view missingLetters = U"ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";
    std::string escaped;
    while (!text.empty()) {
        const std::string_view before = text;
        const char32_t character = takeCharacter(text);
        const bool isAccented = character >= 0xC0 && character < 0x180 &&
                                missingLetters.find(character) == std::u32string_view::npos;
        if (const auto found = special.find(character); found != special.end()) {
            escaped += found->second;
        } else if (character <= ' ' || isBlank(character)) {
            escaped += ' ';
        } else if (character < 0x7F || isAccented) {
            escaped += before.substr(0, before.size() - text.size());
        } else {
            escaped += fmt::format("{{[}}U+{:04X}]", static_cast<std::uint32_t>(character));
        }
    }
    return escaped;
}

}  // namespace splitgame
