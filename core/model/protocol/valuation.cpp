// A protocol's value, as that of a Markov decision process with stopping. The rate v of a ray,
// which is its value for each unit of mass, is the least solution of Bellman's equation
//
//     v(D) = max(stop(D), max over the splits of D of  Σ weight(part) · v(part))
//
// where a part's weight is its share of the whole's mass. Each strongly connected part of the graph
// goes through the steps of docs/methods.md, children first:
//
// 1. Sweeps are Gauss-Seidel value iteration from below, in fixed point that rounds down. The most
//    that can still be missing is u, which starts at 1 and follows u(D) ← max Σ weight · u(part).
// 2. Exact values come from strategy improvement (Howard's policy iteration) in rationals.
// 3. A cycle that hardly leaks, and has no exact values, gets the same strategy improvement
//    with every step of the elimination rounded down.
#include "protocol/valuation.h"

#include <algorithm>
#include <limits>

#include "protocol/components.h"
#include "protocol/elimination.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// Up to so many splits, exact values are found whatever they cost.
constexpr int handMadeSplits = 100;
/// A larger graph gets only bounds. The second limit is that of `Precision::ExactIfSmall`.
constexpr int mostNodesForExactValues = 20'000, mostNodesIfSmall = 50;
/// For step 2 on the whole graph: some tens of milliseconds.
constexpr double exactWork = 6e6;
/// For step 3 on one part. Its sweeps have left a weak bound, so it is worth far more work.
constexpr double slowCycleWork = 1e9;
constexpr double slowCycleWorkPerNode = 1e4;
/// Step 3 rounds to so many binary places, and takes a gain in the lower half of them for noise.
constexpr int slowCycleBits = 320;

/// Solves one strongly connected part after another, so that all that a part leads to is known.
class Evaluator {
public:
    Evaluator(const Graph& graph, const std::stop_token& stop, Precision precision)
        : graph_(graph),
          components_(graph),
          stop_(stop),
          exactBudget_(sizeOf(graph.protocol().splits) <= handMadeSplits
                           ? std::numeric_limits<double>::infinity()
                           : exactWork,
                       stop),
          unresolved_(graph.size()) {
        result_.strategy.assign(graph.size(), none);
        for (NodeId node = 0; node < graph.size(); ++node) {
            result_.lowerBounds.push_back(graph.stopRateBelow(node));
        }
        const int mostExactNodes =
            precision == Precision::ExactWhereCheap ? mostNodesForExactValues : mostNodesIfSmall;
        if (precision != Precision::Bounds && graph.size() <= mostExactNodes) {
            result_.exactRates.resize(graph.size());
        }
    }

    Valuation run() {
        for (current_ = 0; current_ < components_.size(); ++current_) {
            const bool settled = sweepUntilSettled();
            if (!solveExactly() && !settled) solveSlowCycle();
        }
        return std::move(result_);
    }

private:
    std::span<const NodeId> members() const { return components_[current_]; }
    bool isInside(NodeId node) const { return components_.of(node) == current_; }

    /// Raises each bound to what its splits offer, rounding down, so every bound stays true.
    /// Returns the largest share of any value that may still be missing.
    Fixed sweep() {
        throwIfStopped(stop_);
        Fixed mostUnresolved = 0;
        for (const NodeId node : members()) {
            Fixed unresolved = 0;
            for (const SplitId id : graph_.splitsAt(node)) {
                const Move& move = graph_.move(id);
                if (move.leadsNowhere()) continue;
                Fixed offered = 0, open = 0;
                for (int part = 0; part < 2; ++part) {
                    if (move.to[part] == none) continue;
                    offered += productBelow(move.weight[part], result_.lowerBounds[move.to[part]]);
                    open += productBelow(move.weight[part], unresolved_[move.to[part]]);
                }
                unresolved = std::max(unresolved, open);
                if (offered > result_.lowerBounds[node]) {
                    result_.lowerBounds[node] = offered;
                    result_.strategy[node] = id;
                }
            }
            unresolved_[node] = unresolved;
            mostUnresolved = std::max(mostUnresolved, unresolved);
        }
        return mostUnresolved;
    }

    /// Step 1. False if a cycle holds on to its mass for so long that sweeping is hopeless.
    bool sweepUntilSettled() {
        constexpr Fixed negligible = fixedOne >> 54;  // Below the last bit of a double near 1.
        // If what is missing takes longer to halve, sweeping ends.
        constexpr int sweepsToHalve = 40;
        for (const NodeId node : members()) unresolved_[node] = fixedOne;
        Fixed milestone = fixedOne, unresolved = sweep();
        for (int waited = 0; unresolved > negligible && waited < sweepsToHalve; ++waited) {
            unresolved = sweep();
            if (unresolved <= milestone / 2) {
                milestone = unresolved;
                waited = 0;
            }
        }
        for (const NodeId node : members()) unresolved_[node] = 0;
        return unresolved <= negligible;
    }

