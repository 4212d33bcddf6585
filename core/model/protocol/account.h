#pragma once

#include <cstdint>
#include <vector>

#include "protocol/analysis.h"

// Sums over the strategy's flows. They describe and prove nothing, so they are doubles.
namespace splitgame {

/// How an ending compares with the baseline.
enum class Verdict : std::uint8_t { Better, Same, Worse };

/// What a score is measured against.
class Baseline {
public:
    /// TwoBit at the uniform start of two players, and otherwise stopping at once.
    explicit Baseline(const Position& start);

    bool isTwoBit() const { return isTwoBit_; }
    const Rational& rate() const { return rate_; }
    /// Of stopping at the node. Exact.
    Verdict judge(const Graph& graph, NodeId node) const;
    Verdict judge(const Rational& winRate) const;

private:
    bool isTwoBit_;
    Rational rate_;
    Fixed rateBelow_;
};

/// Where the score comes from: it is the baseline plus what the endings add and take back, less the
/// baseline's part of the mass that is given up on the way. Mass that is trimmed off an ending
/// belongs to that ending.
struct Account {
    explicit Account(const Analysis& analysis);

    struct Item {
        /// Of all plays.
        double share = 0;
        /// What they add or take back; never negative.
        double amount = 0;
        double winRate = 0;
        /// With two players: the part of these endings in which one has named a bit,
        double named = 0;
        /// and there the mean chance that the other, if the holder, holds that bit.
        double agreement = 0;
    };
    double total() const {
        return baseline.rate().get_d() + better.amount - worse.amount - givenUp.amount;
    }

    Baseline baseline;
    Item better;
    Item same;
    Item worse;
    Item givenUp;
    /// The part of all plays that is trimmed off endings.
    double trimmed = 0;
};

/// For each node, the part of the start's mass that ends there with this verdict. A trimmed ending
/// counts at the split that leads to it, since its own node wins more often than it does.
std::vector<double> massEnding(const Analysis& analysis, Verdict verdict);
/// An ending that its split writes with less mass than arrives, so as to share its position.
struct TrimmedEnding {
    NodeId parent = none;
    int part = 0;
    /// With all that arrives.
    Verdict verdict = Verdict::Same;
};
std::vector<TrimmedEnding> trimmedEndings(const Analysis& analysis);
/// For each node, the part of the start's mass that its split gives up.
std::vector<double> massGivenUp(const Analysis& analysis);

/// The distance from the score to an estimate of what could be earned, by where it arises.
struct Shortfall {
    /// Takes the estimate for each unit of a played node's mass. Where the node's own play leads to
    /// more than that, it counts instead, so no place has a negative share.
    Shortfall(const Analysis& analysis, const std::stop_token& stop,
              const std::function<double(const Position&)>& estimateAt);

    double total() const { return onTheWay + inLastSplits + inEndings; }

    /// At the start.
    double estimate = 0;
    double onTheWay = 0;
    /// In the splits that have an ending among their parts.
    double inLastSplits = 0;
    double inEndings = 0;
    std::vector<double> byNode;
};

}  // namespace splitgame
