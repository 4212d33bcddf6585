// Greedy local search on the links of a FloatProtocol, with gains to first order from its adjoint.
//
// At a node with the odds (p, q) and the price γ = cost / flow, a part with the odds (pᵢ, qᵢ) has
// the profit gᵢ = vᵢ - γ·cᵢ·nᵢ, in the terms of float_solving.cpp. The node earns the chord between
// its parts' profits at p. So if part 1 stays and part 0 is led elsewhere, the start gains
//
//     flow · |p - p₁| · (the rise in the slope (g₀ - g₁) / |p₀ - p₁|)
//
// `rewire` takes the best such change at every node. `shrink` is backward elimination: removing a
// node loses the sum of these over the links into it, and the least loss per node saved goes first.
#include "refine/rewiring.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "support/size.h"

namespace splitgame {
namespace {

using Link = FloatProtocol::Link;
constexpr double impossible = std::numeric_limits<double>::infinity();
/// The start is never rewired or stood in for. Every node from here on is a part of another.
constexpr int firstPart = FloatProtocol::start + 1;

/// Every node in every orientation, ordered by the silent player's odds and then the speaker's.
class StandIns {
public:
    explicit StandIns(const FloatProtocol& protocol) : protocol_(protocol) {
        for (int index = firstPart; index < sizeOf(protocol.nodes); ++index) {
            const FloatProtocol::Node& node = protocol.nodes[index];
            for (const MirrorImage image : FloatProtocol::images) {
                if (image.swapsPair && node.isEmpty()) continue;
                const FloatProtocol::LinkEnd seen = protocol.view({index, image});
                entries_.push_back({seen.q,
                                    seen.p,
                                    seen.n * (1 - seen.q),
                                    seen.n * seen.q,
                                    seen.value,
                                    {index, image},
                                    node.rounds});
            }
        }
        std::ranges::stable_sort(entries_, {}, &Entry::key);
    }

    struct Choice {
        Link link;
        /// What the start would gain by the change, to first order.
        double gain = -impossible;
    };

    /// The best other node for one part of a node, if the second part stays.
    Choice best(int index, int side) const {
        const FloatProtocol::Node& node = protocol_.nodes[index];
        const FloatProtocol::LinkEnd now = protocol_.view(node.parts[side]),
                                     other = protocol_.view(node.parts[1 - side]);
        const double p = protocol_.rough(node.odds[0]), q = protocol_.rough(node.odds[1]),
                     price = node.price();
        const double otherProfit = other.profit(q, price);
        const double perZero = price / (1 - q), perOne = price / q,
                     direction = p > other.p ? 1 : -1;
        const int mostRounds =
            protocol_.mostRounds == none ? std::numeric_limits<int>::max() : node.rounds - 1;

        // A nearer part would get all of the mass, and so be no message.
        constexpr double leastStride = 1e-9;
        Choice choice;
        const auto [first, last] = window(q, now.p);
        for (const Entry& entry : std::span(first, last)) {
            if ((entry.p - p) * direction < leastStride) continue;
            const double profit = entry.v - std::max(perZero * entry.zero, perOne * entry.one);
            const double slope = (profit - otherProfit) / std::abs(entry.p - other.p);
            if (slope > choice.gain && entry.link.node != node.parts[side].node &&
                entry.rounds <= mostRounds) {
                choice = {entry.link, slope};
            }
        }
        if (choice.link.node == none) return choice;
        const double slopeNow = (now.profit(q, price) - otherProfit) / std::abs(now.p - other.p);
        choice.gain = node.flow * (choice.gain - slopeNow) * std::abs(p - other.p);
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
        Link link;
        int rounds;

        std::pair<double, double> key() const { return {q, p}; }
    };
    using Iterator = std::vector<Entry>::const_iterator;

