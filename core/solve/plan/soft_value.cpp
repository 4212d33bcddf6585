// The value of plan.cpp, smoothed by log-sum-exp. A node has entries, and three chances of the left
// answer: for a holder of 0, of 1, and for nobody's bit. Each answer is an *arm*, which leads to as
// large a multiple of another node as fits. The variables are the logarithms of the entries, except
// at pinned nodes, and the logits of the chances. An ending keeps the bit that it announces at
// first. A *crease* is a minimum over terms t, one for each entry:
//
//     an arm:      t = log(chance · entry) - log(the entry of the node that it leads to)
//     an ending:   t = -log(entry),  over the entries of the announced bit
//
//     softmin = -σ · log Σ exp(-t/σ)          weight of a term = exp(-t/σ) / Σ exp(-t/σ)
//
// with σ for the softness. An arm's scale is exp(softmin), and an ending wins
// Σ entry - exp(-softmin). By the adjoint method, a crease's *stake* ∂value/∂softmin is
// flow · scale · (the part's value) for an arm, and flow · exp(-softmin) for an ending. Then
//
//     gradient  = Σ stake · weight · ∇t,  and for an ending flow · entry in each of its entries
//     curvature ≈ Σ stake · weight / σ · (∇t·dx - anchor)²,  at the best anchor for each crease
//
// The second is the Gauss-Newton approximation. Each square is a *spring* between a term and its
// anchor. `stiffness` gives the lower triangle, and only preconditions the climb. So it may depart
// from the formula: it takes each stake's size, adds a little to every weight and to the diagonal,
// and cuts light arms that close loops into two creases, which keeps its Cholesky factor sparse.
#include "plan/soft_value.h"

#include <algorithm>
#include <cmath>

#include "support/size.h"

