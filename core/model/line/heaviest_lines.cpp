#include "line/heaviest_lines.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <mutex>
#include <queue>
#include <ranges>

#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame {

const Position& rootPosition(const Graph& graph, NodeId node) {
    return node == Graph::start || graph.splitsAt(node).empty()
               ? graph.position(node)
               : graph.split(graph.splitsAt(node)[0]).whole();
}

double costOfStep(const Analysis& analysis, const Step& step) {
    constexpr double variationCost = 1e6;
    const Move& move = analysis.graph().move(step.split);
    return (step.split == analysis.strategy()[move.from] ? 0 : variationCost) -
           std::log(toDouble(std::max<Fixed>(1, move.weight[step.part])));
}

HeaviestLines::HeaviestLines(AnalysisPtr analysis)
    : analysis_(std::move(analysis)), arrivals_(analysis_->graph().size()) {
    std::vector<double> costs(arrivals_.size(), std::numeric_limits<double>::infinity());
    spreadFrom(Graph::start, costs);
    if (std::ranges::max(costs) < 0) return;
    for (const NodeId root : unattachedRoots(analysis_->graph())) spreadFrom(root, costs);
}

/// Dijkstra's algorithm. A node that is settled gets a negative cost, which no later root beats.
void HeaviestLines::spreadFrom(NodeId root, std::vector<double>& costs) {
    const Graph& graph = analysis_->graph();
    using Entry = std::pair<double, NodeId>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
    open.emplace(costs[root] = 0, root);
    while (!open.empty()) {
        const auto [cost, node] = open.top();
        open.pop();
        if (cost > costs[node]) continue;
        costs[node] = -1;
        for (const SplitId id : graph.splitsAt(node)) {
            for (int part = 0; part < 2; ++part) {
                const NodeId child = graph.move(id).to[part];
                const double further = cost + costOfStep(*analysis_, {id, part});
                if (child == none || further >= costs[child]) continue;
                arrivals_[child] = {id, part};
                open.emplace(costs[child] = further, child);
            }
        }
    }
}

std::shared_ptr<const HeaviestLines> HeaviestLines::of(const AnalysisPtr& analysis) {
    static std::mutex mutex;
    static std::map<const Analysis*, std::weak_ptr<const HeaviestLines>> held;
    std::unique_lock lock(mutex);
    std::erase_if(held, [](const auto& entry) { return entry.second.expired(); });
    if (auto lines = held[analysis.get()].lock()) return lines;
    lock.unlock();
    auto lines = std::make_shared<const HeaviestLines>(analysis);
    lock.lock();
    held[analysis.get()] = lines;
    return lines;
}

NodeId HeaviestLines::parentOf(NodeId node) const {
    return arrivals_[node].split == none ? none
                                         : analysis_->graph().move(arrivals_[node].split).from;
}

LineOfPlay HeaviestLines::to(NodeId node) const {
    std::vector<Step> steps;
    for (; parentOf(node) != none && sizeOf(steps) < mostTurns; node = parentOf(node))
        steps.push_back(arrivals_[node]);
    LineOfPlay line(positionOf(node));
    for (const Step& step : std::views::reverse(steps)) line.advance(analysis_->graph(), step);
    return line;
}

std::optional<LineOfPlay> HeaviestLines::to(const Position& position) const {
    constexpr int mostTried = 400, handMade = 100;
    const Graph& graph = analysis_->graph();
    const NodeId node = graph.find(position);
    if (node == none) return std::nullopt;
    const LineOfPlay heaviest = to(node);
    std::optional<LineOfPlay> oriented;
    if (heaviest.position().hasCountsOf(position)) oriented = heaviest;
    // Only in a protocol of hand-made size is the scale worth a search of its own.
    if (oriented && graph.size() > handMade) return oriented;
    std::vector<LineOfPlay> lines{LineOfPlay(heaviest.root())};
    for (int next = 0; next < sizeOf(lines) && heaviest.position() != position; ++next) {
        LineOfPlay line = lines[next];
        if (line.position() == position) return line;
        if (!oriented && line.position().hasCountsOf(position)) oriented = line;
        const NodeId at = graph.find(line.position());
        if (at == none || sizeOf(lines) >= mostTried) continue;
        for (const SplitId id : graph.splitsAt(at)) {
            for (int part = 0; part < sizeOf(graph.split(id).parts()); ++part) {
                LineOfPlay longer = line;
                longer.advance(graph, {id, part});
                if (std::ranges::find(lines, longer.position(), &LineOfPlay::position) ==
                    lines.end())
                    lines.push_back(std::move(longer));
            }
        }
    }
    return oriented.value_or(heaviest);
}

const Position& HeaviestLines::positionOf(NodeId node) const {
    const Graph& graph = analysis_->graph();
    std::vector<NodeId> unknown;
    for (NodeId above = node; above != none && !positions_.contains(above); above = parentOf(above))
        unknown.push_back(above);
    for (const NodeId below : std::views::reverse(unknown)) {
        const Step& step = arrivals_[below];
        positions_.emplace(below, step.split == none ? rootPosition(graph, below)
                                                     : playedAt(graph.split(step.split),
                                                                positions_.at(parentOf(below)))
                                                           .parts()[step.part]);
    }
    return positions_.at(node);
}

}  // namespace splitgame
