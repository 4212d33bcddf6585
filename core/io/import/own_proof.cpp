#include "import/own_proof.h"

#include <fmt/format.h>

#include <algorithm>

namespace splitgame {
namespace {

/// Moves `at` past these words, if they stand there.
bool skipWords(Pieces& pieces, int& at, std::initializer_list<std::string_view> words) {
    int next = at;
    if (!std::ranges::all_of(words,
                             [&](std::string_view word) { return pieces[next++].isWord(word); }))
        return false;
    at = next;
    return true;
}

}  // namespace

void OwnProof::notice(Pieces& pieces, int at) {
    const int line = pieces[at].line;
    const bool opens = skipWords(pieces, at, {"in", "each", "line", "below"});
    if (opens) ++at;
    if (opens &&
        skipWords(pieces, at,
                  {"the", "entries", "of", "the", "silent", "players", "are", "underlined"})) {
        *this = {};
        line_ = line;
        return;
    }
    // A certificate ends with the first, and an argument with the second.
    if (!isRecognised() ||
        (!skipWords(pieces, at, {"least", "solution", "of", "these", "inequalities", "has"}) &&
         !skipWords(pieces, at, {"from", "the", "start"})))
        return;
    line_ = line;
    stated_.reset();
    const Sum sum = readSum(pieces, at);
    if (!sum.isSingle() || sum.malformed() != nullptr || sum.terms[0].position().isZero()) return;
    start_ = sum.terms[0].position();
    constexpr int longestRemainder = 16;
    for (at = sum.end; at < sum.end + longestRemainder; ++at) {
        if (!skipWords(pieces, at, {"at", "least"})) continue;
        if (pieces[at].kind == Piece::Number) stated_ = pieces[at].number;
        isRounded_ = pieces[at].text.find('.') != std::string_view::npos;
        return;
    }
}

std::optional<ReadError> OwnProof::faultWith(const ProvedValue& found) const {
    if (!isRecognised()) return std::nullopt;
    if (!stated_) {
        return ReadError(line_, 1,
                         "this is a proof that Splitgame exported, but the value at its end is "
                         "missing or cannot be read; import the whole of its LaTeX source");
    }
    // The proof rounds to twelve places.
    const Rational slack = isRounded_ || !found.exact ? fraction(2, Integer(1e12)) : 0;
    if (abs(found.value - *stated_) <= slack) return std::nullopt;
    return ReadError(line_, 1,
                     fmt::format("this proof states {}, but what could be read of it gives {}; "
                                 "import its LaTeX source, if this is the text of a PDF",
                                 decimal(*stated_, 12, Rounding::Down),
                                 decimal(found.value, 12, Rounding::Down)));
}

}  // namespace splitgame
