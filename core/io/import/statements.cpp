#include "import/statements.h"

#include <fmt/format.h>

#include <algorithm>

#include "formats/reader.h"
#include "import/strays.h"
#include "support/size.h"

namespace splitgame {
namespace {

class StatementReader {
public:
    StatementReader(const Undressed& plain, Pieces& pieces) : plain_(plain), pieces_(pieces) {}

    Statements run() {
        for (int at = 0; piece(at).kind != Piece::End;) {
            std::erase_if(mentions_, [at](const Sum& sum) { return sum.begin < at - strayReach; });
            pieces_.forgetBefore(at - strayReach);
            noteStart(at);
            found_.ownProof.notice(pieces_, at);
            const Sum first = readSum(pieces_, at);
            at = first.terms.empty() ? std::max(first.end, at + 1) : readStatement(first);
        }
        std::ranges::stable_sort(found_.faults, {}, &ReadError::line);
        return std::move(found_);
    }

private:
    const Piece& piece(int index) const { return pieces_[index]; }

    void fail(const Piece& at, const std::string& cause) {
        found_.faults.emplace_back(at.line, plain_.columnAt(at.offset), cause);
    }

    /// "start (3,3,3,3)" at the beginning of a line.
    void noteStart(int at) {
        if (found_.start || !piece(at).isWord("start") ||
            (at > 0 && piece(at - 1).lastLine == piece(at).line)) {
            return;
        }
        const bool hasMark = piece(at + 1).text == ":" || piece(at + 1).kind == Piece::Equals;
        const Sum sum = readSum(pieces_, at + (hasMark ? 2 : 1));
        if (!sum.isSingle() || sum.malformed() != nullptr) return;
        const Position start = sum.terms[0].position();
        if (start.isZero() || !hasThePlayers(start, *sum.terms[0].tuple)) return;
        found_.start = start;
        found_.startLine = piece(at).line;
    }

    /// Returns the piece after it.
    int readStatement(const Sum& first) {
        const std::size_t faults = found_.faults.size(), splits = found_.splits.size();
        const std::optional<std::string> stray =
            first.isSingle() && wordsForSplitting(first.end) > 0 ? std::nullopt
                                                                 : whyStray(pieces_, first, last_);
        if (stray) fail(*first.terms[0].tuple, *stray);
        ChainEnd ending;
        ending.end = readChain(first, ending.kind);
        const bool isOnlyMentioned =
            found_.faults.size() == faults && found_.splits.size() == splits && first.isSingle() &&
            (ending.end == first.end || ending.kind == ChainEnd::WithoutParts);
        isOnlyMentioned ? noteMention(first) : mentions_.clear();
        if (ending.end == first.end && first.terms.size() == 1 && followsRelation(pieces_, first))
            ending.kind = ChainEnd::WithOnePart;
        if (found_.faults.size() > faults) ending.kind = ChainEnd::Faulty;
        last_ = ending;
        return ending.end;
    }

    /// "From D, Alice moves to P or to Q": whatever the words, the numbers show that it is a split.
    void noteMention(const Sum& position) {
        mentions_.push_back(position);
        if (mentions_.size() < 3) return;
        for (const int whole : {0, 2}) {
            const Sum left = mentions_[whole];
            Sum parts = mentions_[whole == 0 ? 1 : 0];
            parts.terms.push_back(mentions_[whole == 0 ? 2 : 1].terms[0]);
            const std::optional<Split> split = attempt(left, parts);
            if (!split || split->droppedMass() != 0 || !split->isRound() ||
                found_.ownProof.isRecognised())
                continue;
            take(*split, left, parts);
            mentions_.clear();
            return;
        }
        mentions_.erase(mentions_.begin());
    }

