// Makes exact splits of a plan, by rounding to a grid that is refined until the loss is small.
//
// For a whole number T, a position's entries x become round(T·x / max x), and a chance becomes a
// multiple of 1/T. Zeros and sure answers stay so. A part is then the largest multiple m of its
// node that fits, rounded down to the simplest fraction in [m·(1 - 1/(10·T)), m].
#include <algorithm>
#include <cmath>

#include "game/wide.h"
#include "plan/plan.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// With every position in whole numbers up to `top`.
class RoundedPlan {
public:
    RoundedPlan(Plan plan, std::int64_t top) : plan_(std::move(plan)), top_(top) {
        const auto steps = static_cast<double>(top);
        for (Plan::Node& node : plan_.nodes) {
            std::vector<Integer> counts;
            const double largest = std::ranges::max(node.entries);
            for (const double entry : node.entries)
                counts.emplace_back(entry > 0 ? std::max(1.0, std::round(entry / largest * steps))
                                              : 0);
            node.entries =
                positions_.emplace_back(node.pinned.value_or(Position(1, counts))).portions();
            for (double& chance : node.chances) {
                if (chance > 0 && chance < 1)
                    chance = std::clamp(std::round(chance * steps), 1.0, steps - 1) / steps;
            }
        }
        plan_.settle();
    }

    double value() const { return plan_.value(); }

    std::vector<Split> splits() const {
        std::vector<Split> splits;
        for (int index = 0; index < sizeOf(positions_); ++index) {
            const Plan::Node& node = plan_.nodes[index];
            if (node.speaker == none) continue;
            std::vector<Position> parts{partOf(index, 0)};
            if (node.arms[1].to != none) parts.push_back(partOf(index, 1));
            splits.emplace_back(positions_[index], std::move(parts));
        }
        return splits;
    }

private:
    Position partOf(int index, int side) const {
        const Plan::Node& node = plan_.nodes[index];
        const Position& whole = positions_[index];
        if (node.arms[side].to == none) return whole.scaled(0);
        const Position target = positions_[node.arms[side].to].mirrored(node.arms[side].symmetry);
        std::optional<Rational> scale;
        for (int entry = 0; entry < whole.size(); ++entry) {
            if (target[entry] == 0) continue;
            const Rational left =
                fraction(std::round(node.chances[node.caseOf(entry)] * static_cast<double>(top_)),
                         gmpWord(top_));
            const Rational fits =
                whole[entry] * (side == 0 ? left : Rational(1 - left)) / target[entry];
            scale = std::min(fits, scale.value_or(fits));
        }
        const Rational most = scale.value_or(0);
        return target.scaled(simplestBetween(most * (1 - fraction(1, gmpWord(10 * top_))), most));
    }

    Plan plan_;
    std::int64_t top_;
    std::vector<Position> positions_;
};

}  // namespace

std::vector<Split> Plan::exactSplits(double slack) const {
    // These have many divisors, so that halves and thirds stay exact.
    constexpr std::int64_t firstTop = 120, mostTop = 1'000'000'000;
    for (std::int64_t top = firstTop;; top *= 10) {
        const RoundedPlan rounded(*this, top);
        if (rounded.value() >= value() - slack || top > mostTop) return rounded.splits();
    }
}

Protocol Plan::protocol(double slack) const {
    return {.start = nodes[0].pinned.value_or(Position()), .splits = exactSplits(slack)};
}

}  // namespace splitgame
