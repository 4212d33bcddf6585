#pragma once

#include <string>
#include <vector>

#include "board/rule.h"

// A protocol's rule and its cycles in words, for the window and the command line.
namespace splitgame {

/// The ladder's rule, in a paragraph.
std::string ladderRule();

/// What the players do. Where the stances do not fit, one sentence says so.
std::vector<std::string> ruleSentences(const Analysis& analysis, const Stances& stances,
                                       const Rule& rule);
/// How well the stances fit, and how near a ladder of the same size comes.
std::vector<std::string> fitSentences(const Analysis& analysis, const Stances& stances);

/// How many messages a play has, and of which kinds.
std::string lengthText(const Analysis& analysis, const Stances& stances);

/// "0.6× a play to “Bob backs 0”, 0.5× to “Both back 1”", or "None".
std::string jumpsText(const Rule& rule, const Stance& from);
/// "27% of plays end with both backing, and win 44.5%."
std::string endingsText(const Rule& rule, bool areTogether);
/// A mean number for one play: "119", "2.4", "0.35".
std::string timesText(double mean);

/// What cycles are for.
std::string cyclePurpose();
/// How many of them save nothing, and how many have one speaker.
std::string cyclesSentence(const std::vector<Cycle>& cycles);
/// The number of splits that a cycle saves: "0", "57", "≈ 2.1·10¹³".
std::string savingText(const Cycle& cycle);
/// Its equation, what it saves, and who speaks on one of its loops.
std::vector<std::string> cycleSentences(const Analysis& analysis, const Cycle& cycle,
                                        const Loop& loop);

}  // namespace splitgame
