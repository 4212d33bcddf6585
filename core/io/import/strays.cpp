#include "import/strays.h"

namespace splitgame {
namespace {

/// What stands before a position, back to the one before it.
struct Approach {
    /// That position, if it is within reach.
    const Piece* position = nullptr;
    /// It is, and no punctuation stands in between.
    bool followsPosition = false;
    /// The nearest plus sign or relation, and the nearest relation; -1 if the sentence has none.
    int sign = -1;
    int relation = -1;
    bool hasPlus = false;
    /// Of more than one letter, after the sign.
    int words = 0;
};

bool isPunctuation(const Piece& piece) {
    return piece.kind == Piece::Comma || piece.kind == Piece::Bar || piece.text == "." ||
           piece.text == ";" || piece.text == ":";
}

Approach approachTo(Pieces& pieces, int tuple) {
    Approach approach;
    bool isSameSentence = true;
    for (int at = tuple - 1; at >= std::max(0, tuple - strayReach); --at) {
        const Piece& piece = pieces[at];
        if (piece.kind == Piece::Tuple) {
            approach.position = &piece;
            approach.followsPosition = isSameSentence;
            break;
        }
        isSameSentence = isSameSentence && !isPunctuation(piece);
        if (!isSameSentence) continue;
        if (approach.sign < 0 && piece.kind == Piece::Word && piece.text.size() > 1)
            ++approach.words;
        if (approach.sign < 0 && (piece.kind == Piece::Plus || piece.isRelation()))
            approach.sign = at;
        if (approach.relation < 0 && piece.isRelation()) approach.relation = at;
        approach.hasPlus = approach.hasPlus || piece.kind == Piece::Plus;
    }
    return approach;
}

bool isOneWay(const Piece& piece) {
    return piece.kind == Piece::AtLeast || piece.kind == Piece::Arrow;
}

bool arePartsStray(Pieces& pieces, const Sum& sum, const Approach& before, const ChainEnd& last) {
    const Piece& next = pieces[sum.end];
    const bool isReversedSplit =
        next.isRelation() && !isOneWay(next) && readSum(pieces, sum.end + 1).isSingle();
    if (isReversedSplit) return false;
    if (last.kind == ChainEnd::WithoutParts && before.position != nullptr) return true;
    if (before.relation < 0) return false;
    if (!isOneWay(pieces[before.relation]))
        return before.followsPosition && before.words == 0 && !next.isRelation();
    if (!before.followsPosition) return before.words == 0 && !sum.isValue;
    // "D >= 1 and P + Q = 4" states two values.
    return before.words == 0 || before.relation >= last.end || !next.isRelation();
}

bool isPartStray(Pieces& pieces, int tuple, const Sum& sum, const Approach& before,
                 const ChainEnd& last) {
    if (beginsStatement(pieces, tuple)) return false;
    const bool followsPlus = before.sign >= 0 && pieces[before.sign].kind == Piece::Plus,
               lacksPart = last.kind == ChainEnd::WithOnePart;
    // The head of a new page may stand between two parts.
    if (lacksPart && followsPlus && before.words == 0 && before.position != nullptr) return true;
    if (!before.followsPosition || pieces[sum.end].isRelation()) return false;
    if (before.words > 0) return lacksPart && before.hasPlus;
    // "D >= 6 + 2/9 D" closes a cycle, and has no new part.
    if (!lacksPart && pieces[tuple].position && pieces[tuple].position == before.position->position)
        return false;
    return before.sign < 0 ? lacksPart : followsPlus || isOneWay(pieces[before.sign]);
}

int firstTupleOf(Pieces& pieces, const Sum& sum) {
    int tuple = sum.begin;
    while (pieces[tuple].kind != Piece::Tuple) ++tuple;
    return tuple;
}

}  // namespace

bool followsRelation(Pieces& pieces, const Sum& sum) {
    const Approach before = approachTo(pieces, firstTupleOf(pieces, sum));
    return before.followsPosition && before.relation >= 0 && isOneWay(pieces[before.relation]);
}

std::optional<std::string> whyStray(Pieces& pieces, const Sum& sum, const ChainEnd& last) {
    const int tuple = firstTupleOf(pieces, sum);
    const Approach before = approachTo(pieces, tuple);
    if (last.kind == ChainEnd::Faulty && before.position != nullptr &&
        (before.followsPosition || before.sign >= 0))
        return std::nullopt;
    const bool isStray = sum.terms.size() > 1 || sum.gap != nullptr
                             ? arePartsStray(pieces, sum, before, last)
                             : isPartStray(pieces, tuple, sum, before, last);
    if (!isStray) return std::nullopt;
    if (followsStackedFraction(pieces, tuple)) return stackedFractionCause;
    if (before.relation >= last.end)
        return "this looks like the parts of a split whose left side cannot be read";
    return "this looks like a part of a split, but what stands before it cannot be read";
}

}  // namespace splitgame
