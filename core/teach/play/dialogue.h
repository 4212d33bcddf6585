#pragma once

#include "line/line_of_play.h"
#include "play/drawing_lots.h"
#include "play/reasoning.h"

namespace splitgame {

/// One play with exact positions, to be read message by message. It is drawn to its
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
    /// The speaker's random number for a message, from 0 to below 1: the first answer comes if it
    /// is less than that answer's chance. Empty if somebody chose the answer instead.
    std::optional<double> rollOf(int message) const { return rolls_[message]; }
    /// The rest of the conversation is drawn anew.
    void answer(int message, int part);

    /// Whether somebody gave an answer that the protocol never gives with their secret.
    bool leftTheProtocol() const;

    int announcedBit() const { return bitToAnnounce(ending_); }
    /// By the best Eve, who draws lots in a tie.
    int accused() const;
    /// One of them, by this play's lot.
    int oneOf(const std::vector<int>& suspects) const;
    bool playersWinAgainst(int suspect) const {
        return announcedBit() == secret_ % 2 && suspect != secret_ / 2;
    }

private:
    void drawTheRest();

    AnalysisPtr analysis_;
    Random random_;
    int secret_ = 0;
    double lot_ = 0;
    std::vector<Turn> messages_;
    std::vector<std::optional<double>> rolls_;
    Position ending_;
};

/// How often such plays win against the best Eve. That is the protocol's score, unless it has
/// splits that do not pay. Empty if it has, and is large.
std::optional<ProvedValue> scoreOfDialogues(const Analysis& analysis,
                                            const std::stop_token& stop = {});

}  // namespace splitgame
