#include "import/undress.h"

#include <algorithm>
#include <array>
#include <span>

#include "formats/encoding.h"
#include "formats/lexer.h"
#include "support/size.h"

namespace splitgame {
namespace {

using Names = std::initializer_list<std::string_view>;

bool isAmong(std::string_view name, Names names) {
    return std::ranges::find(names, name) != names.end();
}

/// Other ways to write a sign, each with one that the lexer knows and that is no longer.
constexpr std::array<std::pair<std::string_view, std::string_view>, 34> respellings{{
    {"&gt;=", ">="},  {"&ge;", ">="}, {"&geq;", ">="}, {"&le;", "<"},     {"&nbsp;", " "},
    {"&rarr;", "->"}, {"-->", "->"},  {"==>", "->"},   {"=>", "->"},      {"==", "="},
    {"<=", "<"},      {"≤", "<"},     {"⩽", "<"},      {"⇒", "->"},       {"⟹", "->"},
    {"↦", "->"},      {"⇝", "->"},    {"➔", "->"},     {"≻", " "},        {"**", " "},
    {"`", " "},       {"⟨", "("},     {"⟩", ")"},      {"\xCC\xB2", " "}, {"\"", " "},
    {"“", " "},       {"”", " "},     {"（", "("},     {"）", ")"},       {"，", ","},
    {"＋", "+"},      {"＞＝", ">="}, {"＝", "="},     {"≦", "<"},
}};

/// The ASCII for a letter or digit of Unicode's mathematical alphabets, such as an italic s; else
/// 0.
char plainCharacterOf(char32_t character) {
    constexpr char32_t letters = 0x1D400, lettersEnd = 0x1D6A4, digits = 0x1D7CE,
                       digitsEnd = 0x1D800;
    if (character >= digits && character < digitsEnd)
        return static_cast<char>('0' + (character - digits) % 10);
    if (character < letters || character >= lettersEnd) return 0;
    return static_cast<char>('a' + (character - letters) % 26);
}

/// Works on one line, in place.
class LineUndresser {
public:
    LineUndresser(std::span<char> line, bool mayBeLatex) : line_(line), mayBeLatex_(mayBeLatex) {}

    /// Returns the note at the line's end, if it has one.
    std::string run() {
        blankMargin();
        while (at_ < line_.size()) {
            const char character = line_[at_];
            if (character == '#' && (at_ == 0 || line_[at_ - 1] == ' ') && !isNumberSign()) {
                std::string note(trimmed(rest().substr(1)));
                replace(rest().size());
                return note;
            }
            if (character == '%' && !isPercentage()) {
                replace(rest().size());
            } else if (character == '\\') {
                command();
            } else if (character == '_' || character == '^') {
                script();
            } else if (isLetter(character) || isDigit(character) || character == ' ' ||
                       !(respell() || respellMathematics())) {
                ++at_;
            }
        }
        return {};
    }

private:
    std::string_view rest() const { return {line_.data() + at_, line_.size() - at_}; }
    bool startsWithDigit(std::size_t skipped) const {
        return rest().size() > skipped && isDigit(rest()[skipped]);
    }

    void replace(std::size_t length, std::string_view with = {}) {
        std::ranges::fill(line_.subspan(at_, length), ' ');
        std::ranges::copy(with, &line_[at_]);
        at_ += length;
    }

    /// The marks of a quoted mail or a heading, and a line that only underlines.
    void blankMargin() {
        if (line_.empty()) return;
        if (rest().size() >= 3 && rest().find_first_not_of("=-_*~ ") == std::string_view::npos)
            replace(rest().size());
        while (rest().starts_with(' ') || rest().starts_with('\t') || rest().starts_with('\f') ||
               rest().starts_with('|') || (rest().starts_with('>') && !rest().starts_with(">="))) {
            replace(1);
        }
        if (rest().starts_with("##"))
            replace(std::min(rest().find_first_not_of('#'), rest().size()));
    }

    /// "#2", and "move # 2".
    bool isNumberSign() const {
        return startsWithDigit(1) || (at_ > 1 && isLetter(line_[at_ - 2]) &&
                                      rest().starts_with("# ") && startsWithDigit(2));
    }

    /// After a number it is that, unless LaTeX's comment follows.
    bool isPercentage() const {
        const std::string_view before = trimmed({line_.data(), at_}),
                               after = trimmed(rest().substr(1));
        if (before.empty() || !isDigit(before.back())) return false;
        return !mayBeLatex_ || isDigit(line_[at_ - 1]) ||
               (!after.empty() &&
                std::string_view(",;)]").find(after[0]) != std::string_view::npos);
    }

