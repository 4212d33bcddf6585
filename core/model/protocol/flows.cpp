// The expected visits of an absorbing Markov chain. With P for the weights of the strategy's parts,
//
//     arrivals = entering + Pᵀ · arrivals
//
// Mass is pushed through the strongly connected parts, parents first. A part with a cycle takes the
// first of these methods that gives a good answer:
//
// 1. Gauss-Seidel sweeps, which pass on the mass that is still waiting until next to none is left.
// 2. A sparse LU factorisation in doubles.
// 3. Elimination in rationals that are rounded down (elimination.cpp), with more and more bits.
#include "protocol/flows.h"

#include <Eigen/SparseCore>
#include <Eigen/SparseLU>
#include <algorithm>
#include <limits>

#include "protocol/elimination.h"
#include "support/size.h"

namespace splitgame {
namespace {

using SparseMatrix = Eigen::SparseMatrix<double>;

/// Arrivals are cut to this, so that a double holds them and their sums.
constexpr double mostArrivals = 1e300;
/// Below this, a weight in fixed point has too few good digits.
constexpr Fixed traceWeight = Fixed{1} << 32;

double cappedArrivals(const Rational& arrivals) {
    return arrivals < mostArrivals ? arrivals.get_d() : mostArrivals;
}

/// The flow equations of one cyclic part: arrivals = entering + transfer · arrivals.
class CycleFlow {
public:
    CycleFlow(const Graph& graph, const Strategy& strategy, const Components& components,
              int component, DroppedMass dropped)
        : graph_(graph), size_(sizeOf(components[component])), dropped_(dropped) {
        for (const NodeId node : components[component]) {
            for (int part = 0; part < 2; ++part) {
                const NodeId child = graph.move(strategy[node]).to[part];
                if (child == none || components.of(child) != component) continue;
                edges_.push_back(
                    {components.placeOf(node), components.placeOf(child), strategy[node], part});
            }
        }
    }

    /// Empty if doubles cannot hold the answer.
    std::optional<Eigen::VectorXd> solve(const Eigen::VectorXd& entering,
                                         const std::stop_token& stop) const {
        std::vector<Eigen::Triplet<double>> entries;
        entries.reserve(size_ + edges_.size());
        for (int place = 0; place < size_; ++place) entries.emplace_back(place, place, 1.0);
        for (const Edge& edge : edges_) {
            const double weight = flowWeights(graph_.move(edge.split), dropped_)[edge.part];
            entries.emplace_back(edge.to, edge.from, -weight);
        }
        SparseMatrix system(size_, size_);
        system.setFromTriplets(entries.begin(), entries.end());

        // The cycles of search results would fill a factorisation, but they empty quickly.
        constexpr int sweeps = 400;
        constexpr double negligible = 1e-15;  // Of the entering mass: a few roundings of a double.
        Eigen::VectorXd arrivals = Eigen::VectorXd::Zero(size_), waiting = entering;
        const SparseMatrix backward = system.triangularView<Eigen::StrictlyLower>();
        const SparseMatrix forward = system.triangularView<Eigen::Upper>();
        for (int sweep = 0; sweep < sweeps && forward.diagonal().minCoeff() > tooTight; ++sweep) {
            throwIfStopped(stop);
            forward.triangularView<Eigen::Upper>().solveInPlace(waiting);
            arrivals += waiting;
            waiting = -(backward * waiting).eval();
            if (waiting.sum() <= negligible * entering.sum()) return arrivals;
        }
        const Eigen::SparseLU<SparseMatrix> factors(system);
        if (factors.info() == Eigen::Success) {
            arrivals = factors.solve(entering);
            if (arrivals.minCoeff() >= 0 && arrivals.maxCoeff() * tooTight < entering.sum()) {
                return arrivals;
            }
        }
        return std::nullopt;
    }

    std::optional<std::vector<Rational>> solveExactly(const Eigen::VectorXd& entering,
                                                      WorkBudget& budget, int bits) const {
        std::vector<Equation> rows(size_);
        for (int place = 0; place < size_; ++place) rows[place].constant = entering[place];
        for (const Edge& edge : edges_)
            rows[edge.to].add(edge.from, exactWeight(edge.split, edge.part));
        return solveByElimination(std::move(rows), budget, bits);
    }

    /// Rounded down, with enough places for a cycle that leaks only a trace.
    std::vector<Rational> solveFinely(const Eigen::VectorXd& entering,
                                      const std::stop_token& stop) const {
        // The first attempt has so many places, and an answer must leave the spare ones unused.
        constexpr int leastBits = 1024, spareBits = 256;
        const int most = mostUsefulBits(leastBits);
        WorkBudget budget(std::numeric_limits<double>::infinity(), stop);
        for (int bits = leastBits;; bits = std::min(4 * bits, most)) {
            const std::optional<std::vector<Rational>> arrivals =
                solveExactly(entering, budget, bits);
            // Rounding acts as a leak of its own, which shows as arrivals near its reciprocal.
            const Rational limit = Rational(entering.maxCoeff()) << (bits - spareBits);
            if (bits == most || (arrivals && *std::ranges::max_element(*arrivals) <= limit))
                return arrivals.value_or(std::vector<Rational>(size_, mostArrivals));
        }
    }

    Rational exactWeight(SplitId id, int part) const {
        const Split& split = graph_.split(id);
        const bool isLast = part == 1 || graph_.move(id).to[1] == none;
        Rational weight = split.weight(part);
        if (dropped_ == DroppedMass::GoesRight && isLast) {
            weight += split.droppedMass() / split.whole().mass();
        }
        return weight;
    }

