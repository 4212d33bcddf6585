#include "formats/lexer.h"

#include <algorithm>

#include "formats/encoding.h"

namespace splitgame {
namespace {

std::string_view takeWhile(std::string_view& text, bool (*belongs)(char)) {
    const std::string_view run(text.begin(), std::ranges::find_if_not(text, belongs));
    text.remove_prefix(run.size());
    return run;
}

bool equalsLowerCase(std::string_view text, std::string_view word) {
    return std::ranges::equal(text, word, [](char c, char lower) { return (c | 0x20) == lower; });
}

bool isOneOf(std::string_view text, std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(words, [&](auto word) { return equalsLowerCase(text, word); });
}

Token::Kind kindOfSymbol(char32_t symbol) {
    switch (symbol) {
        case '(':
        case '[':
            return Token::Open;
        case ')':
        case ']':
            return Token::Close;
        case ',':
            return Token::Comma;
        case ';':
            return Token::Semicolon;
        case ':':
            return Token::Colon;
        case '.':
            return Token::FullStop;
        case '+':
            return Token::Plus;
        case '-':
        case U'−':
        case U'–':
            return Token::Minus;
        case '/':
        case U'⁄':
        case U'∕':
            return Token::Slash;
        case '*':
        case U'×':
        case U'·':
        case U'⋅':
        case U'∗':
            return Token::Times;
        case '%':
            return Token::Percent;
        case '=':
        case U'≥':
        case U'⩾':
        case U'≧':
        case U'→':
        case U'⟶':
            return Token::Relation;
        default:
            return Token::Unknown;
    }
}

}  // namespace

bool Token::isWord(std::string_view word) const {
    return kind == Word && equalsLowerCase(text, word);
}

Token Lexer::take() {
    const Token token = next_;
    advance();
    return token;
}

bool Lexer::takeIf(Token::Kind kind) {
    if (next_.kind != kind) return false;
    advance();
    return true;
}

std::string_view Lexer::takeArgument() {
    while (skip(" ")) {
    }
    const std::size_t close = rest_.find('}');
    const bool braced = rest_.starts_with('{') && close != std::string_view::npos;
    std::string_view afterOne = rest_;
    if (!afterOne.empty()) takeCharacter(afterOne);
    const std::string_view argument =
        braced ? rest_.substr(1, close - 1) : rest_.substr(0, rest_.size() - afterOne.size());
    rest_.remove_prefix(braced ? close + 1 : argument.size());
    return argument;
}

void Lexer::advance() {
    next_.spaced = false;
    for (;;) {
        const std::string_view before = rest_;
        next_.kind = Token::End;
        const bool meaningful = rest_.empty() || scan(next_.kind);
        next_.text = before.substr(0, before.size() - rest_.size());
        if (meaningful) return;
    }
}

bool Lexer::scan(Token::Kind& kind) {
    const auto startsDecimals = [this] {
        return rest_.size() > 1 && rest_[0] == '.' && isDigit(rest_[1]);
    };
    if (isDigit(rest_.front()) || startsDecimals()) {
        // All of "1.2.3" is one token, to be refused whole rather than read as two numbers.
        do {
            skip(".");
            takeWhile(rest_, isDigit);
        } while (startsDecimals());
        kind = Token::Number;
        return true;
    }
    if (isLetter(rest_.front())) {
        kind = Token::Word;
        return !equalsLowerCase(takeWhile(rest_, isLetter), "succ");
    }
    if (skip(">=") || skip("->")) {
        kind = Token::Relation;
        return true;
    }
    if (skip("\\")) return scanCommand(kind);
    const char32_t symbol = takeCharacter(rest_);
    if (isBlank(symbol) || symbol == '~') {
        next_.spaced = true;
        return false;
    }
    kind = kindOfSymbol(symbol);
    return symbol != '{' && symbol != '}' && symbol != '&' && symbol != '$';
}

bool Lexer::scanCommand(Token::Kind& kind) {
    kind = skip("%") ? Token::Percent : Token::Unknown;
    if (kind == Token::Percent) return true;
    const std::string_view name = takeWhile(rest_, isLetter);
    if (name.empty()) {
        // Line breaks, small spaces and the brackets of math mode.
        next_.spaced = true;
        return rest_.empty() ||
               std::u32string_view(U"\\,;:! []()").find(takeCharacter(rest_)) == std::string::npos;
    }
    if (isOneOf(name, {"begin", "end", "label", "tag"})) {
        takeArgument();
        return false;
    }
    if (isOneOf(name, {"ge", "geq", "geqslant", "to", "rightarrow"})) kind = Token::Relation;
    if (isOneOf(name, {"cdot", "times"})) kind = Token::Times;
    if (isOneOf(name, {"frac", "tfrac", "dfrac"})) kind = Token::Fraction;
    return !isOneOf(name,
                    {"succ", "underline", "left", "right", "big", "bigl", "bigr", "quad", "qquad",
                     "mathrm", "mathbf", "text", "textsc", "operatorname", "nonumber", "notag"});
}

bool isKeywordLine(std::string_view line) {
    Lexer lexer(line);
    const Token first = lexer.take();
    return (first.isWord("start") || first.isWord("splitgame")) &&
           (lexer.peek().kind != Token::Word || lexer.peek().isWord("v"));
}

}  // namespace splitgame
