#include "refine/rewiring.h"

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
            entries_.push_back(
                {q, sketch.odds[seen.p], seen.n * q, seen.n * (1 - q), seen.v, edge, node.rounds});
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
        const Sketch::View now = sketch_.view(node.parts[side]),
                           other = sketch_.view(node.parts[1 - side]);
        const double p = sketch_.odds[node.p], q = sketch_.odds[node.q], price = node.price();
        const double otherOdds = sketch_.odds[other.p],
                     otherProfit = sketch_.profit(other, node.q, price);
        const double perZero = price / q, perOne = price / (1 - q),
                     direction = p > otherOdds ? 1 : -1;
        const int mostRounds =
            sketch_.rounds == none ? std::numeric_limits<int>::max() : node.rounds - 1;

        Choice choice;
        const auto [first, last] = window(q, sketch_.odds[now.p]);
        for (const Entry& entry : std::span(first, last)) {
            if ((entry.p - p) * direction < 1e-9) continue;
            const double profit = entry.v - std::max(perZero * entry.zero, perOne * entry.one);
            const double slope = (profit - otherProfit) / std::abs(entry.p - otherOdds);
            if (slope > choice.gain && entry.edge.node != node.parts[side].node &&
                entry.rounds <= mostRounds) {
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
        return {middle - std::min(reach, middle - entries_.begin()),
                middle + std::min(reach, entries_.end() - middle)};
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
        const bool isReused = std::ranges::any_of(
            parent.changes, [node](const auto& change) { return change.edge.node == node; });
        if (!isReused) parent.saved += removals[node].saved;
    }
    for (const Edge& edge : sketch.opening) removals[edge.node].loss = impossible;
    return removals;
}

/// One step of shrinking: the cheapest removals that do not get in each other's way.
class RemovalStep {
public:
    RemovalStep(Sketch& sketch, const std::stop_token& stop)
        : sketch_(sketch), stop_(stop), removals_(possibleRemovals(sketch, stop)) {}

    /// False if nothing can be removed. A rough step trusts the first-order losses.
    bool run(int wanted, int excess, bool isRough) {
        std::vector<int> order;
        for (int node = 0; node < sizeOf(removals_); ++node) {
            removals_[node].saved = std::min(removals_[node].saved, excess);
            if (removals_[node].loss < impossible) order.push_back(node);
        }
        if (order.empty()) return false;
        std::ranges::stable_sort(order, {},
                                 [this](int node) { return lossOf(node) / removals_[node].saved; });
        const int marginal = order[std::min(sizeOf(order) - 1, wanted + 1)];
        goingRate_ = std::max(1e-13, lossOf(marginal) / removals_[marginal].saved);
        const std::vector<int> group = compatible(order, wanted);
        isRough ? remove(group) : attempt(group);
        conclude(sketch_, stop_);
        return true;
    }

private:
    double lossOf(int node) const {
        const double measured = sketch_.nodes[node].measuredLoss;
        return measured > 0 ? std::max(removals_[node].loss, measured) : removals_[node].loss;
    }

    std::vector<int> compatible(const std::vector<int>& order, int count) const {
        enum State : std::uint8_t { Free, Needed, Gone };
        std::vector<State> states(removals_.size(), Free);
        std::vector<bool> changed(removals_.size());
        std::vector<int> chosen;
        for (const int node : order) {
            if (count <= 0) break;
            const Removal& removal = removals_[node];
            count -= removal.saved;
            if (states[node] != Free ||
                std::ranges::any_of(removal.changes, [&](const auto& change) {
                    return changed[change.parent] || states[change.edge.node] == Gone;
                })) {
                continue;
            }
            states[node] = Gone;
            chosen.push_back(node);
            for (const Removal::Change& change : removal.changes) {
                changed[change.parent] = true;
                states[change.edge.node] = Needed;
            }
        }
        return chosen;
    }

    void remove(std::span<const int> group) {
        for (const int node : group) {
            for (const auto& change : removals_[node].changes)
                sketch_.nodes[change.parent].parts[change.side] = change.edge;
        }
    }

