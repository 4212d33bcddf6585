#pragma once

#include "line/line_of_play.h"
#include "play/drawing_lots.h"

namespace splitgame {

/// One play of two players with exact positions, to be read message by message. It is drawn to its
/// end beforehand, and somebody may then change an answer. It follows the protocol's splits even
/// where stopping would pay more, since bad protocols teach too.
class Dialogue {
public:
    /// `holds` is Alice's bit, or 2 for nothing. Without it, chance decides.
    Dialogue(AnalysisPtr analysis, std::optional<int> holds, std::uint64_t seed);

    /// An entry of the position: who holds which bit.
    int secret() const { return secret_; }
    /// Only those in which somebody speaks.
    const std::vector<Turn>& messages() const { return messages_; }
    /// What Eve believes after so many messages.
    const Position& beliefAfter(int count) const;
    /// The rest of the conversation is drawn anew.
    void answer(int message, int part);

    /// Whether somebody gave an answer that the protocol never gives with their secret.
    bool leftTheProtocol() const;

    int announcedBit() const;
    /// By the best Eve, who tosses a coin in a tie.
    int accused() const;

private:
    void drawTheRest();

    AnalysisPtr analysis_;
    Random random_;
    int secret_ = 0;
    int coin_ = 0;
    std::vector<Turn> messages_;
    Position ending_;
};

}  // namespace splitgame
