#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "formats/lexer.h"
#include "formats/read_error.h"
#include "game/split.h"

namespace splitgame {

/// "(0,5; 0,5; 1,5; 1,5)" is four players, or two with decimal commas. The whole text decides.
struct CommaReading {
    bool decimal = false;
    /// Where a position was first met that fits both readings; 0 if none was.
    int doubtfulLine = 0;
    int doubtfulColumn = 0;

    /// "(0,25, 0,25, 0,25, 0,25)" is four players, unless this is set to try the other reading.
    bool decimalInLists = false;
    /// The first such position, and its line; 0 if there was none.
    int listLine = 0;
    std::optional<Position> listPosition;

    /// Names both readings of that position. `other` is what `decimalInLists` made of the text.
    std::string warningBeside(const CommaReading& other) const;
};

/// Reads numbers, positions and splits from one line. Every fault is a ReadError.
class LineParser {
public:
    LineParser(std::string_view line, int lineNumber, CommaReading& commas)
        : line_(line), lineNumber_(lineNumber), lexer_(line), commas_(commas) {}

    Lexer& lexer() { return lexer_; }

    /// A number outside brackets, where a comma between digits can only be a decimal comma.
    Rational looseNumber();
    /// An optional factor and a position. `bare` allows the brackets to be left out.
    Position position(bool bare = false);
    /// "D >= P + Q". Given a `whole`, the left side may be left out.
    Split split(const std::optional<Position>& whole = std::nullopt);
    /// Accepts closing punctuation and nothing else.
    void finish();

    [[noreturn]] void fail(const Token& at, const std::string& cause) const;

private:
    struct Item;
    int columnOf(const Token& token) const;
    [[noreturn]] void failExpecting(const std::string& expected) const;
    Rational valueOf(const Token& at, std::string_view digits) const;
    Rational quotient(const Token& at, const Rational& top, const Rational& bottom) const;
    Item item();
    std::vector<Item> items(bool bare);
    static bool fitsDecimalCommas(const std::vector<Item>& items);
    std::vector<Rational> entriesOf(const Token& open, std::vector<Item>& items);
    bool hasAhead(Token::Kind kind) const;

    std::string_view line_;
    int lineNumber_;
    Lexer lexer_;
    CommaReading& commas_;
};

}  // namespace splitgame
