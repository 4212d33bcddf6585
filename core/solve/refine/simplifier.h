#pragma once

#include <optional>

#include "plan/plan.h"
#include "protocol/analysis.h"
#include "refine/float_protocol.h"
#include "support/progress.h"

namespace splitgame {

/// Shrinks a protocol with the least loss that it can find.
///
/// It stops early where that costs least, or lets positions stand in for each other and tunes the
/// rest, which mostly loses far less. The better result counts.
class Simplifier {
public:
    /// Rewiring may lengthen a play, so `keepsRounds` allows only stopping early.
    explicit Simplifier(const AnalysisPtr& original, bool keepsRounds = false);

    /// A proved protocol whose strategy has at most this many positions, and no other splits.
    /// Each call goes on from the last, so the sizes must not rise.
    AnalysisPtr shrinkTo(int positions, const Progress& progress = {});

    /// What the original's title claims may not hold for a smaller protocol. After this call, the
    /// results' titles only say where they came from.
    void retitle();

private:
    void prune(int positions, const std::stop_token& stop);
    Protocol named(Protocol protocol) const;
    /// For two players. It may stay larger than wanted.
    std::optional<Protocol> rewired(int positions, const Progress& progress);

    AnalysisPtr original_;
    bool keepsRounds_;
    Protocol pruned_;
    /// For two players, and for more.
    std::optional<FloatProtocol> rewired_;
    std::optional<Plan> plan_;
};

}  // namespace splitgame
