#include "search/rays/rewiring.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "support/size.h"

namespace splitgame {
namespace {

using Edge = Sketch::Edge;
constexpr double impossible = std::numeric_limits<double>::infinity();

/// Every node in every orientation, ordered by the silent player's odds and then the speaker's.
class StandIns {
public:
    explicit StandIns(const Sketch& sketch) : sketch_(sketch) {
        for (int index = 0; index < 4 * sizeOf(sketch.nodes); ++index) {
            const Edge edge{index / 4, index % 2 == 1, index % 4 >= 2};
            const Sketch::Node& node = sketch.nodes[edge.node];
            if (edge.swapped && node.isEmpty()) continue;
            const Sketch::View seen = sketch.view(edge);
            const double q = sketch.odds[seen.q];
            entries_.push_back({q, sketch.odds[seen.p], seen.n * q, seen.n * (1 - q), seen.v, edge, node.rounds});
        }
        std::ranges::stable_sort(entries_, {}, &Entry::key);
    }

    struct Choice {
        Edge edge;
        /// What the start would gain by the change, to first order.
        double gain = -impossible;
    };

    /// The best other node for one part of a node, if the second part stays.
    Choice best(int index, int side) const {
        const Sketch::Node& node = sketch_.nodes[index];
        const Sketch::View now = sketch_.view(node.parts[side]), other = sketch_.view(node.parts[1 - side]);
        const double p = sketch_.odds[node.p], q = sketch_.odds[node.q], price = node.price();
        const double otherOdds = sketch_.odds[other.p], otherProfit = sketch_.profit(other, node.q, price);
        const double perZero = price / q, perOne = price / (1 - q), direction = p > otherOdds ? 1 : -1;
        const int mostRounds = sketch_.rounds == none ? std::numeric_limits<int>::max() : node.rounds - 1;

        Choice choice;
        const auto [first, last] = window(q, sketch_.odds[now.p]);
        for (const Entry& entry : std::span(first, last)) {
            if ((entry.p - p) * direction < 1e-9) continue;
            const double profit = entry.v - std::max(perZero * entry.zero, perOne * entry.one);
            const double slope = (profit - otherProfit) / std::abs(entry.p - otherOdds);
            if (slope > choice.gain && entry.edge.node != node.parts[side].node && entry.rounds <= mostRounds) {
                choice = {entry.edge, slope};
            }
        }
        if (choice.edge.node == none) return choice;
        const double slopeNow = (sketch_.profit(now, node.q, price) - otherProfit) /
                                std::abs(sketch_.odds[now.p] - otherOdds);
        choice.gain = node.flow * (choice.gain - slopeNow) * std::abs(p - otherOdds);
        return choice;
    }

private:
    struct Entry {
        double q;
        double p;
        /// The silent player's two masses.
        double zero;
        double one;
        double v;
        Edge edge;
        int rounds;

        std::pair<double, double> key() const { return {q, p}; }
    };
    using Iterator = std::vector<Entry>::const_iterator;

    /// In a large sketch, the nearest entries. In a small one these take in other odds of the
    /// silent player too, which cost some dropped mass.
    std::pair<Iterator, Iterator> window(double q, double p) const {
        const std::ptrdiff_t reach = entries_.size() > 20'000 ? 64 : 256;
        const auto middle = std::ranges::lower_bound(entries_, std::pair(q, p), {}, &Entry::key);
        return {middle - std::min(reach, middle - entries_.begin()), middle + std::min(reach, entries_.end() - middle)};
    }

