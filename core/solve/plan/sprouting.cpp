// Finds a node's best message whose parts are nodes of the plan, by a linear program. One unit of
// candidate j earns eⱼ, and needs the three chances aⱼ: holding 0, holding 1, and holding nothing.
//
//     maximise Σ xⱼ·eⱼ   with   Σ xⱼ·aⱼ ≤ (1, 1, 1)   and   xⱼ ≥ 0
//
// The revised simplex method solves it, with Dantzig's rule for the entering column. There are only
// three rows and very many programs, so GLPK's set-up would cost more than the solving. New
// candidates come from random changes to the heavy nodes.
#include "plan/sprouting.h"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>

#include "plan/line_up.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// A node as a part of somebody's message.
struct Candidate {
    /// For one unit of it: the chances that it takes up, and what it earns.
    Eigen::Vector3d needs;
    double earns = 0;
    int node = none;
    bool flipsBit = false;
    /// In the node's line-up.
    int speakerPlace = 0;
    double amount = 0;
};

/// The best mixture that needs no chance above 1, by the simplex method. It has at most three.
std::vector<Candidate> bestMixture(const std::vector<Candidate>& candidates) {
    constexpr int mostPivots = 30;
    // Below these, a gain, a pivot or an amount is taken for rounding.
    constexpr double leastGain = 1e-10, leastPivot = 1e-7, leastAmount = 1e-6;
    std::array<Candidate, 3> basis{Candidate{Eigen::Vector3d::UnitX()},
                                   {Eigen::Vector3d::UnitY()},
                                   {Eigen::Vector3d::UnitZ()}};
    Eigen::Matrix3d inverse = Eigen::Matrix3d::Identity();
    for (int pivot = 0; pivot < mostPivots; ++pivot) {
        const Eigen::Vector3d prices =
            inverse.transpose() * Eigen::Vector3d(basis[0].earns, basis[1].earns, basis[2].earns);
        Eigen::Index cheapest = 0;
        double gain = std::max(leastGain, -prices.minCoeff(&cheapest));
        Candidate entering{Eigen::Vector3d::Unit(cheapest)};
        for (const Candidate& candidate : candidates) {
            const double own = candidate.earns - prices.dot(candidate.needs);
            if (own <= gain) continue;
            gain = own;
            entering = candidate;
        }
        const Eigen::Vector3d pull = inverse * entering.needs, amounts = inverse.rowwise().sum();
        int leaving = none;
        for (int row = 0; row < 3; ++row) {
            if (pull[row] > leastPivot &&
                (leaving == none || amounts[row] * pull[leaving] < amounts[leaving] * pull[row]))
                leaving = row;
        }
        if (gain <= leastGain || leaving == none) break;
        basis[leaving] = entering;
        inverse = (Eigen::Matrix3d() << basis[0].needs, basis[1].needs, basis[2].needs)
                      .finished()
                      .inverse();
    }
    std::vector<Candidate> mixture;
    for (int row = 0; row < 3; ++row) {
        basis[row].amount = inverse.row(row).sum();
        if (basis[row].node != none && basis[row].amount > leastAmount)
            mixture.push_back(basis[row]);
    }
    return mixture;
}

class Sprouter {
public:
    explicit Sprouter(Plan& plan) : plan_(plan), nodes_(plan.nodes) { lineUpNewNodes(); }

    /// Gives a node the best message that there is, if that is better than what it does.
    void improve(int index) {
        const std::vector<double> entries = nodes_[index].entries;
        const std::array own{LineUp(entries, false), LineUp(entries, true)};
        constexpr double worthwhile = 1 + 1e-5;
        double best = nodes_[index].value * worthwhile;
        int speaker = none;
        std::vector<Candidate> parts;
        for (int place = 0; place < sizeOf(own[0].players); ++place) {
            if (!isWorthAsking(own[0], place)) continue;
            std::vector<Candidate> mixture =
                bestMixture(candidatesFor(own, own[0].players[place], index));
            double earns = 0;
            for (const Candidate& part : mixture) earns += part.amount * part.earns;
            if (earns <= best) continue;
            best = earns;
            speaker = own[0].players[place];
            parts = std::move(mixture);
        }
        if (speaker != none) speak(index, speaker, parts, own);
    }

    /// A new node, with the best that it can do.
    void addTrial(std::vector<double> entries) {
        if (approximateStopPayoff(entries) <= 0) return;
        const int index = plan_.add(std::move(entries));
        lineUpNewNodes();
        improve(index);
    }

private:
    /// Not one who is out, or just like the one before.
    static bool isWorthAsking(const LineUp& lineUp, int place) {
        constexpr double leastDifference = 1e-3;
        const auto own = lineUp.entries.begin() + std::ptrdiff_t{2} * place;
        return own[0] + own[1] > 0 &&
               (place == 0 || std::abs(own[0] - own[-2]) + std::abs(own[1] - own[-1]) >
                                  leastDifference * (own[0] + own[1]));
    }

    static int placeOf(const LineUp& lineUp, int player) {
        return static_cast<int>(std::ranges::find(lineUp.players, player) - lineUp.players.begin());
    }