    /// In a large protocol, the nearest entries. In a small one these take in other odds of the
    /// silent player too, which cost some dropped mass.
    std::pair<Iterator, Iterator> window(double q, double p) const {
        constexpr int manyEntries = 20'000, shortReach = 64, longReach = 256;
        const std::ptrdiff_t reach = sizeOf(entries_) > manyEntries ? shortReach : longReach;
        const auto middle = std::ranges::lower_bound(entries_, std::pair(q, p), {}, &Entry::key);
        return {middle - std::min(reach, middle - entries_.begin()),
                middle + std::min(reach, entries_.end() - middle)};
    }

    const FloatProtocol& protocol_;
    std::vector<Entry> entries_;
};

/// Replacing every use of one node.
struct Removal {
    struct Change {
        int parent;
        int side;
        Link link;
    };
    std::vector<Change> changes;
    double loss = 0;
    /// The node, and those that only it leads to.
    int saved = 1;
};

std::vector<Removal> possibleRemovals(const FloatProtocol& protocol, const std::stop_token& stop) {
    const StandIns standIns(protocol);
    std::vector<Removal> removals(protocol.nodes.size());
    for (int parent = firstPart; parent < sizeOf(protocol.nodes); ++parent) {
        throwIfStopped(stop);
        for (int side = 0; side < 2 && !protocol.nodes[parent].stops(); ++side) {
            const int part = protocol.nodes[parent].parts[side].node;
            if (part == parent) continue;
            const StandIns::Choice choice = standIns.best(parent, side);
            removals[part].changes.push_back({parent, side, choice.link});
            removals[part].loss -= choice.gain;
        }
    }
    for (int node = firstPart; node < sizeOf(protocol.nodes); ++node) {
        if (protocol.nodes[node].isEmpty()) removals[node].loss = impossible;
        if (removals[node].changes.size() != 1) continue;
        Removal& parent = removals[removals[node].changes[0].parent];
        const bool isReused = std::ranges::any_of(
            parent.changes, [node](const auto& change) { return change.link.node == node; });
        if (!isReused) parent.saved += removals[node].saved;
    }
    for (const Link& link : protocol.nodes[FloatProtocol::start].parts) {
        if (link.node != none) removals[link.node].loss = impossible;
    }
    return removals;
}

/// One step of shrinking: the cheapest removals that do not get in each other's way.
class RemovalStep {
public:
    RemovalStep(FloatProtocol& protocol, const std::stop_token& stop)
        : protocol_(protocol), stop_(stop), removals_(possibleRemovals(protocol, stop)) {}

    /// False if nothing can be removed. A rough step undoes only a large loss.
    bool run(int wanted, int excess, bool isRough) {
        std::vector<int> order;
        for (int node = firstPart; node < sizeOf(removals_); ++node) {
            removals_[node].saved = std::min(removals_[node].saved, excess);
            if (removals_[node].loss < impossible) order.push_back(node);
        }
        if (order.empty()) return false;
        std::ranges::stable_sort(order, {},
                                 [this](int node) { return lossOf(node) / removals_[node].saved; });
        const int marginal = order[std::min(sizeOf(order) - 1, wanted + 1)];
        goingRate_ = std::max(leastGoingRate, lossOf(marginal) / removals_[marginal].saved);
        const std::vector<int> group = compatible(order, wanted);
        attempt(group, isRough ? roughSlack : 0);
        conclude(protocol_, stop_);
        return true;
    }

private:
    double lossOf(int node) const {
        const double measured = protocol_.nodes[node].measuredLoss;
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
                    return changed[change.parent] || states[change.link.node] == Gone;
                })) {
                continue;
            }
            states[node] = Gone;
            chosen.push_back(node);
            for (const Removal::Change& change : removal.changes) {
                changed[change.parent] = true;
                states[change.link.node] = Needed;
            }
        }
        return chosen;
    }

    // The first-order loss is too hopeful where a stand-in owes its value to its new parent. So
    // each group is measured, and halved after a bad surprise until the culprit is known.
    void attempt(std::span<const int> group, double slack) {
        const double before = protocol_.rate();
        const std::vector<FloatProtocol::Node> old = protocol_.nodes;
        double allowed = slack;
        for (const int node : group) {
            allowed += mostSurprise * std::max(lossOf(node), goingRate_ * removals_[node].saved);
            for (const auto& change : removals_[node].changes)
                protocol_.nodes[change.parent].parts[change.side] = change.link;
        }
        const double loss = before - protocol_.settle(searchTolerance, stop_);
        // In a large protocol each measurement is slow and less exact, so blame falls on small
        // groups.
        const bool isLarge = sizeOf(old) > manyNodes;
        if (loss <= allowed + (isLarge ? errorIfLarge : settlingError)) return;
        protocol_.nodes = old;
        if (sizeOf(group) <= (isLarge ? sizeOf(old) / nodesPerBlamed : 1)) {
            for (const int node : group)
                protocol_.nodes[node].measuredLoss = std::isnan(loss) ? 1 : loss / sizeOf(group);
            return;
        }
        attempt(group.first(group.size() / 2), slack);
        attempt(group.subspan(group.size() / 2), slack);
    }

    /// A measured loss may be this many times the expected one, and then higher by its error.
    static constexpr double mostSurprise = 1.3, settlingError = 1e-9,
                            errorIfLarge = 10 * settlingError;
    static constexpr double leastGoingRate = 1e-13, roughSlack = 1e-4;
    static constexpr int manyNodes = 3'000, nodesPerBlamed = 200;
    FloatProtocol& protocol_;
    std::stop_token stop_;
    std::vector<Removal> removals_;
    double goingRate_ = 0;
};

