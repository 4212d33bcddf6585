#pragma once

#include <string>
#include <vector>

#include "game/position.h"

namespace splitgame {

/// Whether a position's entries are short enough for a card. If not, it shows percentages.
bool hasShortEntries(const Position& position);

/// The entries as a card shows them.
std::vector<std::string> cellTexts(const Position& position);

/// A payoff at a position in the way that its card is read: "4", "225/28" or "33.9%".
std::string payoffText(const Position& position, const Rational& payoff);

/// "(7,7,6,4)", or "≈(29.2, 29.2, 25.0, 16.7)%".
std::string shortText(const Position& position);

/// How `part` differs from `drawn`, which shares its ray: "× 1/3, swapped". Empty if it does not.
std::string relationText(const Position& part, const Position& drawn);

/// "1 split", "1,234 splits"
std::string countText(long count, const std::string& noun);

}  // namespace splitgame