    /// Reads "A = B >= C + D = 2 + 6", and returns the piece after it.
    int readChain(Sum left, ChainEnd::Kind& ending) {
        // The other names that the left side has been given.
        std::vector<Sum> equals;
        for (bool isFirst = true;; isFirst = false) {
            const bool inWords = left.isSingle() && wordsForSplitting(left.end) > 0;
            if (!inWords && !piece(left.end).isRelation())
                return isFirst ? readBare(left) : left.end;
            const Piece::Kind relation = inWords ? Piece::Arrow : piece(left.end).kind;
            Sum right = readSum(pieces_, left.end + (inWords ? wordsForSplitting(left.end) : 1));
            if (right.isEmpty()) {
                if (!left.isSingle()) return right.end;
                ending = ChainEnd::WithoutParts;
                if (!inWords && isCutShort(right.begin))
                    fail(piece(left.end), "the split is cut short, or its parts cannot be read");
                return right.end;
            }
            if (left.isSingle()) takeListedPart(left, right, relation);
            if (!right.terms.empty()) {
                const bool mayLackAPart = left.isSingle() && right.terms.size() == 1;
                ending = mayLackAPart ? ChainEnd::WithOnePart : ChainEnd::Complete;
            }
            const bool isReversed =
                relation == Piece::AtMost ||
                (relation == Piece::Equals && isFirst && left.terms.size() > 1 && right.isSingle());
            if (isReversed) {
                relateReversed(left, right);
            } else if (!(inWords && right.terms.size() < 2)) {
                relate(left, right, relation, equals);
            }
            constexpr int mostEquals = 8;
            if (relation != Piece::Equals || sizeOf(equals) == mostEquals) equals.clear();
            if (relation == Piece::Equals && left.isSingle()) equals.push_back(left);
            left = std::move(right);
        }
    }

    /// "P + Q <= D"
    void relateReversed(const Sum& left, const Sum& right) {
        if (left.isSingle() && right.terms.size() == 2 && !right.isValue) {
            fail(piece(left.end),
                 "this sign points the wrong way: in a split, the whole is at least its parts");
        } else if (left.terms.size() == 2 ||
                   (left.isSingle() && right.isSingle() && attempt(right, left))) {
            relate(right, left, Piece::AtLeast, {});
        }
    }

    /// The length of "splits into" or "is cut into the parts" at a piece; 0 if it is not there.
    int wordsForSplitting(int at) const {
        constexpr int most = 6;
        for (int count = 0; count < most && piece(at + count).kind == Piece::Word; ++count) {
            if (!piece(at + count).isWord("into")) continue;
            int end = count + 1;
            while (end < count + most && piece(at + end).kind == Piece::Word) ++end;
            return end + (piece(at + end).text == ":" ? 1 : 0);
        }
        return 0;
    }

    bool isCutShort(int at) const {
        return piece(at).kind == Piece::Open ||
               (piece(at).line > piece(at - 1).line && !piece(at).text.starts_with('\\'));
    }

    /// The parts may be listed: "P and Q", "P, Q" or "P | Q". After any sign but an arrow, the list
    /// could be prose, and counts only if it makes a legal split.
    void takeListedPart(const Sum& left, Sum& right, Piece::Kind relation) const {
        const Piece& between = piece(right.end);
        const bool isList = between.kind == Piece::Comma || between.kind == Piece::Bar ||
                            between.isWord("and") || between.isWord("or");
        if (!right.isSingle() || !isList || beginsStatement(pieces_, right.end + 1)) return;
        const Sum other = readSum(pieces_, right.end + 1);
        if (!other.isSingle()) return;
        Sum both = right;
        both.terms.push_back(other.terms[0]);
        both.end = other.end;
        if (relation == Piece::Arrow || (!piece(both.end).isRelation() && attempt(left, both)))
            right = both;
    }

    /// A position with no relation after it: a row of a table, or a split with a slip in its sign.
    int readBare(const Sum& left) {
        if (!left.isSingle()) return left.end;
        if (const Sum parts = partsAfterUnknownSign(left); !parts.isEmpty()) {
            relate(left, parts, Piece::AtLeast, {});
            return parts.end;
        }
        const auto nextCell = [this](const Sum& sum) {
            const Piece::Kind kind = piece(sum.end).kind;
            const bool hasMark =
                kind != Piece::Tuple && kind != Piece::Number && kind != Piece::Plus;
            Sum next = readSum(pieces_, sum.end + (hasMark && kind != Piece::End ? 1 : 0));
            const bool isBeside = piece(next.begin).line == piece(sum.end - 1).lastLine;
            return isBeside && kind != Piece::Word ? next : Sum();
        };
        Sum right = nextCell(left);
        const Sum third = right.isSingle() ? nextCell(right) : Sum();
        if (!third.isSingle()) return left.end;
        right.terms.push_back(third.terms[0]);
        return takeRow(left, right) ? third.end : left.end;
    }

