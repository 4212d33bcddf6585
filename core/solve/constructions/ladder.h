#pragma once

#include <array>
#include <optional>
#include <stop_token>

#include "protocol/protocol.h"

namespace splitgame {

/// A two-player protocol with a rule of three lines, which docs/ladder.md states. Each player has a
/// counter that runs from 0 to the number of rungs.
class Ladder {
public:
    static constexpr int mostRungs = 100;
    static constexpr int leastDamping = 2;
    static constexpr int mostDamping = 10;
    static Rational usualDamping() { return {7, 2}; }

    /// The larger the damping, the less a player who waits leans against the bit. Throws InputError
    /// outside the limits.
    explicit Ladder(int rungs, Rational damping = usualDamping());
    /// The tallest one with at most so many positions, and at least one rung.
    static Ladder within(int positions);

    int rungs() const { return rungs_; }
    const Rational& damping() const { return damping_; }
    int positions() const { return rungs_ == 1 ? 3 : rungs_ * (3 * rungs_ - 1); }

    /// Its success probability in floating point, which is quick and proves nothing.
    double estimate() const;
    /// With a title, and with the counters in the notes of its splits.
    Protocol protocol(const std::stop_token& stop = {}) const;

private:
    int rungs_;
    Rational damping_;
};

/// Alice's counter and Bob's before a split, if its note has them.
std::optional<std::array<int, 2>> countersAt(const Split& split);
/// The split's note without them.
std::string noteBesideCounters(const Split& split);

}  // namespace splitgame