bool rewireOnce(FloatProtocol& protocol, const std::stop_token& stop) {
    // For a change, per unit of its flow; and for a pass that is to be followed by another.
    constexpr double leastGain = 1e-10, worthAnotherPass = 1e-9;
    protocol.weigh(stop);
    const StandIns standIns(protocol);
    FloatProtocol trial = protocol;
    for (int node = firstPart; node < sizeOf(protocol.nodes); ++node) {
        throwIfStopped(stop);
        if (protocol.nodes[node].stops()) continue;
        const std::array choices{standIns.best(node, 0), standIns.best(node, 1)};
        const int side = choices[1].gain > choices[0].gain ? 1 : 0;
        if (choices[side].gain > leastGain * protocol.nodes[node].flow)
            trial.nodes[node].parts[side] = choices[side].link;
    }
    const double gain = conclude(trial, stop) - protocol.rate();
    if (gain > 0) protocol = std::move(trial);
    return gain > worthAnotherPass;
}

}  // namespace

double conclude(FloatProtocol& protocol, const std::stop_token& stop) {
    protocol.settle(searchTolerance, stop);
    protocol.chooseOpening();
    protocol.compact();
    return protocol.rate();
}

void rewire(FloatProtocol& protocol, const std::stop_token& stop) {
    constexpr int mostPasses = 4;
    for (int pass = 0; pass < mostPasses && rewireOnce(protocol, stop); ++pass) {
    }
}

void shrink(FloatProtocol& protocol, int positions, const Progress& progress) {
    constexpr int mostIdleSteps = 60, mostForQuickMeasuring = 500;
    const std::stop_token& stop = progress.stop();
    const int atFirst = protocol.positions();
    for (int idle = 0; protocol.positions() > positions && idle < mostIdleSteps;) {
        const bool isRough =
            progress.hasHadEnough() && protocol.positions() > mostForQuickMeasuring;
        if (idle == 0 && !isRough) rewireOnce(protocol, stop);
        const int now = protocol.positions(), excess = now - positions;
        if (excess <= 0) return;
        progress.reach(1 - 1.0 * excess / (atFirst - positions));
        // Far from the goal, careful choices would be undone later anyway.
        constexpr int farFactor = 3, manyPositions = 5'000, farSteps = 6, nearSteps = 16;
        const bool isFar = now / farFactor > positions || now > manyPositions;
        const int step = isRough ? now : now / (isFar ? farSteps : nearSteps);
        protocol.weigh(stop);
        if (!RemovalStep(protocol, stop).run(std::clamp(step, 1, excess), excess, isRough)) return;
        idle = protocol.positions() < now ? 0 : idle + (isRough ? mostIdleSteps : 1);
    }
}

}  // namespace splitgame
