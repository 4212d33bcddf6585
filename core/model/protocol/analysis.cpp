#include "protocol/analysis.h"

#include <algorithm>

#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame {
namespace {

Summary summarise(const Graph& graph, const Strategy& strategy, const Components& components,
                  const std::stop_token& stop) {
    Summary summary;
    summary.positions = sizeOf(components.nodes());
    for (int component = 0; component < components.size(); ++component) {
        if (components.isCyclic(component)) ++summary.cycles;
    }
    const std::vector<double> visits =
        massFlows(graph, strategy, components, DroppedMass::GoesRight, stop);
    std::vector<int> longest(graph.size());
    for (const NodeId node : components.nodes()) {
        if (strategy[node] == none) continue;
        ++summary.splits;
        for (const NodeId child : graph.move(strategy[node]).to) {
            if (child != none) longest[node] = std::max(longest[node], longest[child]);
        }
        if (std::ranges::count(graph.move(strategy[node]).to, none) == 0) {  // Somebody speaks.
            ++longest[node];
            summary.expectedRounds += visits[node];
        }
    }
    if (summary.cycles == 0) summary.rounds = longest[Graph::start];
    return summary;
}

}  // namespace

Analysis::Analysis(Protocol protocol, const std::stop_token& stop, Precision precision)
    : graph_(std::move(protocol), stop),
      valuation_(evaluate(graph_, stop, precision)),
      components_(graph_, valuation_.strategy),
      flows_(massFlows(graph_, valuation_.strategy, components_, DroppedMass::Lost, stop)),
      summary_(summarise(graph_, valuation_.strategy, components_, stop)) {}

Analysis::Analysis(Protocol reworded, const Analysis& proved)
    : graph_(std::move(reworded)),
      valuation_(proved.valuation_),
      components_(proved.components_),
      flows_(proved.flows_),
      summary_(proved.summary_) {
    if (!differsInWordsOnly(protocol(), proved.protocol()))
        throw std::invalid_argument("a proof holds only for the moves that it was made for");
}

bool differsInWordsOnly(const Protocol& first, const Protocol& second) {
    return first.start == second.start &&
           std::ranges::equal(first.splits, second.splits, &Split::sameMove);
}

ProvedValue Analysis::valueOf(const Position& position) const {
    const NodeId node = graph_.find(position);
    if (node == none) return {position.stopPayoff(), true};
    return rate(node).times(position.mass());
}

ProvedValue Analysis::valueOf(const Split& split) const {
    ProvedValue sum;
    for (const Position& part : split.parts()) {
        const ProvedValue value = valueOf(part);
        sum = {sum.value + value.value, sum.exact && value.exact};
    }
    return sum;
}

Protocol Analysis::reduced() const {
    return restrictedTo(graph_, strategy());
}

Protocol restrictedTo(const Graph& graph, const Strategy& strategy) {
    const Components reached(graph, strategy);
    return withSplitsWhere(graph, [&](SplitId id) {
        const NodeId node = graph.move(id).from;
        return reached.of(node) != none && strategy[node] == id;
    });
}

}  // namespace splitgame
