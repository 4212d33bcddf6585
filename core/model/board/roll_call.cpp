#include "board/roll_call.h"

#include <map>

#include "board/slice.h"
#include "protocol/flows.h"
#include "protocol/insights.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// Where each player of one position stands.
class Standings {
public:
    /// Beside the bits 0 and 1.
    static constexpr int undecided = 2, out = 3;

    explicit Standings(const Position& position) : position_(position) {
        // Tuned numbers leave a trace where a mass is meant to be 0.
        constexpr double trace = 0.005;
        const double heaviest = std::ranges::max(position.portions());
        for (int player = 0; player < position.players(); ++player) {
            const Masses own = massesOf(position, player);
            int place = own.one > own.zero ? 1 : 0;
            if (std::min(own.zero, own.one) > trace * own.sum()) place = undecided;
            if (own.sum() <= trace * heaviest) place = out;
            places_[player] = place;
            ++counts_[place];
        }
    }

    int of(int player) const { return places_[player]; }
    int count(int place) const { return counts_[place]; }
    RollCall::Counts counts() const {
        return {1.0 * counts_[undecided], 1.0 * std::max(counts_[0], counts_[1]),
                1.0 * std::min(counts_[0], counts_[1]), 1.0 * counts_[out]};
    }
    /// As `Joining::levels` has it.
    double levelOf(int player) const {
        const bool hasCompany = counts_[of(player)] > 1;
        double sum = 0;
        int others = 0;
        for (int other = 0; other < position_.players(); ++other) {
            if (other == player || (hasCompany ? of(other) != of(player) : of(other) == out))
                continue;
            sum += massesOf(position_, other).sum();
            ++others;
        }
        return others == 0 ? 1 : massesOf(position_, player).sum() * others / sum;
    }

private:
    const Position& position_;
    std::array<int, maxPlayers> places_{};
    std::array<int, 4> counts_{};
};

void countAnswer(RollCall::Stage& stage, const Split& split, int part, double times) {
    const Standings before(split.whole()), after(split.parts()[part]);
    const int speaker = split.speaker(), place = after.of(speaker);
    if (before.of(speaker) != Standings::undecided) {
        (place == Standings::out ? stage.dropsOut : stage.stays) += times;
    } else if (place == Standings::undecided || place == Standings::out) {
        (place == Standings::out ? stage.leaves : stage.hints) += times;
    } else {
        const int lead = before.count(place) - before.count(1 - place);
        RollCall::Joining& joining = stage.joins[lead == 0 ? 2 : (lead > 0 ? 0 : 1)];
        joining.times += times;
        joining.levels += times * after.levelOf(speaker);
    }
}

void addCounts(RollCall::Counts& sum, const RollCall::Counts& counts, double times) {
    for (int standing = 0; standing < sizeOf(sum); ++standing)
        sum[standing] += times * counts[standing];
}

}  // namespace

void RollCall::Stage::add(const Stage& other) {
    to = other.to;
    for (const auto member : {&Stage::hints, &Stage::leaves, &Stage::stays, &Stage::dropsOut,
                              &Stage::ends, &Stage::gain})
        this->*member += other.*member;
    for (int side = 0; side < sizeOf(joins); ++side)
        joins[side] = {joins[side].times + other.joins[side].times,
                       joins[side].levels + other.joins[side].levels};
}

RollCall::RollCall(const Analysis& analysis, const Yardstick& yardstick,
                   const std::stop_token& stop) {
    const Graph& graph = analysis.graph();
    std::vector<Counts> counts(graph.size());
    std::vector<double> measures(graph.size());
    for (const NodeId node : analysis.components().nodes()) {
        throwIfStopped(stop);
        counts[node] = Standings(graph.position(node)).counts();
        measures[node] = yardstick(graph.position(node).portions());
    }
    yardstickAtStart = measures[Graph::start];

    std::map<int, Stage, std::greater<>> byUndecided;
    // The counts are of plays as they happen, in which no mass is given up.
    const std::vector<double> visits =
        massFlows(graph, analysis.strategy(), analysis.components(), DroppedMass::GoesRight, stop);
    double ended = 0;
    for (const NodeId node : analysis.components().nodes()) {
        const auto undecided = static_cast<int>(counts[node][Undecided]);
        Stage& stage =
            byUndecided.try_emplace(undecided, Stage{undecided, undecided}).first->second;
        const double flow = analysis.flow(node);
        const SplitId id = analysis.strategy()[node];
        stage.gain -= flow * measures[node];
        if (id == none) {
            stage.ends += visits[node];
            stage.gain += flow * analysis.approximateRate(node);
            addCounts(atTheEnd, counts[node], visits[node]);
            ended += visits[node];
            continue;
        }
        const Move& move = graph.move(id);
        for (int part = 0; part < 2; ++part) {
            if (move.to[part] == none) continue;
            stage.gain += flow * toDouble(move.weight[part]) * measures[move.to[part]];
            if (graph.split(id).isRound())
                countAnswer(stage, graph.split(id), part,
                            visits[node] * flowWeights(move, DroppedMass::GoesRight)[part]);
        }
    }
    for (double& count : atTheEnd) count /= std::max(ended, 1e-300);
    for (const auto& entry : byUndecided) stages.push_back(entry.second);

    Counts stopped{};
    roundStatistics(analysis, stop, [&](int rounds, NodeId node, double chance) {
        byMessage.resize(rounds + 1, stopped);
        addCounts(byMessage[rounds], counts[node], chance);
        if (analysis.strategy()[node] == none) addCounts(stopped, counts[node], chance);
    });
}

}  // namespace splitgame
