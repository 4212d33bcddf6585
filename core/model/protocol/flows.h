#pragma once

#include <map>
#include <optional>
#include <vector>

#include "protocol/components.h"

namespace splitgame {

/// What becomes of the mass that a split drops.
enum class DroppedMass : std::uint8_t {
    /// It vanishes, as in the value.
    Lost,
    /// It travels with the last part, as in a real conversation.
    GoesRight,
};

/// The part of a move's mass that goes to each of its two children.
std::array<double, 2> flowWeights(const Move& move, DroppedMass dropped = DroppedMass::Lost);

/// How much of the start's mass arrives at each node, counting every arrival. The components are
/// the strategy's. These are descriptions and not proofs, so they are doubles.
std::vector<double> massFlows(const Graph& graph, const Strategy& strategy,
                              const Components& components, DroppedMass dropped,
                              const std::stop_token& stop = {});

/// The part of the mass leaving `node` that comes back to it, exactly if that is cheap.
struct Returning {
    double approximate = 0;
    std::optional<Rational> exact;
};
Returning returningMass(const Graph& graph, const Strategy& strategy, const Components& components,
                        NodeId node, const std::stop_token& stop = {});

/// Where the mass at a node on a cycle ends up when it leaves that strongly connected part. Exact
/// where that is cheap, and otherwise rounded down.
std::map<NodeId, Rational> cycleExits(const Graph& graph, const Strategy& strategy,
                                      const Components& components, NodeId node);

}  // namespace splitgame
