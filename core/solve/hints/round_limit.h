#pragma once

#include <optional>

#include "line/line_of_play.h"
#include "search/engine.h"

// Hints for two players who may talk for only so many rounds. The advisor's tables mix positions,
// and that takes rounds which they do not count. So each answer here is a real protocol.
namespace splitgame {

/// Empty for no limit.
using RoundLimit = std::optional<int>;
/// Beyond this, the hints' small searches gain nothing from another round.
inline constexpr int mostLimitedRounds = 12;
/// What those searches may give up for shorter numbers.
inline constexpr double slackWithinRounds = 1e-6;

/// `longestPlay` is empty for a protocol with a cycle, which exceeds every limit.
inline bool exceedsLimit(std::optional<int> longestPlay, RoundLimit limit) {
    return limit && (!longestPlay || *longestPlay > *limit);
}

inline RoundLimit lessOneRound(RoundLimit rounds, const Split& split) {
    return rounds && split.isRound() ? std::max(0, *rounds - 1) : rounds;
}

/// The rounds that play has at each position of a protocol. A split there serves every play that
/// comes to it, so it is the longest of these that counts.
class RoundsLeft {
public:
    /// Of the line's splits, and elsewhere of those that earn most.
    RoundsLeft(const Analysis& analysis, const LineOfPlay& line, RoundLimit limit);

    RoundLimit at(NodeId node) const;
    /// Of that work. Empty if it has a cycle.
    std::optional<int> longestPlay() const;
    bool isOverTheLimit() const { return exceedsLimit(longestPlay(), limit_); }
    int splits() const { return splits_; }

private:
    RoundLimit limit_;
    /// The most rounds before each node.
    std::vector<int> before_;
    int splits_ = 0;
    int longest_ = 0;
};

/// The best protocol of at most so many rounds that the library or a search has, from a position on
/// this one's ray. A glance takes some milliseconds, and the best effort about a second. Both are
/// remembered, and threads may ask at once.
AnalysisPtr bestWithinRounds(const Position& position, int rounds, Effort effort,
                             const std::stop_token& stop = {});

}  // namespace splitgame
