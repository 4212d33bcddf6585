#pragma once

#include <vector>

#include "import/pieces.h"

namespace splitgame {

/// One side of a relation: multiples of positions, and perhaps a number.
struct Sum {
    struct Term {
        const Piece* tuple = nullptr;
        Rational factor = 1;

        Position position() const { return tuple->position->scaled(factor); }
    };
    std::vector<Term> terms;
    /// It holds a number or a symbol, so it states a value and not a split.
    bool isValue = false;
    /// Where it breaks off after a plus sign, if it does.
    const Piece* gap = nullptr;
    /// Its first piece, and the one after its last.
    int begin = 0;
    int end = 0;

    bool isEmpty() const { return begin == end; }
    bool isSingle() const { return terms.size() == 1 && !isValue; }
    /// The first tuple that is not a position.
    const Piece* malformed() const;
};

/// The longest sum that begins at a piece. Line breaks count only where a new item of a list could
/// be taken for more of the sum.
Sum readSum(Pieces& pieces, int begin);

/// Whether a position, a relation and more stand here, as at the beginning of a split.
bool beginsStatement(Pieces& pieces, int at);

/// Whether two numbers on different lines come before a position, as when ½ is copied from a PDF.
bool followsStackedFraction(Pieces& pieces, int tuple);

inline constexpr const char* stackedFractionCause =
    "the numbers before this position look like a fraction that was printed on two lines; write "
    "it as p/q";

}  // namespace splitgame
