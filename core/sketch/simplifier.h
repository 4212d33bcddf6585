#pragma once

#include <optional>

#include "protocol/analysis.h"
#include "sketch/sketch.h"

namespace splitgame {

/// Shrinks a protocol with the least loss that it can find.
///
/// For any number of players it stops early where that costs least. For two it also lets
/// positions stand in for each other, which loses far less; the better result counts.
class Simplifier {
public:
    /// Rewiring may lengthen a play, so `keepsRounds` allows only stopping early.
    Simplifier(const AnalysisPtr& original, std::stop_token stop, bool keepsRounds = false);

    /// A proved protocol whose strategy has at most this many positions, and no other splits.
    /// Each call goes on from the last, so the sizes must not rise.
    AnalysisPtr shrinkTo(int positions);

private:
    void prune(int positions);

    AnalysisPtr original_;
    std::stop_token stop_;
    Protocol pruned_;
    std::optional<Sketch> sketch_;
};

}  // namespace splitgame