    /// Three positions in a row that are no split are a fault only in a table that holds splits.
    bool takeRow(const Sum& left, const Sum& right) {
        constexpr int mostLinesBetweenRows = 2;
        const Piece& first = *left.terms[0].tuple;
        if (first.line > table_.lastLine + mostLinesBetweenRows) table_ = {};
        table_.lastLine = first.line;
        std::string reason = "one of its positions cannot be read";
        const std::optional<Split> split = attempt(left, right, &reason);
        const bool isSplit = split && split->droppedMass() == 0;
        if (isSplit) {
            take(*split, left, right);
            table_.hasSplits = true;
        } else {
            table_.faults.emplace_back(
                first.line, 1,
                "this row is no split: " +
                    (split ? "it gives up mass; write it with >= if that is meant" : reason));
        }
        if (!table_.hasSplits) return false;
        std::ranges::move(std::exchange(table_.faults, {}), std::back_inserter(found_.faults));
        return true;
    }

    /// "D becomes P + Q", or a sign that another code page has garbled. Empty if it is not that.
    Sum partsAfterUnknownSign(const Sum& left) const {
        constexpr int longestSign = 6;
        const int line = piece(left.end - 1).lastLine;
        for (int at = left.end;
             at == left.end || (at <= left.end + longestSign && piece(at).line == line); ++at) {
            const Sum right = readSum(pieces_, at);
            if (!right.terms.empty()) {
                const bool leadsOn =
                    piece(right.end).isRelation() && piece(right.end + 1).kind == Piece::Tuple;
                return right.terms.size() == 2 && !right.isValue && !leadsOn ? right : Sum();
            }
            if (piece(at).kind == Piece::Comma || piece(at).text == "." || piece(at).isRelation() ||
                piece(at).isWord("and"))
                break;
        }
        return {};
    }

    void relate(const Sum& left, const Sum& right, Piece::Kind relation,
                const std::vector<Sum>& equals) {
        if (left.terms.empty() || right.terms.empty()) return;
        if (!left.isSingle() || right.isValue) {
            if (relation == Piece::AtLeast) takeSubstitution(left, right);
            return;
        }
        if (const Piece* gap = right.gap != nullptr ? right.gap : strayPart(right)) {
            fail(*gap, "the split is cut short, or its second part cannot be read");
            return;
        }
        for (const Sum* side : {&left, &right}) {
            if (const Piece* tuple = side->malformed()) {
                fail(*tuple, tuple->fault);
                return;
            }
        }
        // A scaling or a mirror image, which needs no split.
        const Position whole = left.terms[0].position(), first = right.terms[0].position();
        if (right.isSingle() && Ray(whole) == Ray(first) &&
            (relation != Piece::AtLeast || whole.mass() >= first.mass())) {
            return;
        }
        std::string reason;
        std::optional<Split> split = withoutListNumber(left, right);
        if (!split) split = attempt(left, right, &reason);
        if (!split) split = withMirrorImage(left, right);
        for (const Sum& other : equals) {
            if (!split) split = attempt(other, right);
        }
        if (!split) {
            fail(*right.terms[0].tuple, reason);
        } else if (split->droppedMass() == 0 || !reportLostFactor(left, right)) {
            take(*split, left, right);
        }
    }

    /// A factor that was misread can leave a split that is legal, and gives up mass.
    bool reportLostFactor(const Sum& left, const Sum& right) {
        const Piece& whole = *left.terms[0].tuple;
        const auto page = plain_.pageNumbers.upper_bound(whole.line);
        if (page != plain_.pageNumbers.end() && *page < right.terms.back().tuple->line) {
            found_.faults.emplace_back(*page, 1,
                                       "this may be a page number or a factor; remove it, or put "
                                       "it on the line of its position");
            return true;
        }
        const bool isStacked =
            left.begin > last_.end && followsStackedFraction(pieces_, left.begin + 1);
        if (isStacked) fail(whole, stackedFractionCause);
        return isStacked;
    }

    /// A second part that something unreadable has cut off from the first.
    const Piece* strayPart(const Sum& right) const {
        if (!right.isSingle()) return nullptr;
        const int line = piece(right.end - 1).lastLine;
        for (int at = right.end; piece(at).line == line && !piece(at).isRelation(); ++at) {
            if (piece(at).kind != Piece::Tuple) continue;
            const Piece::Kind before = piece(at - 1).kind;
            const bool isAttached =
                at == right.end || before == Piece::Plus || before == Piece::Minus;
            return isAttached && !beginsStatement(pieces_, at) ? &piece(at) : nullptr;
        }
        return nullptr;
    }

