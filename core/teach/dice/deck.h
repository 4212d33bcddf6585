#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "protocol/analysis.h"
#include "support/progress.h"

namespace splitgame {

/// One turn of a play with a die, in the real players and bits.
struct RoleCard {
    /// Which of `faces` the speaker uses, if the secret is this entry of the position.
    int rowFor(int entry) const { return entry / 2 == speaker ? entry % 2 : 2; }
    auto operator<=>(const RoleCard&) const = default;

    int speaker = 0;
    /// How many faces give the first answer, if the speaker holds a 0, a 1 or nothing.
    std::array<int, 3> faces{};
    /// What each answer does or tells.
    std::array<std::string, 2> answers;
    /// The card after each answer. Where that is `none`, the players announce the bit.
    std::array<int, 2> next{none, none};
    std::array<int, 2> announced{};
};

struct DiceOptions {
    static constexpr int mostSides = 1000;
    static constexpr int mostRounds = 30;

    int sides = 6;
    /// No play is longer. Without it, a protocol that has cycles or does not fit is cut, where that
    /// costs little.
    std::optional<int> rounds;
};

/// A protocol as cards for a table.
struct Deck {
    static constexpr int mostCards = 120;

    Position start;
    int sides = 0;
    /// Play begins at the first, and each leads only to later ones. With none, nobody speaks.
    std::vector<RoleCard> cards;
    /// What play by these cards earns, exactly, against an Eve who uses all that was said.
    Rational score;
    /// What the protocol earns with its own chances.
    ProvedValue protocolScore;
    /// The most rounds, if the protocol has longer plays than that.
    std::optional<int> cutAt;
};

/// The same options always give the same cards, unless the search is told to end early. Throws
/// InputError if they would be too many.
Deck deckFor(const Analysis& analysis, const DiceOptions& options, const Progress& progress = {});

}  // namespace splitgame
