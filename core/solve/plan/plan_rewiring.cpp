// Greedy local search on a plan's arms. In the terms of plan.cpp, an arm is worth scale · value.
//
// `rewire` leads each arm to the node at which that is most. `shrink` is backward elimination: with
// each arm into a node led to its best stand-in, the start loses, to first order,
//
//     Σ over those arms of  (the parent's flow) · (the arm's worth - the stand-in's)
//
// and the nodes that lose least go first. `trim` stops where flow · (value - stopping) is small.
#include "plan/plan_rewiring.h"

#include <algorithm>
#include <cmath>

#include "game/symmetry.h"
#include "plan/line_up.h"
#include "plan/plan_tuning.h"
#include "plan/sprouting.h"
#include "support/size.h"

namespace splitgame {
namespace {

struct Way {
    int from = 0;
    int side = 0;
};

std::vector<std::vector<Way>> waysInto(const Plan& plan) {
    std::vector<std::vector<Way>> ways(plan.nodes.size());
    for (int index = 0; index < sizeOf(plan.nodes); ++index) {
        for (int side = 0; side < 2; ++side) {
            const int to = plan.nodes[index].arms[side].to;
            if (to != none) ways[to].push_back({index, side});
        }
    }
    return ways;
}

double worthOf(const Plan& plan, const Plan::Arm& arm) {
    return arm.to == none ? 0 : arm.scale * plan.nodes[arm.to].value;
}

/// Finds the node that earns most under a part.
class Matcher {
public:
    explicit Matcher(const Plan& plan) : plan_(plan) {
        for (const Plan::Node& node : plan.nodes) lineUps_.emplace_back(node.entries, false);
    }

    /// Empty unless it earns more than `toBeat`.
    Plan::Arm best(Way way, double toBeat, int shunned = none) const {
        const std::vector<double> part = plan_.nodes[way.from].part(way.side);
        Plan::Arm found;
        for (const bool flips : {false, true}) {
            const LineUp own(part, flips);
            for (int index = 0; index < sizeOf(lineUps_); ++index) {
                const double value = plan_.nodes[index].value;
                if (index == way.from || index == shunned || value <= 0 ||
                    !fits(own, lineUps_[index], toBeat / value))
                    continue;
                found = {index, {.flipsBit = flips}};
                for (int place = 0; place < sizeOf(own.players); ++place)
                    found.symmetry.source[own.players[place]] = lineUps_[index].players[place];
                found.scale = fittingScale(part, plan_.nodes[index].entries, found.symmetry);
                toBeat = found.scale * value;
            }
        }
        return found;
    }

private:
    static bool fits(const LineUp& part, const LineUp& target, double scale) {
        for (int entry = 0; entry < sizeOf(part.entries); ++entry) {
            if (target.entries[entry] > 0 && scale * target.entries[entry] >= part.entries[entry])
                return false;
        }
        return true;
    }

