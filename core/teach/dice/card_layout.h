#pragma once

#include "dice/deck.h"

namespace splitgame {

/// A protocol's strategy as cards, before its chances become faces.
struct CardLayout {
    struct Card {
        RoleCard face;
        /// Of the first answer, in the order of `faces`.
        std::array<Rational, 3> chances;
        SplitId split = none;

        bool operator==(const Card&) const = default;
    };

    /// Each leads only to earlier ones, and play begins at the last.
    std::vector<Card> cards;
    /// What they earn with these chances.
    double score = 0;
    std::optional<int> cutAt;
};

/// Throws InputError with the reason, if the cards would be too many.
CardLayout layOutCards(const Analysis& analysis, std::optional<int> rounds,
                       const std::stop_token& stop);

}  // namespace splitgame
