#pragma once

#include <optional>

#include "import/sums.h"
#include "protocol/valuation.h"

namespace splitgame {

/// A proof that Splitgame exported ends by stating its start and its value. So whatever a PDF
/// reader has done to its text, a wrong reading shows.
class OwnProof {
public:
    /// Takes note if one of the proof's fixed sentences begins at this piece.
    void notice(Pieces& pieces, int at);

    bool isRecognised() const { return line_ > 0; }
    const std::optional<Position>& start() const { return start_; }
    /// Empty if the text is no such proof, or if it states this success probability.
    std::optional<ReadError> faultWith(const ProvedValue& found) const;

private:
    /// Of the last fixed sentence.
    int line_ = 0;
    std::optional<Position> start_;
    std::optional<Rational> stated_;
    bool isRounded_ = false;
};

}  // namespace splitgame
