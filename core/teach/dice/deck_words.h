#pragma once

#include "dice/deck.h"

// What stands on role cards and their sheets, for the terminal and for paper.
namespace splitgame {

inline constexpr std::array<const char*, 2> answerNames{"Left", "Right"};
inline constexpr std::array<const char*, 3> holdings{"a 0", "a 1", "nothing"};

/// The faces that give an answer: "1–4", "6", "any roll" or "never".
std::string facesText(int facesOfFirst, int part, int sides);
/// "card 5", counted from 1, or "announce 1".
std::string nextText(const RoleCard& card, int part);

/// What the cards earn, how that compares with the protocol, and where it was cut.
std::string earningsText(const Deck& deck);
/// What to roll, for a die that nobody owns.
std::string dieText(int sides);
/// Whether every player is as likely to hold each bit, so that shuffled slips can deal the secret.
bool isDealtByShuffling(const Position& start);
/// How to deal, to talk and to judge, a paragraph for each.
std::vector<std::string> rulesOfPlay(const Deck& deck);

/// The rules and the cards as plain text.
std::string deckText(const Deck& deck);

}  // namespace splitgame