    const Plan& plan_;
    std::vector<LineUp> lineUps_;
};

void stopAt(Plan::Node& node) {
    node.speaker = none;
    node.chances = {1, 1, 1};
    node.arms = {};
}

/// Redirects the ways into about `count` nodes that are cheapest to do without.
void dropCheapest(Plan& plan, int count, const std::stop_token& stop) {
    struct Removal {
        int node = 0;
        double cost = 0;
        std::vector<Plan::Arm> standIns;
    };
    const std::vector<std::vector<Way>> ways = waysInto(plan);
    const Matcher matcher(plan);
    std::vector<Removal> removals;
    for (int index = 1; index < sizeOf(plan.nodes); ++index) removals.push_back({index});
    // In a large plan, only the lightest are worth a look.
    constexpr int leastLookedAt = 600;
    std::ranges::stable_sort(removals, {},
                             [&](const Removal& removal) { return plan.nodes[removal.node].flow; });
    removals.resize(std::min(sizeOf(removals), std::max(leastLookedAt, 2 * count)));
    for (Removal& removal : removals) {
        throwIfStopped(stop);
        const int index = removal.node;
        for (const Way way : ways[index]) {
            const Plan::Node& from = plan.nodes[way.from];
            removal.cost +=
                from.flow *
                (worthOf(plan, from.arms[way.side]) -
                 worthOf(plan, removal.standIns.emplace_back(matcher.best(way, 0, index))));
        }
    }
    std::ranges::stable_sort(removals, {}, &Removal::cost);
    // A node that has gone cannot stand in, and one that stands in must stay.
    std::vector<bool> hasGone(plan.nodes.size()), mustStay(plan.nodes.size());
    removals.resize(std::min(sizeOf(removals), 2 * count));
    for (const Removal& removal : removals) {
        if (mustStay[removal.node] ||
            std::ranges::any_of(removal.standIns, [&](const Plan::Arm& arm) {
                return arm.to != none && hasGone[arm.to];
            }))
            continue;
        hasGone[removal.node] = true;
        for (int index = 0; const Way way : ways[removal.node]) {
            const Plan::Arm& arm = plan.nodes[way.from].arms[way.side] = removal.standIns[index++];
            if (arm.to != none) mustStay[arm.to] = true;
        }
        if (--count == 0) break;
    }
    plan.settle();
}

}  // namespace

void trim(Plan& plan, double worthless) {
    for (Plan::Node& node : plan.nodes) {
        if (node.flow * (node.value - approximateStopPayoff(node.entries)) < worthless)
            stopAt(node);
    }
    plan.settle();
}

void sweepUpCrumbs(Plan& plan, double worthless) {
    for (Plan::Node& node : plan.nodes) {
        for (int side = 0; side < 2; ++side) {
            Plan::Arm& arm = node.arms[side];
            const double worth = worthOf(plan, arm);
            if (arm.to == none || plan.nodes[arm.to].pinned) continue;
            for (const Plan::Arm next : std::array(plan.nodes[arm.to].arms)) {
                if (next.to == none || &plan.nodes[next.to] == &node) continue;
                Plan::Arm past{next.to, composed(next.symmetry, arm.symmetry)};
                past.scale =
                    fittingScale(node.part(side), plan.nodes[past.to].entries, past.symmetry);
                if (node.flow * (worth - worthOf(plan, past)) > worthless) continue;
                arm = past;
                break;
            }
        }
        for (double& entry : node.entries) {
            constexpr double trace = 1e-4;
            if (!node.pinned && entry < trace && node.flow * entry < worthless) entry = 0;
        }
    }
    plan.settle();
    trim(plan, worthless);
}

void rewire(Plan& plan, const std::stop_token& stop) {
    constexpr double worthwhile = 1 + 1e-7;
    const Matcher matcher(plan);
    for (int index = 0; index < sizeOf(plan.nodes); ++index) {
        throwIfStopped(stop);
        Plan::Node& node = plan.nodes[index];
        if (approximateStopPayoff(node.entries) >= node.value) stopAt(node);
        for (int side = 0; side < 2 && node.speaker != none; ++side) {
            const Plan::Arm better =
                matcher.best({index, side}, worthwhile * worthOf(plan, node.arms[side]));
            if (better.to != none) node.arms[side] = better;
        }
    }
    plan.settle();
}

void unshare(Plan& plan, int count) {
    std::vector<std::pair<double, Way>> shared;
    for (std::vector<Way>& ways : waysInto(plan)) {
        const auto weightOf = [&](Way way) {
            return plan.nodes[way.from].flow * worthOf(plan, plan.nodes[way.from].arms[way.side]);
        };
        // The heaviest keeps the original.
        std::ranges::stable_sort(ways, std::greater(), weightOf);
        for (int place = 1; place < sizeOf(ways); ++place)
            shared.emplace_back(weightOf(ways[place]), ways[place]);
    }
    std::ranges::stable_sort(shared, std::greater(), &std::pair<double, Way>::first);
    shared.resize(std::min(count, sizeOf(shared)));
    for (const auto& [weight, way] : shared) {
        Plan::Node copy =
            plan.nodes[std::exchange(plan.nodes[way.from].arms[way.side].to, sizeOf(plan.nodes))];
        copy.pinned.reset();
        plan.nodes.push_back(std::move(copy));
    }
    plan.settle();
}

void shrink(Plan& plan, int nodes, const Progress& progress) {
    const std::stop_token& stop = progress.stop();
    const int atFirst = sizeOf(plan.nodes);
    constexpr int mostToMend = 2500;
    // A step takes out one in so many nodes, and with mending still one in `mendedSteps`.
    constexpr int roughSteps = 4, carefulSteps = 12, mendedSteps = 50;
    // The plan is tuned whenever it has shrunk to this part, briefly on the way and longer at the
    // end.
    constexpr double partToRetune = 0.85;
    constexpr int tuningOnTheWay = 36, tuningAtTheEnd = 120;
    if (nodes == 1) trim(plan, 1);
    for (int tunedAt = sizeOf(plan.nodes); sizeOf(plan.nodes) > nodes;) {
        const int size = sizeOf(plan.nodes);
        // The steps grow slower towards the end, so each halving counts the same.
        progress.reach(std::log(1.0 * atFirst / size) / std::log(1.0 * atFirst / nodes));
        const bool isRough = progress.hasHadEnough();
        dropCheapest(
            plan, std::clamp(size / (isRough ? roughSteps : carefulSteps), 1, size - nodes), stop);
        if (isRough) continue;
        if (Plan mended = plan; sizeOf(plan.nodes) < mostToMend) {
            mendWaste(mended, stop);
            // It must still come nearer to the size that is wanted.
            if (sizeOf(mended.nodes) <= std::max(nodes, size - 1 - size / mendedSteps))
                plan = std::move(mended);
        }
        const int left = sizeOf(plan.nodes);
        if (left > nodes && (left > tunedAt * partToRetune || left > mostToMend)) continue;
        tunePlan(plan, left > nodes ? tuningOnTheWay : tuningAtTheEnd, progress.unreported());
        rewire(plan, stop);
        tunedAt = sizeOf(plan.nodes);
    }
}

}  // namespace splitgame
