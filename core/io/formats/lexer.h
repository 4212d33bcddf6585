#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace splitgame {

// Of ASCII, whatever the locale.
inline bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

inline bool isLetter(char c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

/// Removes a prefix, if the text has it.
inline bool takePrefix(std::string_view& text, std::string_view prefix) {
    if (!text.starts_with(prefix)) return false;
    text.remove_prefix(prefix.size());
    return true;
}

struct Token {
    enum Kind : std::uint8_t {
        Number,
        Open,
        Close,
        Comma,
        Semicolon,
        Colon,
        FullStop,
        Plus,
        Minus,
        Slash,
        Times,
        Percent,
        Relation,
        /// `\frac`, `\tfrac` or `\dfrac`
        Fraction,
        Word,
        Unknown,
        End,
    };
    Kind kind = End;
    std::string_view text;
    /// Whether blank space comes before it.
    bool spaced = false;

    /// Whether this is the given lower-case word, in any letter case.
    bool isWord(std::string_view word) const;
};

/// Cuts one line into tokens, and strips LaTeX of its dress. Copy it to look ahead.
class Lexer {
public:
    explicit Lexer(std::string_view line) : rest_(line) { advance(); }

    const Token& peek() const { return next_; }
    Token take();
    bool takeIf(Token::Kind kind);
    /// Takes one argument of a fraction: `{…}`, or a single digit as in `\tfrac 13`.
    /// The next token must be the fraction's; call `advance` after both arguments.
    std::string_view takeArgument();
    void advance();

private:
    /// False for something that carries no meaning.
    bool scan(Token::Kind& kind);
    bool scanCommand(Token::Kind& kind);
    bool skip(std::string_view prefix) { return takePrefix(rest_, prefix); }

    std::string_view rest_;
    Token next_;
};

/// "start (1,1,1,1)" and "splitgame 1", but not "Start with a whisper".
bool isKeywordLine(std::string_view line);

}  // namespace splitgame
