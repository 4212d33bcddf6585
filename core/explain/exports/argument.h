#pragma once

#include <map>
#include <optional>

#include "protocol/analysis.h"

// A small protocol's lower bound as a chain of claims, each of which rests only on those before it.
namespace splitgame {

/// A constant, and a factor for each of some unknowns. An unknown is the value of a position that a
/// cycle comes back to, and they are numbered from 0.
struct Bound {
    Rational constant;
    std::map<int, Rational> factors;

    void add(const Bound& other, const Rational& times);
    bool operator==(const Bound&) const = default;
};

/// That the whole of a split is worth at least `bound`.
struct Claim {
    struct Part {
        /// The position that it is a multiple of: that of an earlier claim, or else of an unknown.
        /// With neither, the players stop.
        int claim = none;
        int unknown = none;
        Position model;
        Rational scale;
        /// The claims that have since solved for unknowns of that claim.
        std::vector<int> solvedBy;
        Bound worth;
    };

    Split split;
    std::vector<Part> parts;
    Bound sum;
    /// Where it is an unknown's position. `bound` is then what solving u ≥ sum for it gives.
    int unknown = none;
    Bound bound;
};

struct Argument {
    /// Empty for a protocol that has too many splits to read, that only stops, or that has a cycle
    /// which leaks so little that rounding would show.
    static std::optional<Argument> of(const Analysis& analysis);
    static constexpr int mostSplits = 32;

    /// The last is about the start.
    std::vector<Claim> claims;
    /// For each, its position.
    std::vector<Position> unknowns;
    Rational successProbability;
    /// Otherwise some fraction would be too long to print, and all long ones are rounded down.
    bool isExact = true;
};

}  // namespace splitgame
