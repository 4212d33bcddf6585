#pragma once

#include <string>

#include "protocol/analysis.h"

// Why a conversation ends as it does, in words that can be read aloud.
namespace splitgame {

/// The one that pays more on stopping, and in a tie the likelier.
int bitToAnnounce(const Position& ending);

/// Each player's chance to be the holder, if the secret is this bit. Empty if it cannot be.
std::vector<Rational> suspicionGiven(const Position& ending, int bit);

/// Whether two or more players are the likeliest holder of that bit, as nearly as one can see.
bool isTie(const Position& ending, int bit);

/// Whom the best Eve accuses after the announcement, and why; or that it is a tie.
std::string eveReasoning(const Position& ending, int bit);

bool isBestGuess(const Position& ending, int bit, int accused);

/// What to make of somebody's accusation of `accused`, when the truth is the entry `secret`.
std::string judgementOf(const Position& ending, int bit, int accused, int secret);

/// Whether nearly all of the strategy's plays end in a tie, so that Eve can only toss a coin.
bool leavesEveGuessing(const Analysis& analysis);

/// Names a split that the players come to and do not use, and why. Empty if there is none.
std::string passedOver(const Analysis& analysis);

}  // namespace splitgame
