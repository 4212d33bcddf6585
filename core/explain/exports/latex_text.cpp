#include "exports/latex_text.h"

#include <fmt/format.h>

#include <map>

#include "formats/encoding.h"
#include "formats/shown_text.h"
#include "notation/card_text.h"
#include "protocol/graph.h"
#include "support/size.h"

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

std::string latexParagraphs(const std::string& prose, const std::string& command) {
    // TeX holds a line of input, and a paragraph, in memory of a fixed size.
    constexpr int width = 90, linesEach = 40;
    const std::vector<std::string> lines = wrapped(prose, width);
    std::string text;
    for (int line = 0; line < sizeOf(lines); ++line) {
        if (line % linesEach == 0) text += command + "{";
        text += latexEscaped(lines[line]);
        text += (line + 1) % linesEach == 0 || line + 1 == sizeOf(lines) ? "}\n" : "\n";
    }
    return text;
}

std::string latexEntries(const Position& position, int speaker) {
    std::string text = "(";
    for (int entry = 0; entry < position.size(); entry += 2) {
        const std::string pair =
            latexNumber(position[entry]) + "," + latexNumber(position[entry + 1]);
        text += speaker == none || entry / 2 == speaker ? pair : "\\underline{" + pair + "}";
        const bool mayBreak = position.players() > 2 || !hasShortEntries(position);
        text += entry + 2 == position.size() ? ")" : (mayBreak ? ",\\allowbreak " : ",");
    }
    return text;
}

std::string latexTerm(const Position& position, int speaker) {
    if (hasShortEntries(position) || position.unit() == 1)
        return "\\val" + latexEntries(position, speaker);
    return latexNumber(position.unit()) + (position.unit().get_den() == 1 ? "\\," : "\\cdot") +
           "\\val" + latexEntries(position.reduced(), speaker);
}

std::string latexInequality(const Split& split) {
    std::string text = latexTerm(split.whole(), speakerOf(split));
    for (int part = 0; part < sizeOf(split.parts()); ++part)
        text += (part == 0 ? " \\ge " : " + ") + latexTerm(split.parts()[part], speakerOf(split));
    return text;
}

}  // namespace splitgame
