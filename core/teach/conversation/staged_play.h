#pragma once

#include <random>

#include "line/line_of_play.h"

namespace splitgame {

/// One conversation of two players, drawn to its end beforehand, in which somebody may then change
/// an answer. It follows a plan even where stopping would pay more, since bad plans teach too.
class StagedPlay {
public:
    /// `holds` is Alice's bit, or 2 for nothing. Without it, chance decides.
    StagedPlay(AnalysisPtr plan, std::optional<int> holds, std::uint64_t seed);

    /// An entry of the position: who holds which bit.
    int secret() const { return secret_; }
    /// Only those in which somebody speaks.
    const std::vector<Turn>& messages() const { return messages_; }
    /// What Eve believes after so many messages.
    const Position& beliefAfter(int count) const;
    /// The rest of the conversation is drawn anew.
    void answer(int message, int part);

    /// Whether somebody gave an answer that the plan never gives with their secret.
    bool leftThePlan() const;

    int announcedBit() const;
    /// By the best Eve, who tosses a coin in a tie.
    int accused() const;

private:
    void drawTheRest();

    AnalysisPtr plan_;
    std::mt19937_64 random_;
    int secret_ = 0;
    int coin_ = 0;
    std::vector<Turn> messages_;
    Position ending_;
};

}  // namespace splitgame