    int size() const { return size_; }

private:
    struct Edge {
        int from;
        int to;
        SplitId split;
        int part;
    };
    /// A cycle that loses less than this leaves too few good digits in a double.
    static constexpr double tooTight = 1e-8;

    /// Enough even if the mass must pass every trace in turn to leave.
    int mostUsefulBits(std::int64_t bits) const {
        constexpr std::int64_t limit = 1 << 18;  // This bounds the time, whatever the traces are.
        for (const Edge& edge : edges_) {
            if (bits >= limit) break;
            if (graph_.move(edge.split).weight[1 - edge.part] > traceWeight) continue;
            const Rational leak = 1 - exactWeight(edge.split, edge.part);
            if (leak > 0)
                bits += static_cast<std::int64_t>(mpz_sizeinbase(floorOf(1 / leak).get_mpz_t(), 2));
        }
        return static_cast<int>(std::min(bits, limit));
    }

    const Graph& graph_;
    int size_;
    DroppedMass dropped_;
    std::vector<Edge> edges_;
};

}  // namespace

std::array<double, 2> flowWeights(const Move& move, DroppedMass dropped) {
    const double left = toDouble(move.weight[0]);
    if (dropped == DroppedMass::Lost) return {left, toDouble(move.weight[1])};
    if (move.to[1] == none) return {1, 0};
    return {left, toDouble(fixedOne - move.weight[0])};
}

std::vector<double> massFlows(const Graph& graph, const Strategy& strategy,
                              const Components& components, DroppedMass dropped,
                              const std::stop_token& stop) {
    std::vector<double> flows(graph.size());
    flows[components.nodes().back()] = 1;
    for (int component = components.size() - 1; component >= 0; --component) {
        const std::span<const NodeId> members = components[component];
        std::optional<CycleFlow> cycle;
        // Only where countless arrivals meet a trace that leaves; their product is what matters.
        std::vector<Rational> fine;
        if (components.isCyclic(component)) {
            Eigen::VectorXd entering(sizeOf(members));
            for (const NodeId node : members) entering[components.placeOf(node)] = flows[node];
            cycle.emplace(graph, strategy, components, component, dropped);
            const std::optional<Eigen::VectorXd> arrivals = cycle->solve(entering, stop);
            if (!arrivals) fine = cycle->solveFinely(entering, stop);
            for (int place = 0; place < sizeOf(members); ++place)
                flows[members[place]] = arrivals ? (*arrivals)[place] : cappedArrivals(fine[place]);
        }
        for (const NodeId node : members) {
            if (strategy[node] == none) continue;
            const Move& move = graph.move(strategy[node]);
            const std::array<double, 2> weights = flowWeights(move, dropped);
            for (int part = 0; part < 2; ++part) {
                const NodeId child = move.to[part];
                if (child == none || components.of(child) == component) continue;
                flows[child] += fine.empty()
                                    ? flows[node] * weights[part]
                                    : cappedArrivals(fine[components.placeOf(node)] *
                                                     cycle->exactWeight(strategy[node], part));
            }
        }
    }
    return flows;
}

Returning returningMass(const Graph& graph, const Strategy& strategy, const Components& components,
                        NodeId node, const std::stop_token& stop) {
    // The exact fraction is only for show, so it gets a small part and little work.
    constexpr int mostExactMembers = 100;
    constexpr double exactWork = 5e5;
    const int component = components.of(node);
    if (component == none || !components.isCyclic(component)) return {0, Rational(0)};

    // One unit placed at the node arrives there 1 / (1 - returning) times.
    const CycleFlow flow(graph, strategy, components, component, DroppedMass::Lost);
    const int place = components.placeOf(node);
    const Eigen::VectorXd unit = Eigen::VectorXd::Unit(flow.size(), place);
    if (flow.size() <= mostExactMembers) {
        WorkBudget budget(exactWork, stop);
        if (const auto arrivals = flow.solveExactly(unit, budget, 0)) {
            const Rational returning = 1 - 1 / (*arrivals)[place];
            return {returning.get_d(), returning};
        }
    }
    const std::optional<Eigen::VectorXd> arrivals = flow.solve(unit, stop);
    return {1 - 1 / (arrivals ? (*arrivals)[place]
                              : cappedArrivals(flow.solveFinely(unit, stop)[place])),
            std::nullopt};
}

std::map<NodeId, Rational> cycleExits(const Graph& graph, const Strategy& strategy,
                                      const Components& components, NodeId node) {
    const int component = components.of(node);
    const CycleFlow flow(graph, strategy, components, component, DroppedMass::Lost);
    const Eigen::VectorXd unit = Eigen::VectorXd::Unit(flow.size(), components.placeOf(node));
    constexpr double exactWork = 5e6;  // Some tens of milliseconds.
    WorkBudget budget(exactWork, {});
    std::optional<std::vector<Rational>> arrivals = flow.solveExactly(unit, budget, 0);
    if (!arrivals) arrivals = flow.solveFinely(unit, {});
    std::map<NodeId, Rational> exits;
    for (const NodeId member : components[component]) {
        for (int part = 0; part < 2; ++part) {
            const NodeId child = graph.move(strategy[member]).to[part];
            if (child == none || components.of(child) == component) continue;
            exits[child] +=
                (*arrivals)[components.placeOf(member)] * flow.exactWeight(strategy[member], part);
        }
    }
    return exits;
}

}  // namespace splitgame
