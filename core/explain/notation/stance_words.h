#pragma once

#include <string>
#include <vector>

#include "board/stances.h"
#include "line/line_of_play.h"

// Messages named by what they do. Where the stances do not fit, these give the plain names of
// words.h. Every split is as it is played, and its step says which of the protocol's it is.
namespace splitgame {

/// "Bob backs 1", "Both back 0"
std::string stanceText(const Stance& stance);
/// "climbs"
std::string kindText(MessageKind kind);

/// "backs 1", "waits", "turns to 0". Empty if the message has no such name.
std::string moveName(const Stances& stances, const Split& split, const Step& step);
/// The same with a capital, or else the plain name in quotation marks.
std::string answerText(const Stances& stances, const Split& split, const Step& step);
/// "Alice waits"
std::string moveText(const Stances& stances, const Turn& turn);
/// "Alice waits or seconds"
std::string choiceText(const Stances& stances, const Split& split, SplitId id);

/// "A2 B1" for the counters of a ladder before this split; otherwise empty.
std::string countersText(const Split& split);

/// A turn of a line, and the small steps after it that are folded into it. Both are depths.
struct FoldedTurn {
    int smallSteps() const { return last - first; }

    int first = 0;
    int last = 0;
};
/// All turns of the line. Those before and after its place are never folded into another.
std::vector<FoldedTurn> foldedTurns(const Stances& stances, const LineOfPlay& line);
/// What the small steps are: "Both climb", "Bob climbs, and Alice waits".
std::string smallStepsText(const Stances& stances, const LineOfPlay& line, const FoldedTurn& fold);

}  // namespace splitgame