    bool respell() {
        const auto* found = std::ranges::find_if(
            respellings, [this](const auto& entry) { return rest().starts_with(entry.first); });
        if (found != respellings.end()) replace(found->first.size(), found->second);
        return found != respellings.end();
    }

    /// The padding goes first, so that a name still touches its position.
    bool respellMathematics() {
        std::string plain;
        std::size_t length = 0;
        for (std::string_view ahead = rest(); ahead.starts_with('\xF0');) {
            const char character = plainCharacterOf(takeCharacter(ahead));
            if (character == 0) break;
            plain += character;
            length = rest().size() - ahead.size();
        }
        if (plain.empty()) return false;
        replace(length, std::string(length - plain.size(), ' ') + plain);
        return true;
    }

    /// Blanks a group in these brackets, if one comes next and ends soon.
    bool blankGroup(char open, char close) {
        constexpr std::size_t longest = 300;
        const std::string_view text = rest().substr(0, longest);
        int depth = 0;
        for (std::size_t index = 0; text.starts_with(open) && index < text.size(); ++index) {
            depth += static_cast<int>(text[index] == open) - static_cast<int>(text[index] == close);
            if (depth > 0) continue;
            replace(index + 1);
            return true;
        }
        return false;
    }

    /// An index on a name, a remark under a brace, or Markdown's emphasis.
    void script() {
        const bool isIndex = at_ > 0 && (isLetter(line_[at_ - 1]) || line_[at_ - 1] == '}');
        replace(1);
        if (!blankGroup('{', '}') && isIndex && !rest().empty() &&
            (isDigit(rest()[0]) || isLetter(rest()[0]))) {
            replace(1);
        }
    }

    void command() {
        const std::string_view after = rest().substr(1);
        const std::string_view name(after.begin(), std::ranges::find_if_not(after, isLetter));
        const std::size_t length = 1 + name.size();
        if (after.starts_with('\\')) {
            replace(after.starts_with("\\*") ? 3 : 2);
            if (rest().starts_with('[') && rest().substr(0, 12).find(',') == std::string_view::npos)
                blankGroup('[', ']');
        } else if (name.empty()) {
            at_ += std::min<std::size_t>(2, rest().size());
        } else if (isAmong(name, {"le", "leq", "leqslant"})) {
            replace(length, "<");
        } else if (isAmong(name, {"mapsto", "longmapsto", "Rightarrow", "longrightarrow",
                                  "Longrightarrow", "leadsto", "xrightarrow"})) {
            const bool isLabelled = name.starts_with('x');
            replace(length, "->");
            if (isLabelled) blankGroup('{', '}');
        } else if (isAmong(name, {"langle", "rangle"})) {
            replace(length, name == "langle" ? "(" : ")");
        } else if (isAmong(name, {"stackrel", "overset", "underset", "phantom", "hphantom",
                                  "hspace", "vspace", "color", "textcolor", "label", "tag", "ref",
                                  "eqref", "cite", "begin", "end"})) {
            replace(rest().substr(length).starts_with('*') ? length + 1 : length);
            blankGroup('{', '}');
        } else if (isAmong(name,
                           {"overline",   "underbrace", "overbrace", "allowbreak",   "bm",
                            "boldsymbol", "mathsf",     "mathit",    "mathtt",       "textsf",
                            "textbf",     "textit",     "texttt",    "textrm",       "emph",
                            "mbox",       "boxed",      "Big",       "Bigl",         "Bigr",
                            "bigg",       "biggl",      "biggr",     "displaystyle", "textstyle",
                            "lefteqn",    "ensuremath", "uline",     "newline"})) {
            replace(length);
        } else {
            at_ += length;
        }
    }