    Equation equationFor(NodeId node, SplitId choice) const {
        if (choice == none) return {graph_.stopRate(node), {}};
        Equation equation;
        for (int part = 0; part < 2; ++part) {
            const NodeId child = graph_.move(choice).to[part];
            if (child == none) continue;
            const Rational weight = graph_.split(choice).weight(part);
            if (isInside(child)) {
                equation.add(components_.placeOf(child), weight);
            } else {
                equation.constant += weight * result_.rate(child).value;
            }
        }
        return equation;
    }

    /// The first choice that is best given `rates`, with stopping before all splits.
    std::pair<SplitId, Rational> bestChoice(NodeId node, const std::vector<Rational>& rates,
                                            WorkBudget& budget) const {
        std::pair<SplitId, Rational> best{none, graph_.stopRate(node)};
        for (const SplitId id : graph_.splitsAt(node)) {
            if (graph_.move(id).leadsNowhere()) continue;
            Equation offer = equationFor(node, id);
            for (const auto& [place, weight] : offer.terms) offer.constant += weight * rates[place];
            budget.spend(offer.constant);
            if (offer.constant > best.second) best = {id, offer.constant};
        }
        return best;
    }

    struct Solution {
        std::vector<SplitId> choices;
        std::vector<Rational> rates;
    };

    /// Strategy improvement: solve for the current choices, switch to better ones, and repeat.
    std::optional<Solution> improveStrategy(WorkBudget& budget, int bits) const {
        if (!components_.isCyclic(current_)) {
            auto [choice, rate] = bestChoice(members()[0], {}, budget);
            return Solution{{choice}, {std::move(rate)}};
        }
        const Rational noise = bits == 0 ? Rational(0) : Rational(Rational(1) >> (bits / 2));
        Solution solution;
        for (const NodeId node : members()) solution.choices.push_back(result_.strategy[node]);
        for (bool improved = true; improved;) {
            std::vector<Equation> rows;
            for (const NodeId node : members()) {
                rows.push_back(equationFor(node, solution.choices[rows.size()]));
            }
            auto rates = solveByElimination(std::move(rows), budget, bits);
            if (!rates) return std::nullopt;
            solution.rates = std::move(*rates);
            improved = false;
            for (int place = 0; place < sizeOf(members()); ++place) {
                const auto [choice, rate] = bestChoice(members()[place], solution.rates, budget);
                const bool better =
                    choice != solution.choices[place] && rate > solution.rates[place] + noise;
                if (better || bits == 0) solution.choices[place] = choice;
                improved = improved || better;
            }
        }
        return solution;
    }

    bool leadsOnlyToExactValues() const {
        for (const NodeId node : members()) {
            for (const SplitId id : graph_.splitsAt(node)) {
                for (const NodeId child : graph_.move(id).to) {
                    if (child != none && !isInside(child) && !result_.exactRates[child]) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /// Step 2. False if it is not wanted, or too much work.
    bool solveExactly() {
        if (result_.exactRates.empty() || !leadsOnlyToExactValues()) return false;
        if (exactBudget_.exhausted() && !graph_.splitsAt(members()[0]).empty()) return false;
        std::optional<Solution> solution = improveStrategy(exactBudget_, 0);
        if (!solution) return false;
        for (int place = 0; place < sizeOf(members()); ++place) {
            const NodeId node = members()[place];
            Rational& rate = solution->rates[place];
            result_.strategy[node] = solution->choices[place];
            result_.lowerBounds[node] = fixedBelow(rate.get_num(), rate.get_den());
            result_.exactRates[node] = std::move(rate);
        }
        return true;
    }

    /// Step 3.
    void solveSlowCycle() {
        WorkBudget budget(slowCycleWork + slowCycleWorkPerNode * sizeOf(members()), stop_);
        const std::optional<Solution> solution = improveStrategy(budget, slowCycleBits);
        if (!solution) return;  // The sweeps' bounds are true, if weak.
        for (int place = 0; place < sizeOf(members()); ++place) {
            const NodeId node = members()[place];
            const Rational& rate = solution->rates[place];
            const Fixed bound = fixedBelow(rate.get_num(), rate.get_den());
            if (bound <= result_.lowerBounds[node]) continue;
            result_.lowerBounds[node] = bound;
            result_.strategy[node] = solution->choices[place];
        }
    }

    const Graph& graph_;
    Components components_;
    std::stop_token stop_;
    WorkBudget exactBudget_;
    std::vector<Fixed> unresolved_;
    int current_ = 0;
    Valuation result_;
};

}  // namespace

ProvedValue Valuation::rate(NodeId node) const {
    if (!exactRates.empty()) {
        if (const std::optional<Rational>& exact = exactRates[node]) return {*exact, true};
    }
    return {toRational(lowerBounds[node]), false};
}

Valuation evaluate(const Graph& graph, const std::stop_token& stop, Precision precision) {
    return Evaluator(graph, stop, precision).run();
}

}  // namespace splitgame
