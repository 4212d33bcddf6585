#include "line/work.h"

#include <ranges>

#include "protocol/editing.h"

namespace splitgame {

Work::Work(const Analysis& analysis, const LineOfPlay& line)
    : splits(splitsOf(analysis, line)),
      flows(massFlows(analysis.graph(), splits, Components(analysis.graph(), splits),
                      DroppedMass::Lost)) {}

Strategy Work::splitsOf(const Analysis& analysis, const LineOfPlay& line) {
    const Graph& graph = analysis.graph();
    Strategy splits;
    for (NodeId node = 0; node < graph.size(); ++node)
        splits.push_back(leadingSplit(analysis, node));
    for (const Turn& turn : std::views::reverse(line.turns()))
        splits[graph.move(turn.step.split).from] = turn.step.split;
    for (SplitId& id : splits) {
        if (id != none && graph.move(id).leadsNowhere()) id = none;
    }
    return splits;
}

}  // namespace splitgame
