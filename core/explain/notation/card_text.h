#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "notation/number_text.h"

// How positions are written, in the window and in every figure.
namespace splitgame {

/// A picture has one unit: Eve's belief in percent, or the masses themselves.
enum class Unit : std::uint8_t { Percent, WholeNumbers };

bool hasShortEntries(const Position& position);
inline Unit unitFor(const Position& position) {
    return hasShortEntries(position) ? Unit::WholeNumbers : Unit::Percent;
}
/// Whole numbers if all of the protocol's are short.
Unit naturalUnit(const Protocol& protocol);

/// The multiple of a position that whole numbers show: itself, unless its entries are long
/// fractions.
Position inWholeNumbers(const Position& position);

/// The entries as a card shows them.
std::vector<std::string> cellTexts(const Position& position, Unit unit);
/// "(7,7,6,4)", or "(29.2, 29.2, 25.0, 16.7)%".
std::string positionText(const Position& position, Unit unit);
/// In whole numbers if they are short, for a position that stands alone.
std::string shortText(const Position& position);

/// How often the players win with this payoff: "wins 4 of 13", or "wins 30.8%".
std::string winsText(const Position& position, const Rational& payoff, Unit unit);

/// How `part` mirrors `drawn`, which shares its ray. Of two ways that both fit, the simpler.
struct Mirroring {
    bool swapsPlayers = false;
    bool flipsBit = false;
};
Mirroring mirroringOf(const Position& part, const Position& drawn);
/// The same in words: "players swapped". Empty if it is no mirror image.
std::string mirrorText(const Position& part, const Position& drawn);

}  // namespace splitgame