    const Sketch& sketch_;
    std::vector<Entry> entries_;
};

/// Settles a changed sketch. Returns its value.
double conclude(Sketch& sketch, const std::stop_token& stop) {
    sketch.settle(stop);
    sketch.chooseOpening();
    sketch.compact();
    return sketch.value();
}

/// Replacing every use of one node.
struct Removal {
    struct Change {
        int parent;
        int side;
        Edge edge;
    };
    std::vector<Change> changes;
    double loss = 0;
    /// The node, and those that only it leads to.
    int saved = 1;
};

std::vector<Removal> possibleRemovals(const Sketch& sketch, const std::stop_token& stop) {
    const StandIns standIns(sketch);
    std::vector<Removal> removals(sketch.nodes.size());
    for (int parent = 0; parent < sizeOf(sketch.nodes); ++parent) {
        throwIfStopped(stop);
        for (int side = 0; side < 2 && !sketch.nodes[parent].isLeaf(); ++side) {
            const int part = sketch.nodes[parent].parts[side].node;
            if (part == parent) continue;
            const StandIns::Choice choice = standIns.best(parent, side);
            removals[part].changes.push_back({parent, side, choice.edge});
            removals[part].loss -= choice.gain;
        }
    }
    for (int node = 0; node < sizeOf(sketch.nodes); ++node) {
        if (sketch.nodes[node].isEmpty()) removals[node].loss = impossible;
        if (removals[node].changes.size() != 1) continue;
        Removal& parent = removals[removals[node].changes[0].parent];
        const bool isReused = std::ranges::any_of(parent.changes, [node](const auto& change) { return change.edge.node == node; });
        if (!isReused) parent.saved += removals[node].saved;
    }
    for (const Edge& edge : sketch.opening) removals[edge.node].loss = impossible;
    return removals;
}

/// Makes the removals in `order` that do not get in each other's way, until `count` nodes are
/// gone. Returns the expected loss.
double applyRemovals(Sketch& sketch, const std::vector<Removal>& removals, std::span<const int> order, int count) {
    enum State : std::uint8_t { Free, Needed, Gone };
    std::vector<State> states(removals.size(), Free);
    std::vector<bool> changed(removals.size());
    double loss = 0;
    for (const int node : order) {
        const Removal& removal = removals[node];
        if (count <= 0) break;
        count -= states[node] == Free ? removal.saved : 1;
        if (states[node] != Free || std::ranges::any_of(removal.changes, [&](const auto& change) {
                return changed[change.parent] || states[change.edge.node] == Gone;
            })) {
            continue;
        }
        states[node] = Gone;
        loss += removal.loss;
        for (const Removal::Change& change : removal.changes) {
            sketch.nodes[change.parent].parts[change.side] = change.edge;
            changed[change.parent] = true;
            states[change.edge.node] = Needed;
        }
    }
    return loss;
}

/// One step of shrinking. False if nothing can be removed.
bool removeSome(Sketch& sketch, int wanted, int excess, const std::stop_token& stop) {
    const std::vector<Removal> removals = possibleRemovals(sketch, stop);
    std::vector<int> order;
    for (int node = 0; node < sizeOf(removals); ++node) {
        if (removals[node].loss < impossible) order.push_back(node);
    }
    std::ranges::stable_sort(order, {}, [&](int node) {
        return removals[node].loss / std::min(removals[node].saved, excess);
    });
    // The first-order loss is too hopeful where a stand-in owes its value to its new parent.
    // So check each step, and take smaller ones, or other nodes, after a bad surprise.
    const double before = sketch.value();
    std::optional<Sketch> best;
    constexpr int singleTries = 6;
    for (int skipped = 0; skipped < std::min(singleTries, sizeOf(order));) {
        Sketch trial = sketch;
        const double expected = applyRemovals(trial, removals, std::span(order).subspan(skipped), wanted);
        const double after = conclude(trial, stop);
        const bool shrank = trial.nodes.size() < sketch.nodes.size();
        const bool asExpected = before - after <= (wanted > 1 ? 2 : 1.1) * std::abs(expected) + 1e-10;
        if (shrank && (asExpected || wanted == 1) && (!best || after > best->value())) best = std::move(trial);
        if (shrank && asExpected) break;
        if (wanted == 1) ++skipped;
        wanted = std::max(1, wanted / 3);
    }
    if (best) sketch = std::move(*best);
    return best.has_value();
}

bool hasOrderedOdds(const Sketch& sketch) {
    return std::ranges::all_of(sketch.nodes, [&](const Sketch::Node& node) {
        if (node.isLeaf()) return true;
        const std::array<double, 2> weights = sketch.weights(node);
        return weights[0] > 1e-6 && weights[1] > 1e-6;
    });
}

bool rewireOnce(Sketch& sketch, const std::stop_token& stop) {
    sketch.weigh(stop);
    const StandIns standIns(sketch);
    Sketch trial = sketch;
    for (int node = 0; node < sizeOf(sketch.nodes); ++node) {
        throwIfStopped(stop);
        if (sketch.nodes[node].isLeaf()) continue;
        const std::array choices{standIns.best(node, 0), standIns.best(node, 1)};
        const int side = choices[1].gain > choices[0].gain ? 1 : 0;
        if (choices[side].gain > 1e-10 * sketch.nodes[node].flow) trial.nodes[node].parts[side] = choices[side].edge;
    }
    const double gain = conclude(trial, stop) - sketch.value();
    if (gain > 0) sketch = std::move(trial);
    return gain > 1e-9;
}

}  // namespace

void rewire(Sketch& sketch, const std::stop_token& stop) {
    constexpr int mostPasses = 4;
    for (int pass = 0; pass < mostPasses && rewireOnce(sketch, stop); ++pass) {}
}

void shrink(Sketch& sketch, int positions, const std::stop_token& stop) {
    while (sketch.positions() > positions) {
        rewireOnce(sketch, stop);
        const int now = sketch.positions(), excess = now - positions;
        if (excess <= 0) return;
        // Far from the goal, careful choices would be undone later anyway.
        const int step = now > 3 * positions || now > 5'000 ? now / 6 : now / 40;
        sketch.weigh(stop);
        if (!removeSome(sketch, std::clamp(step, 1, excess), excess, stop)) return;
    }
}

void tuneOdds(Sketch& sketch, const std::stop_token& stop) {
    constexpr double worthwhile = 2e-9;
    std::vector<bool> movable(sketch.odds.size());
    const auto mark = [&](int index, bool value) { movable[std::min(index, sketch.odds.flipped(index))] = value; };
    for (const Sketch::Node& node : sketch.nodes) {
        for (const int index : {node.p, node.q}) mark(index, true);
    }
    for (const Edge& edge : sketch.opening) {
        if (edge.node == none) return;
        for (const int index : {sketch.nodes[edge.node].p, sketch.nodes[edge.node].q}) mark(index, false);
    }
    movable.front() = movable[sketch.odds.size() / 2] = false;

    double value = sketch.value();
    const auto tryStep = [&](int index, double step) {
        const double target = sketch.odds[index] + step;
        if (target < 2 * std::abs(step) || target > 1 - 2 * std::abs(step)) return false;
        const Rational oldOdds = sketch.odds.exact(index);
        const std::vector<Sketch::Node> oldNodes = sketch.nodes;
        sketch.odds.move(index, simplestNear(target, std::abs(step) / 2));
        if (hasOrderedOdds(sketch) && sketch.settle(stop) > value + worthwhile) {
            value = sketch.value();
            return true;
        }
        sketch.odds.move(index, oldOdds);
        sketch.nodes = oldNodes;
        return false;
    };
    for (const double step : {0.02, 0.01, 0.005, 0.01, 0.005, 0.002, 0.002, 0.001, 0.0005}) {
        for (int index = 0; index < sizeOf(movable); ++index) {
            while (movable[index] && (tryStep(index, step) || tryStep(index, -step))) {}
        }
    }
}

}  // namespace splitgame
