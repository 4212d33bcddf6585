// The traceback of level_table.cpp. The start gets onto the grid by its players' lotteries. From
// there, each state has the message that last raised it: three corners Xᵢ, with the barycentric
// weights wᵢ. Answer i takes wᵢ·Xᵢ of the speaker's entries, and the share wᵢ of the others'.
// A state gets only one node, which closes the cycles.
#include <algorithm>
#include <unordered_map>

#include "search/levels/envelope.h"
#include "search/levels/level_table.h"
#include "support/size.h"

namespace splitgame {

/// Reads a table's strategy into a plan.
class LevelTracer {
public:
    LevelTracer(const LevelTable& table, const Position& start)
        : table_(table),
          grid_(table.grid_),
          envelope_(grid_.levels()),
          plan_(start),
          approach_(table.approachTo(start.portions())) {}

    Plan trace(const std::stop_token& stop) {
        std::vector<double> entries = plan_.nodes[0].entries;
        for (double& entry : entries) entry /= approach_.unit;
        const Plan::Arm first = approachFrom(entries, approach_.below, 0);
        plan_.nodes[0].speaker = 0;
        plan_.nodes[0].arms[0] = first;
        while (!waiting_.empty()) {
            throwIfStopped(stop);
            const auto [node, state] = waiting_.back();
            waiting_.pop_back();
            addMessage(node, table_.messages_[state]);
        }
        // A start on the grid, up to rounding, takes over from its own node.
        constexpr double rounding = 1e-9;
        if (approach_.lotteries.empty() && first.to != none &&
            std::ranges::equal(
                entries, grid_.entriesOf(approach_.below),
                [](double one, double other) { return std::abs(one - other) < rounding; }))
            plan_.replaceStartBy(first);
        plan_.settle();
        return std::move(plan_);
    }

private:
    using Point = LevelGrid::Point;

    Plan::Arm approachFrom(std::vector<double> entries, Point point, int lottery) {
        if (lottery == sizeOf(approach_.lotteries)) return armTo(point);
        const auto& [player, outcomes] = approach_.lotteries[lottery];
        const int node = plan_.add(entries);
        std::vector<Plan::Answer> answers;
        for (const LevelGrid::Outcome& outcome : outcomes) {
            Plan::Chances chances{0, 0, outcome.chance};
            for (const int bit : {0, 1}) {
                point[2 * player + bit] = outcome.levels[bit];
                entries[2 * player + bit] = grid_.levels()[outcome.levels[bit]];
                chances[bit] = outcome.chance * entries[2 * player + bit];
            }
            answers.push_back({approachFrom(entries, point, lottery + 1), chances});
        }
        plan_.speak(node, player, answers);
        return {node};
    }

    void addMessage(int node, const LevelTable::Message& message) {
        constexpr double leastWeight = 1e-8;  // A lighter corner is only rounding.
        const std::array<int, 3> places{message.to[0], message.to[1], message.to[2]};
        const std::array<double, 3> weights = envelope_.weightsOf(message.from, places);
        std::vector<Plan::Answer> answers;
        for (int part = 0; part < 3; ++part) {
            if (weights[part] < leastWeight) continue;
            const double bit0 = grid_.levels()[places[part] / table_.side_],
                         bit1 = grid_.levels()[places[part] % table_.side_];
            answers.push_back({armTo(bestBelow(message.slice, places[part])),
                               {weights[part] * bit0, weights[part] * bit1, weights[part]}});
        }
        plan_.speak(node, grid_.players() - 1, answers);
    }

    /// The speaker gives up mass where a lower place is worth more, as the message assumed.
    Point bestBelow(int slice, int place) const {
        Point best = table_.pointOf(slice, place);
        const auto worthAt = [&](int at) {
            const int listed = table_.statesInSlices_[slice * table_.side_ * table_.side_ + at];
            return table_.unitAt(at) * table_.values_[std::max(listed, ~listed)];
        };
        constexpr double leastLead = 1e-9;  // On a tie the place itself stays.
        double most = worthAt(place) + leastLead;
        for (int lower = 0; lower < place; ++lower) {
            if (lower % table_.side_ > place % table_.side_ || worthAt(lower) <= most) continue;
            most = worthAt(lower);
            best = table_.pointOf(slice, lower);
        }
        return best;
    }

    Plan::Arm armTo(Point point) {
        if (std::ranges::max(point) == 0) return {};
        grid_.normalise(point);
        const int rank = grid_.rankOf(point, grid_.players()), state = table_.statesByRank_[rank];
        const auto [known, isNew] = nodes_.try_emplace(rank, sizeOf(plan_.nodes), point);
        auto& [node, home] = known->second;
        if (isNew && state != none && table_.messages_[state].slice != none) {
            home = table_.pointOf(table_.messages_[state].slice, table_.messages_[state].from);
            grid_.normalise(home);
            waiting_.emplace_back(node, state);
        }
        if (isNew) plan_.add(grid_.entriesOf(home));
        return {node, asPosition(home).symmetryTo(asPosition(point))};
    }

    /// With the levels for entries, which have the same symmetries.
    Position asPosition(const Point& point) const {
        const std::vector<std::uint64_t> counts(
            point.begin(), point.begin() + std::ptrdiff_t{2} * grid_.players());
        return Position::fromWords(1, counts);
    }

    const LevelTable& table_;
    const LevelGrid& grid_;
    Envelope envelope_;
    Plan plan_;
    LevelTable::Approach approach_;
    /// By rank: a node, and its players in their order.
    std::unordered_map<int, std::pair<int, Point>> nodes_;
    std::vector<std::pair<int, int>> waiting_;
};

Plan LevelTable::planFrom(const Position& position, const std::stop_token& stop) const {
    return LevelTracer(*this, position).trace(stop);
}

}  // namespace splitgame