    // The first-order loss is too hopeful where a stand-in owes its value to its new parent. So
    // each group is measured, and halved after a bad surprise until the culprit is known.
    void attempt(std::span<const int> group) {
        const double before = sketch_.value();
        const std::vector<Sketch::Node> old = sketch_.nodes;
        double allowed = 0;
        for (const int node : group)
            allowed += 1.3 * std::max(lossOf(node), goingRate_ * removals_[node].saved);
        remove(group);
        const double loss = before - sketch_.settle(stop_);
        // In a large sketch each measurement is slow and less exact, so blame falls on small
        // groups.
        const bool isLarge = sizeOf(old) > 3'000;
        if (loss <= (isLarge ? allowed + 10 * settlingError : allowed + settlingError)) return;
        sketch_.nodes = old;
        if (sizeOf(group) <= (isLarge ? sizeOf(old) / 200 : 1)) {
            for (const int node : group)
                sketch_.nodes[node].measuredLoss = std::isnan(loss) ? 1 : loss / sizeOf(group);
            return;
        }
        attempt(group.first(group.size() / 2));
        attempt(group.subspan(group.size() / 2));
    }

    static constexpr double settlingError = 1e-9;
    Sketch& sketch_;
    std::stop_token stop_;
    std::vector<Removal> removals_;
    double goingRate_ = 0;
};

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
        if (choices[side].gain > 1e-10 * sketch.nodes[node].flow)
            trial.nodes[node].parts[side] = choices[side].edge;
    }
    const double gain = conclude(trial, stop) - sketch.value();
    if (gain > 0) sketch = std::move(trial);
    return gain > 1e-9;
}

}  // namespace

void rewire(Sketch& sketch, const std::stop_token& stop) {
    constexpr int mostPasses = 4;
    for (int pass = 0; pass < mostPasses && rewireOnce(sketch, stop); ++pass) {
    }
}

void shrink(Sketch& sketch, int positions, const Progress& progress) {
    constexpr int mostIdleSteps = 60, mostForQuickMeasuring = 500;
    const std::stop_token& stop = progress.stop();
    const int atFirst = sketch.positions();
    for (int idle = 0; sketch.positions() > positions && idle < mostIdleSteps;) {
        const bool isRough = progress.hasHadEnough() && sketch.positions() > mostForQuickMeasuring;
        if (idle == 0 && !isRough) rewireOnce(sketch, stop);
        const int now = sketch.positions(), excess = now - positions;
        if (excess <= 0) return;
        progress.reach(1 - 1.0 * excess / (atFirst - positions));
        // Far from the goal, careful choices would be undone later anyway.
        const int step = isRough ? now : (now / 3 > positions || now > 5'000 ? now / 6 : now / 16);
        sketch.weigh(stop);
        if (!RemovalStep(sketch, stop).run(std::clamp(step, 1, excess), excess, isRough)) return;
        idle = sketch.positions() < now ? 0 : idle + (isRough ? mostIdleSteps : 1);
    }
}

void tuneOdds(Sketch& sketch, const Progress& progress) {
    const std::stop_token& stop = progress.stop();
    constexpr double worthwhile = 2e-9;
    std::vector<bool> movable(sketch.odds.size());
    const auto mark = [&](int index, bool value) {
        movable[std::min(index, sketch.odds.flipped(index))] = value;
    };
    for (const Sketch::Node& node : sketch.nodes) {
        for (const int index : {node.p, node.q}) mark(index, true);
    }
    for (const Edge& edge : sketch.opening) {
        if (edge.node == none) return;
        for (const int index : {sketch.nodes[edge.node].p, sketch.nodes[edge.node].q})
            mark(index, false);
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
    constexpr std::array steps{0.02, 0.01, 0.005, 0.01, 0.005, 0.002, 0.002, 0.001, 0.0005};
    for (int taken = 0; const double step : steps) {
        progress.reach(1.0 * taken++ / sizeOf(steps));
        for (int index = 0; index < sizeOf(movable) && !progress.hasHadEnough(); ++index) {
            while (movable[index] && (tryStep(index, step) || tryStep(index, -step))) {
            }
        }
    }
}

}  // namespace splitgame
