#pragma once

#include <optional>
#include <stop_token>
#include <vector>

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

/// The pieces of a text, and one of the kind End. A name before a position, as in s(1,1,2,2), is
/// left out.
std::vector<Piece> cutIntoPieces(const Undressed& plain, CommaReading& commas,
                                 const std::stop_token& stop);

}  // namespace splitgame