namespace splitgame {

/// exp(-mostExponent) is lost beside 1, but for the last few digits. It also bounds the logits.
constexpr double mostExponent = 30;

SoftValue::SoftValue(Plan& plan) : plan_(plan), size_(sizeOf(plan.nodes[0].entries)) {
    for (const Plan::Node& node : plan.nodes) {
        for (const double entry : node.entries) {
            logs_.push_back(std::log(entry));
            entryVariables_.push_back(entry > 0 && !node.pinned ? newVariable(logs_.back()) : none);
        }
        for (const double chance : node.chances)
            chanceVariables_.push_back(
                chance > 0 && chance < 1 ? newVariable(std::log(chance / (1 - chance))) : none);
    }
    for (int index = 0; index < sizeOf(plan.nodes); ++index) {
        plan.nodes[index].speaker == none ? addEnding(index) : addArms(index);
    }
    cutLightLoops();
}

Eigen::VectorXd SoftValue::start() const {
    return Eigen::Map<const Eigen::VectorXd>(start_.data(), sizeOf(start_));
}

double SoftValue::at(const Eigen::VectorXd& point) {
    for (int index = 0; index < sizeOf(logs_); ++index) {
        if (entryVariables_[index] != none) logs_[index] = point[entryVariables_[index]];
    }
    for (int index = 0; index < sizeOf(chanceVariables_); ++index) {
        if (chanceVariables_[index] != none)
            plan_.nodes[index / 3].chances[index % 3] =
                1 / (1 + std::exp(-std::clamp(point[chanceVariables_[index]], -mostExponent,
                                              mostExponent)));
    }
    for (Crease& crease : creases_) soften(crease);
    plan_.solveValues();
    return plan_.value();
}

Eigen::VectorXd SoftValue::gradient() {
    plan_.solveFlows();
    Eigen::VectorXd slope = Eigen::VectorXd::Zero(sizeOf(start_));
    for (const Crease& crease : creases_) {
        const double stake = stakeOf(crease);
        for (const Term& term : crease.terms) {
            for (const auto& [variable, factor] : slopesOf(crease, term)) {
                if (variable != none) slope[variable] += stake * term.weight * factor;
            }
            if (crease.side == none && entryVariables_[term.taken] != none)
                slope[entryVariables_[term.taken]] +=
                    plan_.nodes[crease.node].flow * std::exp(logs_[term.taken]);
        }
    }
    return slope;
}

Eigen::SparseMatrix<double> SoftValue::stiffness() const {
    // Both are shared out among a crease's terms. `damping` stands for the curvature of exp, which
    // Gauss-Newton leaves out, and `spareWeight` for terms that may bind soon.
    constexpr double damping = 0.3, spareWeight = 0.1;
    // These keep the matrix positive definite where no mass flows.
    constexpr double leastStake = 1e-14, leastDiagonal = 1e-13;
    std::vector<Eigen::Triplet<double>> cells;
    int anchor = sizeOf(start_);
    const auto addSpring = [&](int to, std::span<const std::pair<int, double>> slopes,
                               double firmness, double stake) {
        cells.emplace_back(to, to, firmness);
        for (const auto& [row, first] : slopes) {
            if (row == none) continue;
            cells.emplace_back(to, row, -firmness * first);
            cells.emplace_back(row, row, damping * stake / size_);
            for (const auto& [column, second] : slopes) {
                if (column != none && column <= row)
                    cells.emplace_back(row, column, firmness * first * second);
            }
        }
    };
    for (const Crease& crease : creases_) {
        const double stake = std::abs(stakeOf(crease)) + leastStake;
        for (const Term& term : crease.terms) {
            const double firmness = stake * (term.weight + spareWeight / size_) / softness;
            const auto slopes = slopesOf(crease, term);
            addSpring(anchor, std::span(slopes).first(crease.isCut ? 1 : 3), firmness, stake);
            if (crease.isCut) addSpring(anchor + 1, std::span(slopes).last(2), firmness, stake);
        }
        anchor += crease.isCut ? 2 : 1;
    }
    for (int variable = 0; variable < anchor; ++variable)
        cells.emplace_back(variable, variable, leastDiagonal);
    Eigen::SparseMatrix<double> matrix(anchor, anchor);
    matrix.setFromTriplets(cells.begin(), cells.end());
    return matrix;
}

void SoftValue::writeEntries() {
    for (int index = 0; index < sizeOf(logs_); ++index)
        plan_.nodes[index / size_].entries[index % size_] = std::exp(logs_[index]);
}

void SoftValue::cutLightLoops() {
    std::vector<std::pair<double, Crease*>> arms;
    for (Crease& crease : creases_) {
        if (crease.side == none) continue;
        const Plan::Node& node = plan_.nodes[crease.node];
        arms.emplace_back(node.flow * node.arms[crease.side].scale, &crease);
    }
    std::ranges::stable_sort(arms, std::greater(), &std::pair<double, Crease*>::first);
    std::vector<bool> isReached(plan_.nodes.size());
    constexpr int mostTermsInLoops = 2000;
    int spareTerms = mostTermsInLoops;
    for (const auto& [flow, crease] : arms) {
        const int to = plan_.nodes[crease->node].arms[crease->side].to;
        if (isReached[to]) crease->isCut = (spareTerms -= sizeOf(crease->terms)) < 0;
        isReached[to] = true;
    }
}

int SoftValue::newVariable(double value) {
    start_.push_back(value);
    return sizeOf(start_) - 1;
}

void SoftValue::addEnding(int index) {
    const std::vector<double>& entries = plan_.nodes[index].entries;
    std::array<double, 2> sums{}, largest{};
    for (int entry = 0; entry < size_; ++entry) {
        sums[entry % 2] += entries[entry];
        largest[entry % 2] = std::max(largest[entry % 2], entries[entry]);
    }
    if (plan_.nodes[index].value <= 0) return;
    Crease& crease = creases_.emplace_back(Crease{index});
    for (int entry = sums[1] - largest[1] > sums[0] - largest[0] ? 1 : 0; entry < size_;
         entry += 2) {
        if (entries[entry] > 0) crease.terms.push_back({none, index * size_ + entry});
    }
}

void SoftValue::addArms(int index) {
    const Plan::Node& node = plan_.nodes[index];
    for (int side = 0; side < 2; ++side) {
        const Plan::Arm& arm = node.arms[side];
        if (arm.scale <= 0) continue;
        Crease& crease = creases_.emplace_back(Crease{index, side});
        for (int entry = 0; entry < size_; ++entry) {
            const int source = arm.symmetry.sourceEntry(entry);
            if (plan_.nodes[arm.to].entries[source] > 0)
                crease.terms.push_back(
                    {index * size_ + entry, arm.to * size_ + source, node.caseOf(entry)});
        }
    }
}

void SoftValue::soften(Crease& crease) {
    Plan::Node& node = plan_.nodes[crease.node];
    Plan::Chances logChances{};
    for (int which = 0; which < 3 && crease.side != none; ++which)
        logChances[which] =
            std::log(crease.side == 0 ? node.chances[which] : 1 - node.chances[which]);
    // The weights hold the terms t at first.
    for (Term& term : crease.terms)
        term.weight = (term.offered == none ? 0 : logs_[term.offered] + logChances[term.chance]) -
                      logs_[term.taken];
    const double least = std::ranges::min(crease.terms, {}, &Term::weight).weight;
    double sum = 0;
    for (Term& term : crease.terms) {
        const double above = (term.weight - least) / softness;
        sum += term.weight = above > mostExponent ? 0 : std::exp(-above);
    }
    for (Term& term : crease.terms) term.weight /= sum;
    crease.scale = std::exp(least - softness * std::log(sum));
    if (crease.side != none) {
        node.arms[crease.side].scale = crease.scale;
        return;
    }
    node.value = -1 / crease.scale;
    for (const Term& term : crease.terms) node.value += std::exp(logs_[term.taken]);
}

double SoftValue::stakeOf(const Crease& crease) const {
    const Plan::Node& node = plan_.nodes[crease.node];
    return node.flow * (crease.side == none
                            ? 1 / crease.scale
                            : crease.scale * plan_.nodes[node.arms[crease.side].to].value);
}

std::array<std::pair<int, double>, 3> SoftValue::slopesOf(const Crease& crease,
                                                          const Term& term) const {
    const std::pair taken(entryVariables_[term.taken], -1.0);
    if (term.offered == none) return {{taken, {none, 0}, {none, 0}}};
    const double left = plan_.nodes[crease.node].chances[term.chance];
    return {
        {taken,
         {entryVariables_[term.offered], 1},
         {chanceVariables_[3 * crease.node + term.chance], crease.side == 0 ? 1 - left : -left}}};
}

}  // namespace splitgame
