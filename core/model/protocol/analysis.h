#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "protocol/components.h"
#include "protocol/flows.h"
#include "protocol/valuation.h"

namespace splitgame {

/// Counts over what the strategy reaches from the start.
struct Summary {
    int positions = 0;
    int splits = 0;
    /// Strongly connected parts that hold a loop.
    int cycles = 0;
    /// The longest play; empty if there is a cycle.
    std::optional<int> rounds;
    double expectedRounds = 0;
};

/// A protocol with all that follows from it. It never changes, so threads may share it.
class Analysis {
public:
    /// Throws Cancelled when told to stop.
    explicit Analysis(Protocol protocol, const std::stop_token& stop = {},
                      Precision precision = Precision::ExactWhereCheap);
    /// Takes over the proof of a protocol that differs only in its title and notes. Throws
    /// std::invalid_argument if a move differs.
    Analysis(Protocol reworded, const Analysis& proved);

    const Protocol& protocol() const { return graph_.protocol(); }
    const Graph& graph() const { return graph_; }
    const Strategy& strategy() const { return valuation_.strategy; }
    /// Of the strategy, from the start.
    const Components& components() const { return components_; }
    const Summary& summary() const { return summary_; }

    ProvedValue successProbability() const { return rate(Graph::start); }
    /// A ray's value per unit of mass.
    ProvedValue rate(NodeId node) const { return valuation_.rate(node); }
    double approximateRate(NodeId node) const { return toDouble(valuation_.lowerBounds[node]); }
    /// What the protocol earns at any position; it stops at one that is not in the graph.
    ProvedValue valueOf(const Position& position) const;
    /// What the protocol earns at a split's parts together.
    ProvedValue valueOf(const Split& split) const;

    bool isPlayed(NodeId node) const { return components_.of(node) != none; }
    /// Whether the strategy comes to the split, and takes it.
    bool plays(SplitId id) const {
        const NodeId node = graph_.move(id).from;
        return isPlayed(node) && strategy()[node] == id;
    }
    bool isOnCycle(NodeId node) const {
        return isPlayed(node) && components_.isCyclic(components_.of(node));
    }
    /// The part of the start's mass that arrives at a node, counting every arrival.
    double flow(NodeId node) const { return flows_[node]; }
    Returning returning(NodeId node) const {
        return returningMass(graph_, strategy(), components_, node);
    }

    /// The protocol with only the splits that the strategy reaches, in their order.
    Protocol reduced() const;

private:
    Graph graph_;
    Valuation valuation_;
    Components components_;
    std::vector<double> flows_;
    Summary summary_;
};

/// Whether both have the same start and the same splits, in the same order.
bool differsInWordsOnly(const Protocol& first, const Protocol& second);

using AnalysisPtr = std::shared_ptr<const Analysis>;

inline AnalysisPtr analyse(Protocol protocol, const std::stop_token& stop = {},
                           Precision precision = Precision::ExactWhereCheap) {
    return std::make_shared<const Analysis>(std::move(protocol), stop, precision);
}

/// The protocol with only the splits that `strategy` reaches from the start.
Protocol restrictedTo(const Graph& graph, const Strategy& strategy);

}  // namespace splitgame
