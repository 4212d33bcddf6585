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

    Eigen::VectorXd solve(const Eigen::VectorXd& entering, const std::stop_token& stop) const {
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
        Eigen::VectorXd arrivals = Eigen::VectorXd::Zero(size_), waiting = entering;
        const SparseMatrix backward = system.triangularView<Eigen::StrictlyLower>();
        const SparseMatrix forward = system.triangularView<Eigen::Upper>();
        for (int sweep = 0; sweep < sweeps && forward.diagonal().minCoeff() > tooTight; ++sweep) {
            throwIfStopped(stop);
            forward.triangularView<Eigen::Upper>().solveInPlace(waiting);
            arrivals += waiting;
            waiting = -(backward * waiting).eval();
            if (waiting.sum() <= 1e-15 * entering.sum()) return arrivals;
        }
        const Eigen::SparseLU<SparseMatrix> factors(system);
        if (factors.info() == Eigen::Success) {
            arrivals = factors.solve(entering);
            if (arrivals.minCoeff() >= 0 && arrivals.maxCoeff() * tooTight < entering.sum()) {
                return arrivals;
            }
        }
        return solveBeyondDoubles(entering, stop);
    }

    std::optional<std::vector<Rational>> solveExactly(const Eigen::VectorXd& entering,
                                                      WorkBudget& budget, int bits) const {
        std::vector<Equation> rows(size_);
        for (int place = 0; place < size_; ++place) rows[place].constant = entering[place];
        for (const Edge& edge : edges_) rows[edge.to].add(edge.from, exactWeight(edge));
        return solveByElimination(std::move(rows), budget, bits);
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

    Rational exactWeight(const Edge& edge) const {
        const Split& split = graph_.split(edge.split);
        const bool isLast = edge.part == 1 || graph_.move(edge.split).to[1] == none;
        Rational weight = split.weight(edge.part);
        if (dropped_ == DroppedMass::GoesRight && isLast) {
            weight += split.droppedMass() / split.whole().mass();
        }
        return weight;
    }

    Eigen::VectorXd solveBeyondDoubles(const Eigen::VectorXd& entering,
                                       const std::stop_token& stop) const {
        constexpr int bits = 1024;
        constexpr double mostArrivals = 1e300;
        WorkBudget budget(std::numeric_limits<double>::infinity(), stop);
        Eigen::VectorXd arrivals = Eigen::VectorXd::Constant(size_, mostArrivals);
        if (const auto solution = solveExactly(entering, budget, bits)) {
            for (int place = 0; place < size_; ++place) {
                if ((*solution)[place] < mostArrivals) arrivals[place] = (*solution)[place].get_d();
            }
        }
        return arrivals;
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
        if (components.isCyclic(component)) {
            Eigen::VectorXd entering(sizeOf(members));
            for (const NodeId node : members) entering[components.placeOf(node)] = flows[node];
            const Eigen::VectorXd arrivals =
                CycleFlow(graph, strategy, components, component, dropped).solve(entering, stop);
            for (const NodeId node : members) flows[node] = arrivals[components.placeOf(node)];
        }
        for (const NodeId node : members) {
            if (strategy[node] == none) continue;
            const Move& move = graph.move(strategy[node]);
            const std::array<double, 2> weights = flowWeights(move, dropped);
            for (int part = 0; part < 2; ++part) {
                const NodeId child = move.to[part];
                if (child != none && components.of(child) != component) {
                    flows[child] += flows[node] * weights[part];
                }
            }
        }
    }
    return flows;
}

Returning returningMass(const Graph& graph, const Strategy& strategy, const Components& components,
                        NodeId node, const std::stop_token& stop) {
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
    return {1 - 1 / flow.solve(unit, stop)[place], std::nullopt};
}

}  // namespace splitgame