    std::span<char> line_;
    bool mayBeLatex_;
    std::size_t at_ = 0;
};

/// Turns each LaTeX matrix into a list of its entries in brackets, row by row.
void flattenMatrices(std::string& text) {
    constexpr std::size_t longestName = 20, longestBody = 2000;
    constexpr std::string_view opening = "\\begin{", closing = "\\end{";
    for (std::size_t at = text.find(opening); at != std::string::npos;
         at = text.find(opening, at + 1)) {
        const std::string_view rest = std::string_view(text).substr(at, longestBody);
        const std::size_t nameEnd = rest.substr(0, opening.size() + longestName).find("matrix}");
        const std::size_t end = rest.find(closing), last = rest.find('}', end);
        if (nameEnd == std::string_view::npos || last == std::string_view::npos || nameEnd > end)
            continue;
        const std::span<char> matrix = std::span(text).subspan(at, last + 1);
        const std::size_t body = rest.find('}', nameEnd) + 1;
        const std::size_t lastEntry = rest.substr(0, end).find_last_not_of(" \t\r\n\\");
        for (std::size_t index = 0; index < matrix.size(); ++index) {
            const bool isInside = index >= body && index <= lastEntry;
            const bool endsRow = rest.substr(index).starts_with("\\\\");
            if (isInside && endsRow) matrix[index + 1] = ' ';
            if (isInside && (endsRow || matrix[index] == '&')) matrix[index] = ',';
            if (!isInside) matrix[index] = ' ';
        }
        matrix.front() = '(';
        matrix.back() = ')';
    }
}

/// "title TwoBit" anywhere, or a Markdown heading at the very top.
std::string_view titleIn(std::string_view line, bool isFirst) {
    line = trimmed(line);
    const Token first = Lexer(line).peek();
    if (first.isWord("title") && first.text.data() == line.data()) {
        line.remove_prefix(first.text.size());
        return trimmed(line.substr(line.starts_with(':') ? 1 : 0));
    }
    return isFirst && line.starts_with("# ") && line.find('(') == std::string_view::npos
               ? trimmed(line.substr(1))
               : std::string_view();
}

/// "7" or "- 7 -".
bool isLoneNumber(std::string_view line) {
    constexpr std::size_t mostPageDigits = 4;
    if (line.size() > 2 && line.starts_with('-') && line.ends_with('-'))
        line = trimmed(line.substr(1, line.size() - 2));
    return !line.empty() && line.size() <= mostPageDigits && std::ranges::all_of(line, isDigit);
}

/// "(12)", or the value "[0.337878872]" beside a step of our own proofs. The text of a PDF gives
/// such a label a line of its own, which may be in the middle of its formula.
bool isLoneLabel(std::string_view line) {
    if (line.size() < 3) return false;
    const std::string_view inside = line.substr(1, line.size() - 2);
    if (line.starts_with('(') && line.ends_with(')')) return isLoneNumber(inside);
    return line.starts_with("[0.") && line.ends_with(']') &&
           std::ranges::all_of(inside.substr(2), isDigit);
}

/// A lone number before a form feed, or between blank lines and not the half of a fraction.
bool isPageNumber(std::string_view text, std::string_view line) {
    if (!isLoneNumber(trimmed(line))) return false;
    constexpr std::string_view blanks = " \t\r\n\f";
    const std::string_view before(text.begin(), line.begin()), after(line.end(), text.end());
    const std::size_t last = before.find_last_not_of(blanks) + 1,
                      next = std::min(after.find_first_not_of(blanks), after.size());
    if (after.substr(0, next).find('\f') != std::string_view::npos) return true;
    const auto holdsBlankLine = [](std::string_view gap) {
        takeLine(gap);
        return gap.find_first_of("\r\n") != std::string_view::npos;
    };
    const std::string_view above = before.substr(0, last);
    std::string_view below = after.substr(next);
    return holdsBlankLine(before.substr(last)) && holdsBlankLine(after.substr(0, next)) &&
           !isLoneNumber(trimmed(above.substr(above.find_last_of("\r\n") + 1))) &&
           !isLoneNumber(trimmed(takeLine(below)));
}

}  // namespace

int Undressed::lineAt(std::size_t offset) const {
    return static_cast<int>(std::ranges::upper_bound(lineStarts, offset) - lineStarts.begin());
}

int Undressed::columnAt(std::size_t offset) const {
    const std::size_t start = lineStarts[lineAt(offset) - 1];
    return 1 + characterCount(std::string_view(original).substr(start, offset - start));
}

Undressed undress(std::string_view text) {
    Undressed plain{.text = std::string(text), .original = std::string(text)};
    flattenMatrices(plain.text);
    const bool mayBeLatex = text.find_first_of("\\$") != std::string_view::npos;
    bool isFirst = true;
    for (std::string_view rest = text; !rest.empty();) {
        const std::size_t start = text.size() - rest.size();
        const std::string_view line = takeLine(rest);
        plain.lineStarts.push_back(start);
        const int number = sizeOf(plain.lineStarts);
        const std::span<char> own =
            std::span(plain.text).subspan(start, text.size() - rest.size() - start);
        std::ranges::fill(own.subspan(line.size()), ' ');
        if (const std::string_view title = titleIn(line, isFirst);
            plain.titleLine == 0 && !title.empty()) {
            plain.title = title;
            plain.titleLine = number;
        }
        if (isLoneLabel(trimmed(line))) std::ranges::fill(own, ' ');
        if (isPageNumber(text, line)) {
            std::ranges::fill(own, ' ');
            plain.pageNumbers.insert(number);
        }
        if (std::string note = LineUndresser(own.first(line.size()), mayBeLatex).run();
            !note.empty())
            plain.notes[number] = std::move(note);
        isFirst = isFirst && trimmed(line).empty();
    }
    return plain;
}

}  // namespace splitgame
