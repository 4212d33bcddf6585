#include "layout/visible_part.h"

#include <algorithm>
#include <map>
#include <queue>

#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// Up to this size, a shared position is drawn below all its parents. Beyond it that would make
/// the picture too tall, and it is drawn below the first.
constexpr int mostNodesToDeepen = 16;
constexpr int mostVariationsShown = 8;

}  // namespace

VisiblePart::VisiblePart(const Analysis& analysis, const DiagramSpec& spec)
    : analysis_(analysis), graph_(analysis.graph()), spec_(spec), budget_(spec.detail) {
    const NodeId centre = spec.centre ? graph_.find(*spec.centre) : none;
    expandFrom(centre == none ? Graph::start : centre);
    if (centre == none && spec.only.empty()) addUnattachedRoots();
    for (const NodeId root : roots_) places_[root] = {};
    for (const NodeId root : roots_) chooseBranches(root);
    countHidden();
}

std::vector<Step> VisiblePart::stepsAt(NodeId node) const {
    if (!isExpanded(node)) return {};
    std::vector<SplitId> ids{leadingSplit(analysis_, node)};
    for (const SplitId id : graph_.splitsAt(node)) {
        if (id != ids[0] && sizeOf(ids) < mostVariationsShown) ids.push_back(id);
    }
    std::vector<Step> steps;
    for (const SplitId id : ids) {
        for (int part = 0; part < sizeOf(graph_.split(id).parts()); ++part)
            steps.push_back({id, part});
    }
    return steps;
}

void VisiblePart::expandFrom(NodeId root) {
    roots_.push_back(root);

    // By the mass that arrives along the edges shown so far, so that the picture stays connected.
    std::unordered_map<NodeId, double> masses{{root, 1}};
    std::priority_queue<std::pair<double, NodeId>> open;
    open.emplace(1, -root);
    while (!open.empty()) {
        const NodeId node = -open.top().second;
        open.pop();
        const Ray ray(graph_.position(node));
        if (isExpanded(node) || !hasSplits(node) || spec_.folded.contains(ray)) continue;
        const bool chosen = spec_.unfolded.contains(ray);
        if (!chosen && (budget_ <= 0 || (!spec_.only.empty() && !spec_.only.contains(ray))))
            continue;
        if (!chosen || budget_ > 0) --budget_;
        expanded_.insert(node);
        for (const Step& step : stepsAt(node)) {
            const NodeId child = targetOf(step);
            if (!hasSplits(child) || isExpanded(child)) continue;
            constexpr double unusedWeight = 1e-3;

            masses[child] += masses[node] * toDouble(graph_.move(step.split).weight[step.part]) *
                             (step.split == analysis_.strategy()[node] ? 1 : unusedWeight);
            open.emplace(masses[child], -child);
        }
    }
}

void VisiblePart::addUnattachedRoots() {
    constexpr int mostRoots = 12;
    const std::vector<SplitId> loose = unattachedSplits(graph_);
    std::unordered_set<NodeId> below;
    for (const SplitId id : loose) {
        for (const NodeId child : graph_.move(id).to) below.insert(child);
    }
    std::vector<bool> covered(graph_.size());
    // First those that nothing leads to, then a way into each cycle that is left.
    for (const bool topsOnly : {true, false}) {
        for (const SplitId id : loose) {
            const NodeId node = graph_.move(id).from;
            if (covered[node] || (topsOnly && below.contains(node)) || sizeOf(roots_) > mostRoots)
                continue;
            expandFrom(node);
            const std::vector<bool> reached = graph_.reachableFrom(node);
            for (const SplitId other : loose) {
                if (reached[graph_.move(other).from]) covered[graph_.move(other).from] = true;
            }
        }
    }
}

void VisiblePart::chooseBranches(NodeId root) {
    // Breadth first, and along the strategy before any variation.
    std::vector<NodeId> order{root};
    for (const bool strategyOnly : {true, false}) {
        for (int next = 0; next < sizeOf(order); ++next) {
            const NodeId node = order[next];
            for (const Step& step : stepsAt(node)) {
                const NodeId child = targetOf(step);
                if (!hasSplits(child) || (strategyOnly && step.split != analysis_.strategy()[node]))
                    continue;
                if (places_.try_emplace(child, Place{step, places_[node].depth + 1}).second)
                    order.push_back(child);
            }
        }
    }
    for (const NodeId node : order) {
        if (!isExpanded(node) && hasSplits(node)) stubs_.push_back(node);
    }
    if (sizeOf(order) <= mostNodesToDeepen) deepenBranches(root, {order.begin(), order.end()});
}