    std::vector<Candidate> candidatesFor(const std::array<LineUp, 2>& own, int speaker,
                                         int shunned) const {
        std::vector<Candidate> candidates;
        for (const LineUp& lineUp : own) {
            // What a unit of each entry needs, with the speaker's last. Nothing fits under a zero.
            std::vector<double> needs;
            for (const double entry : lineUp.entries)
                needs.push_back(entry > 0 ? 1 / entry : needOfZero);
            const auto ofSpeaker = needs.begin() + std::ptrdiff_t{2} * placeOf(lineUp, speaker);
            std::rotate(ofSpeaker, ofSpeaker + 2, needs.end());
            for (int node = 0; node < sizeOf(nodes_); ++node) {
                if (node != shunned && nodes_[node].value > 0)
                    addCandidates(candidates, needs, node, lineUp.flipsBit);
            }
        }
        return candidates;
    }

    /// One for each of the node's players who could be the speaker.
    void addCandidates(std::vector<Candidate>& candidates, const std::vector<double>& needs,
                       int node, bool flipsBit) const {
        const std::vector<double>& target = lineUps_[node].entries;
        const int size = sizeOf(target);
        std::array<double, maxPlayers> after{};
        for (int own = size - 4; own >= 0; own -= 2)
            after[own / 2] = std::max({after[own / 2 + 1], target[own + 2] * needs[own],
                                       target[own + 3] * needs[own + 1]});
        double before = 0;
        for (int own = 0; own < size && before < impossible; own += 2) {
            Eigen::Vector3d taken(target[own] * needs[size - 2], target[own + 1] * needs[size - 1],
                                  std::max(before, after[own / 2]));
            if (flipsBit) std::swap(taken[0], taken[1]);
            const double most = taken.maxCoeff();
            if (most < impossible)
                candidates.push_back(
                    {taken / most, nodes_[node].value / most, node, flipsBit, own / 2});
            before = std::max({before, target[own] * needs[own], target[own + 1] * needs[own + 1]});
        }
    }

    Plan::Arm armTo(const Candidate& part, int speaker, const LineUp& own) const {
        Plan::Arm arm{part.node, {.flipsBit = part.flipsBit}};
        std::vector<std::uint8_t> others = lineUps_[part.node].players;
        arm.symmetry.source[speaker] = others[part.speakerPlace];
        others.erase(others.begin() + part.speakerPlace);
        for (int place = 0; const int player : own.players) {
            if (player != speaker) arm.symmetry.source[player] = others[place++];
        }
        return arm;
    }

    void speak(int index, int speaker, const std::vector<Candidate>& parts,
               const std::array<LineUp, 2>& own) {
        std::vector<Plan::Answer> answers;
        for (const Candidate& part : parts) {
            const Eigen::Vector3d chances = part.amount * part.needs;
            answers.push_back({armTo(part, speaker, own[part.flipsBit ? 1 : 0]),
                               {chances[0], chances[1], chances[2]}});
        }
        plan_.speak(index, speaker, answers);
        lineUpNewNodes();
    }

    void lineUpNewNodes() {
        while (lineUps_.size() < nodes_.size())
            lineUps_.emplace_back(nodes_[lineUps_.size()].entries, false);
    }

    /// A candidate that needs so much is left out. Under a zero, even a trace of an entry does.
    static constexpr double impossible = 1e4, needOfZero = impossible * 1e20;
    Plan& plan_;
    const std::vector<Plan::Node>& nodes_;
    std::vector<LineUp> lineUps_;
};

/// What one player's message might lead to: each entry goes, ties with another's, moves or stays.
void varyOnePlayer(std::vector<double>& entries, std::mt19937& random) {
    // The chances of the first three, summed up; and the range of a move in the logarithm.
    constexpr double upToGoing = 0.2, upToTying = 0.5, upToMoving = 0.85, range = 1.6;
    std::uniform_real_distribution<double> chance;
    const auto anyPlayer = [&] { return 2 * (random() % (entries.size() / 2)); };
    const std::size_t own = anyPlayer();
    for (const int bit : {0, 1}) {
        const double kind = chance(random), others = entries[anyPlayer() + bit];
        double& entry = entries[own + bit];
        if (kind < upToGoing) {
            entry = 0;
        } else if (kind < upToTying && entry > 0 && others > 0) {
            entry = others;
        } else if (kind < upToMoving) {
            entry *= std::exp(range * (chance(random) - 0.5));
        }
    }
}

}  // namespace

void mendWaste(Plan& plan, const std::stop_token& stop) {
    constexpr double muchMass = 1e-5;
    Sprouter sprouter(plan);
    for (int index = 0, size = sizeOf(plan.nodes); index < size; ++index) {
        throwIfStopped(stop);
        const Plan::Node& node = plan.nodes[index];
        if (node.speaker != none &&
            node.flow * (1 - node.arms[0].scale - node.arms[1].scale) > muchMass)
            sprouter.improve(index);
    }
    plan.settle();
}

void sprout(Plan& plan, int trials, std::mt19937& random, const std::stop_token& stop) {
    std::vector<double> weights;
    for (const Plan::Node& node : plan.nodes) weights.push_back(std::sqrt(node.flow));
    std::discrete_distribution<int> heavyNode(weights.begin(), weights.end());
    Sprouter sprouter(plan);
    for (int trial = 0; trial < trials; ++trial) {
        throwIfStopped(stop);
        const int index = heavyNode(random);
        Plan::Node changed = plan.nodes[index];
        varyOnePlayer(changed.entries, random);
        // The same change in the parts lets the new position go on as the old one does.
        for (int side = 0; side < 2 && changed.speaker != none && random() % 2 == 0; ++side)
            sprouter.addTrial(changed.part(side));
        sprouter.addTrial(changed.entries);
        sprouter.improve(index);
    }
    plan.settle();
}

}  // namespace splitgame
