#pragma once

#include <string>

#include "game/split.h"

// Splits in the game's language.
namespace splitgame {

/// What a message tells, in quotation marks: “0”, “probably 1”, “I may hold it”, “not yet”.
std::string messageText(const Split& split, int part);

/// A step of a line: Bob: “probably 1”, or "Give up 30%".
std::string turnText(const Split& split, int part);

/// How often the speaker gives this answer: "52% with a 0, 48% with a 1, 50% with nothing".
std::string likelihoodText(const Split& split, int part);

/// "Bob says a bit", "Alice hints at who holds it".
std::string splitText(const Split& split);

/// A split's name is a first line of its note that begins with "Name: ". Empty if it has none.
std::string nameOf(const Split& split);
/// An empty name takes the old one away.
Split withName(const Split& split, const std::string& name);

/// "b) Bob says a bit", or its name after the letter: for one of several splits at a position,
/// whose words may be the same.
std::string variationText(const Split& split, int index);

/// The part of a split's mass that is in neither part.
double givenUp(const Split& split);

}  // namespace splitgame
