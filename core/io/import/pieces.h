#pragma once

#include <deque>
#include <optional>
#include <stop_token>

#include "formats/line_parser.h"
#include "import/undress.h"

namespace splitgame {

/// A word of the language in which people write splits. A whole position is one.
struct Piece {
    enum Kind : std::uint8_t {
        /// Brackets round something that is meant as a position, well formed or not.
        Tuple,
        Number,
        Plus,
        Minus,
        Times,
        Slash,
        Open,
        Close,
        /// Between the cells of a table, or the items of a list.
        Comma,
        Bar,
        AtLeast,
        AtMost,
        Equals,
        Arrow,
        Word,
        Other,
        End,
    };
    Kind kind = End;
    std::string_view text;
    std::size_t offset = 0;
    int line = 0;
    int lastLine = 0;
    /// A tuple has a position, or else the reason why not.
    std::optional<Position> position;
    std::string fault;
    Rational number;

    bool isRelation() const { return kind >= AtLeast && kind <= Arrow; }
    bool isWord(std::string_view word) const {
        return kind == Word && Token{Token::Word, text}.isWord(word);
    }
};

/// The pieces of a text, cut as they are asked for, since all of them would take forty times its
/// memory. A name before a position, as in s(1,1,2,2), is left out.
class Pieces {
public:
    Pieces(const Undressed& plain, CommaReading& commas, std::stop_token stop);

    /// Of the kind End outside the text, and where it is forgotten. It stays valid until then.
    const Piece& operator[](int index);
    void forgetBefore(int index);

private:
    void cutNext();
    std::size_t offsetOf(std::string_view text) const { return text.data() - plain_.text.data(); }
    Piece& add(Piece::Kind kind, std::string_view text);
    void takeNumber();
    bool takeTuple();
    bool takeBareTuple();
    void addTuple(std::string_view text, std::string_view inBrackets);

    const Undressed& plain_;
    CommaReading& commas_;
    std::stop_token stop_;
    Lexer lexer_;
    std::deque<Piece> held_;
    int firstHeld_ = 0;
    Piece before_;
    Piece after_;
};

}  // namespace splitgame
