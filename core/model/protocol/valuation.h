#pragma once

#include <optional>
#include <stop_token>
#include <vector>

#include "protocol/graph.h"

namespace splitgame {

/// A number that a protocol provably earns. Unless `exact`, it may earn a little more.
struct ProvedValue {
    Rational value;
    bool exact = true;

    ProvedValue times(const Rational& factor) const { return {value * factor, exact}; }
};

/// The value of every ray per unit of mass, and a strategy that earns it. No floating point.
struct Valuation {
    Strategy strategy;
    std::vector<Fixed> lowerBounds;
    /// Empty where the precision or the graph's size rules them out.
    std::vector<std::optional<Rational>> exactRates;

    ProvedValue rate(NodeId node) const;
};

enum class Precision : std::uint8_t {
    ExactWhereCheap,
    /// Spends no time on trying for exact values beyond a few dozen splits.
    ExactIfSmall,
    Bounds,
};

/// Finds the least solution of the protocol's inequalities, exactly where that is cheap and
/// at the default precision always up to 100 splits.
Valuation evaluate(const Graph& graph, const std::stop_token& stop = {},
                   Precision precision = Precision::ExactWhereCheap);

}  // namespace splitgame