void VisiblePart::deepenBranches(NodeId root, const std::unordered_set<NodeId>& members) {
    std::vector<NodeId> finished;
    std::unordered_set<NodeId> seen{root};
    const auto leadingSteps = [&](NodeId node) {
        std::vector<Step> steps = stepsAt(node);
        const SplitId leading = steps.empty() ? none : steps.front().split;
        std::erase_if(steps, [&](const Step& step) {
            return step.split != leading || !members.contains(targetOf(step));
        });
        return steps;
    };
    const auto visit = [&](const auto& self, NodeId node) -> void {
        for (const Step& step : leadingSteps(node)) {
            if (seen.insert(targetOf(step)).second) self(self, targetOf(step));
        }
        finished.push_back(node);
    };
    visit(visit, root);
    for (const NodeId node : finished) places_[node].depth = 0;
    for (auto node = finished.rbegin(); node != finished.rend(); ++node) {
        for (const Step& step : leadingSteps(*node)) {
            const bool leadsDown =
                std::find(node + 1, finished.rend(), targetOf(step)) != finished.rend();
            Place& place = places_[targetOf(step)];
            if (leadsDown && place.depth <= places_[*node].depth)
                place = {step, places_[*node].depth + 1};
        }
    }
}

bool VisiblePart::isBranch(const Step& step) const {
    return !hasSplits(targetOf(step)) || places_.at(targetOf(step)).branch == step;
}

bool VisiblePart::closesCycle(const Step& step) const {
    if (isBranch(step)) return false;
    const NodeId from = graph_.move(step.split).from, to = targetOf(step);
    for (NodeId above = from;; above = graph_.move(places_.at(above).branch.split).from) {
        if (above == to) return true;
        if (places_.at(above).branch.split == none) break;
    }
    return step.split == analysis_.strategy()[from] && analysis_.isOnCycle(from) &&
           analysis_.components().of(from) == analysis_.components().of(to) &&
           places_.at(to).depth < places_.at(from).depth;
}

void VisiblePart::countHidden() {
    if (stubs_.empty()) return;
    // Stubs may share most of a huge graph, so each count has a limit.
    const int mostCounted = std::max(100, 3'000'000 / sizeOf(stubs_));
    std::vector<NodeId> lastCounter(graph_.size(), none);
    for (const NodeId stub : stubs_) {
        std::vector<NodeId> found{lastCounter[stub] = stub};
        for (int next = 0; next < sizeOf(found) && sizeOf(found) < mostCounted; ++next) {
            for (const SplitId id : graph_.splitsAt(found[next])) {
                for (const NodeId child : graph_.move(id).to) {
                    if (child != none && std::exchange(lastCounter[child], stub) != stub)
                        found.push_back(child);
                }
            }
        }
        hidden_[stub] = {std::min(mostCounted, sizeOf(found)), sizeOf(found) >= mostCounted};
    }
    sharePayoff();
}

// Mass counts for the first stub that it reaches, so the stubs and the leaves add up to the whole.
void VisiblePart::sharePayoff() {
    constexpr int mostSteps = 500;
    const double total = analysis_.approximateRate(roots_.front());
    std::map<NodeId, double> moving{{roots_.front(), 1}};
    for (int step = 0; step < mostSteps && !moving.empty() && total > 0; ++step) {
        for (const auto& [node, mass] : std::exchange(moving, {})) {
            if (!isExpanded(node))
                hidden_[node].payoff += mass * analysis_.approximateRate(node) / total;
            if (!isExpanded(node) || analysis_.strategy()[node] == none || mass < 1e-7) continue;
            const Move& move = graph_.move(analysis_.strategy()[node]);
            for (int part = 0; part < 2; ++part) {
                if (move.to[part] != none)
                    moving[move.to[part]] += mass * toDouble(move.weight[part]);
            }
        }
    }
}

VisiblePart::Hidden VisiblePart::hiddenBy(NodeId stub) const {
    const auto found = hidden_.find(stub);
    return found == hidden_.end() ? Hidden() : found->second;
}

}  // namespace splitgame