    /// In "Step 2 (1,1,2,2) >= …" the number is no factor: the split is legal without it.
    std::optional<Split> withoutListNumber(Sum left, const Sum& right) const {
        Rational& factor = left.terms[0].factor;
        if (factor <= 1 || factor.get_den() != 1 || found_.ownProof.isRecognised())
            return std::nullopt;
        factor = 1;
        return attempt(left, right);
    }

    /// "D >= 2 P" counts P twice where the rest of D is a mirror image of P.
    static std::optional<Split> withMirrorImage(const Sum& left, const Sum& right) {
        if (!right.isSingle() || right.terms[0].factor == 1) return std::nullopt;
        const Position whole = left.terms[0].position(),
                       part = right.terms[0].position().scaled(Rational(1, 2));
        if (part.players() != whole.players() || 2 * part.mass() != whole.mass())
            return std::nullopt;
        std::vector<Rational> rest;
        for (int entry = 0; entry < whole.size(); ++entry) {
            rest.emplace_back(whole[entry] - part[entry]);
            if (rest.back() < 0) return std::nullopt;
        }
        if (Ray(Position(rest)) != Ray(part)) return std::nullopt;
        try {
            return Split(whole, {part, Position(rest)});
        } catch (const IllegalSplit&) {
            return std::nullopt;
        }
    }

    /// "B + C >= B + D + E" uses the split C >= D + E. If that is not legal, it is a conclusion.
    void takeSubstitution(Sum left, Sum right) {
        constexpr int mostTerms = 64;
        if (left.malformed() != nullptr || right.malformed() != nullptr ||
            sizeOf(left.terms) > mostTerms || sizeOf(right.terms) > mostTerms) {
            return;
        }
        std::erase_if(left.terms, [&right](const Sum::Term& term) {
            const auto same = std::ranges::find(right.terms, term.position(), &Sum::Term::position);
            if (same == right.terms.end()) return false;
            right.terms.erase(same);
            return true;
        });
        if (left.terms.size() != 1 || right.terms.size() != 2) return;
        if (const std::optional<Split> split = attempt(left, right)) take(*split, left, right);
    }

    static std::optional<Split> attempt(const Sum& left, const Sum& right,
                                        std::string* reason = nullptr) {
        if (left.malformed() != nullptr || right.malformed() != nullptr) return std::nullopt;
        std::vector<Position> parts;
        for (const Sum::Term& term : right.terms) parts.push_back(term.position());
        try {
            return Split(left.terms[0].position(), std::move(parts));
        } catch (const IllegalSplit& error) {
            if (reason != nullptr) *reason = error.what();
            return std::nullopt;
        }
    }

    bool hasThePlayers(const Position& position, const Piece& at) {
        if (players_ == 0) players_ = position.players();
        if (position.players() == players_) return true;
        fail(at, fmt::format("this position has {} players, but those above have {}",
                             position.players(), players_));
        return false;
    }

    void take(const Split& split, const Sum& left, const Sum& right) {
        const Piece& whole = *left.terms[0].tuple;
        if (!hasThePlayers(split.whole(), whole)) return;
        if (sizeOf(found_.splits) == mostSplits) throw tooManySplits(whole.line);
        found_.splits.push_back({split, std::min(whole.line, right.terms.front().tuple->line),
                                 std::max(whole.lastLine, right.terms.back().tuple->lastLine)});
    }

    const Undressed& plain_;
    Pieces& pieces_;
    Statements found_;
    ChainEnd last_;
    /// The last positions that stood alone, at most two.
    std::vector<Sum> mentions_;
    struct Table {
        int lastLine = 0;
        bool hasSplits = false;
        /// Held back until a row is a split.
        std::vector<ReadError> faults;
    } table_;
    int players_ = 0;
};

}  // namespace

Statements readStatements(const Undressed& plain, CommaReading& commas,
                          const std::stop_token& stop) {
    Pieces pieces(plain, commas, stop);
    return StatementReader(plain, pieces).run();
}

}  // namespace splitgame
