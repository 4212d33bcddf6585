#include "import/sums.h"

#include <algorithm>

namespace splitgame {
namespace {

/// sum = term {+ term};  term = [number [×]] (position | "(" sum ")") [(× | /) number] | number
class SumReader {
public:
    SumReader(Pieces& pieces, int begin) : pieces_(pieces), at_(begin) {}

    Sum sum(int depth) {
        Sum result{.begin = at_};
        for (bool found = term(result, depth); found;) {
            skipRemark();
            if (!is(Piece::Plus) || isBullet(result)) break;
            const Piece& plus = peek();
            ++at_;
            if (is(Piece::Plus) && startsLine()) ++at_;  // Repeated after a line break.
            found = term(result, depth);
            if (found) continue;
            // "+ x" is algebra, and anything else is a part that cannot be read.
            const bool isSymbol =
                (is(Piece::Word) && peek().text.size() == 1) || peek().text.starts_with('\\');
            result.isValue = result.isValue || isSymbol;
            if (!isSymbol) result.gap = &plus;
        }
        result.end = at_;
        return result;
    }

private:
    const Piece& peek(int ahead = 0) const { return pieces_[at_ + ahead]; }
    bool is(Piece::Kind kind, int ahead = 0) const { return peek(ahead).kind == kind; }
    bool startsLine(int ahead = 0) const {
        return at_ + ahead == 0 || peek(ahead).line > peek(ahead - 1).lastLine;
    }

    bool isBullet(const Sum& sofar) const {
        const bool needsMore = sofar.isSingle() && is(Piece::Equals, 2);
        return startsLine() && !needsMore && beginsStatement(pieces_, at_ + 1);
    }

    /// "(pays 1)" between a part and the plus sign.
    void skipRemark() {
        constexpr int longest = 12;
        for (int ahead = 1; is(Piece::Open) && ahead < longest && !is(Piece::Tuple, ahead);
             ++ahead) {
            if (!is(Piece::Close, ahead)) continue;
            if (is(Piece::Plus, ahead + 1) && !startsLine(ahead + 1)) at_ += ahead + 1;
            return;
        }
    }

    /// Whether the number here multiplies what follows. One at the end of a line may be the value
    /// of the split before.
    bool isFactor() const {
        const int next = is(Piece::Times, 1) ? 2 : 1;
        if (is(Piece::Open, next)) return !startsLine(1);
        return is(Piece::Tuple, next) && !(startsLine(1) && beginsStatement(pieces_, at_ + next));
    }

    bool term(Sum& into, int depth) {
        const int before = at_;
        Rational factor = 1;
        if (is(Piece::Number) && isFactor()) {
            factor = peek().number;
            at_ += is(Piece::Times, 1) ? 2 : 1;
        }
        Sum inner;
        if (is(Piece::Tuple)) {
            inner.terms = {{&peek()}};
            ++at_;
        } else if (!group(inner, depth)) {
            at_ = before;
            if (!is(Piece::Number)) return false;
            into.isValue = true;
            ++at_;
            return true;
        }
        if ((is(Piece::Times) || is(Piece::Slash)) && is(Piece::Number, 1) && !startsLine() &&
            !startsLine(1) && peek(1).number != 0) {
            factor *= is(Piece::Times) ? peek(1).number : Rational(1 / peek(1).number);
            at_ += 2;
        }
        for (const Sum::Term& part : inner.terms)
            into.terms.push_back({part.tuple, part.factor * factor});
        into.isValue = into.isValue || inner.isValue;
        return true;
    }

    bool group(Sum& inner, int depth) {
        constexpr int deepest = 3;
        if (!is(Piece::Open) || depth == deepest) return false;
        ++at_;
        inner = sum(depth + 1);
        if (inner.terms.empty() || inner.gap != nullptr || !is(Piece::Close)) return false;
        ++at_;
        return true;
    }

    Pieces& pieces_;
    int at_;
};

}  // namespace

const Piece* Sum::malformed() const {
    const auto found =
        std::ranges::find_if(terms, [](const Term& term) { return !term.tuple->position; });
    return found == terms.end() ? nullptr : found->tuple;
}

Sum readSum(Pieces& pieces, int begin) {
    return SumReader(pieces, begin).sum(0);
}

bool beginsStatement(Pieces& pieces, int at) {
    if (pieces[at].kind != Piece::Tuple || !pieces[at + 1].isRelation()) return false;
    const Piece::Kind next = pieces[at + 2].kind, after = pieces[at + 3].kind;
    return pieces[at + 1].kind != Piece::Equals || next == Piece::Tuple ||
           (next == Piece::Number && (after == Piece::Times || after == Piece::Tuple) &&
            pieces[at + 3].line == pieces[at + 2].line);
}

bool followsStackedFraction(Pieces& pieces, int tuple) {
    const Piece &top = pieces[tuple - 2], &bottom = pieces[tuple - 1];
    return top.kind == Piece::Number && bottom.kind == Piece::Number && top.line < bottom.line;
}

}  // namespace splitgame
