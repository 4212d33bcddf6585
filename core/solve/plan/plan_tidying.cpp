// Tidy for any number of players, by simulated annealing on the levels of a plan.
//
// 1. Each node is scaled so that the silent players keep the masses that they had at its parent.
//    Entries that are then equal are one *level*, and stay equal.
// 2. A choice multiplies the start by a fineness, and gives each level a whole number. That gives
//    each node a shape W, and its parts the shapes Y and Z.
// 3. A split is t·W ≥ a·Y + b·Z in whole numbers, where b is the most that fits beside a·Y. An
//    ending in the place of Z takes all that is left. The worth is concave in a/t, so a golden
//    section search finds the best real ratio, and the best of its roundings counts.
// 4. The rates are r = Σ (a part's mass over the whole's)·rᵢ, by Gauss-Seidel iteration.
//
// A changed choice that loses d is taken with the chance exp(-d/T), which is Metropolis's rule.
#include "plan/plan_tidying.h"

#include <numeric>
#include <random>

#include "support/size.h"

namespace splitgame {
namespace {

/// Whole numbers, in doubles for speed.
using Shape = std::vector<double>;

double massOfShape(const Shape& shape) {
    return std::reduce(shape.begin(), shape.end());
}

Position positionOfShape(const Shape& shape) {
    return Position(std::vector<Rational>(shape.begin(), shape.end()));
}

/// One node's split for given shapes.
struct WholeCut {
    /// The largest multiple of a part that fits into what is left of the speaker's two entries and
    /// of the share.
    double mostOf(const Shape& part, const std::array<double, 3>& left) const {
        double most = std::numeric_limits<double>::max();
        for (int entry = 0; entry < sizeOf(part); ++entry) {
            const double room = entry / 2 == speaker ? left[entry % 2] : left[2] * whole[entry];
            if (part[entry] > 0) most = std::min(most, room / part[entry]);
        }
        return most;
    }

    /// Sets the parts for the multiples t and a, and returns their worth for each unit of t.
    double take(double t, double a, bool rounds) {
        // A multiple that is whole but for rounding must not be rounded down.
        const auto down = [rounds](double real) {
            return rounds ? std::floor(real + 1e-10) : real;
        };
        const int own = 2 * speaker;
        const std::array left{t * whole[own] - a * shapes[0][own],
                              t * whole[own + 1] - a * shapes[0][own + 1], t - a * firstShare};
        times = {t, a, shapes[1].empty() ? 0 : down(mostOf(shapes[1], left))};
        double worth = a * worths[0] + times[2] * worths[1];
        if (endingBit != none) {
            double all = 0, accused = 0;
            for (int entry = 0; entry < sizeOf(whole); ++entry) {
                rest[entry] = entry / 2 == speaker ? left[entry % 2] : down(left[2] * whole[entry]);
                all += entry % 2 == endingBit ? rest[entry] : 0;
                accused = std::max(accused, entry % 2 == endingBit ? rest[entry] : 0);
            }
            worth += all - accused;
        }
        return worth / t;
    }

    void fit(int largest) {
        constexpr int sections = 26, mostTried = 16;
        constexpr double golden = 0.6180339887498949;
        firstShare = 0;
        for (int entry = 0; entry < sizeOf(whole); ++entry) {
            if (entry / 2 != speaker && whole[entry] > 0)
                firstShare = std::max(firstShare, shapes[0][entry] / whole[entry]);
        }
        const int own = 2 * speaker;
        const double most = mostOf(shapes[0], {whole[own], whole[own + 1], 1});
        double low = 0, high = most;
        for (int section = 0; section < sections; ++section) {
            const double lower = high - golden * (high - low), upper = low + golden * (high - low);
            take(1, lower, false) > take(1, upper, false) ? high = upper : low = lower;
        }
        const auto mostTimes = static_cast<int>(largest / std::ranges::max(whole));
        std::array<double, 3> best{-1, 1, 0};
        for (int t = mostTimes; t > std::max(0, mostTimes - mostTried); --t) {
            for (const double a : {std::floor(low * t), std::floor(low * t) + 1}) {
                if (a <= most * t + 1e-10) best = std::max(best, {take(t, a, true), 1.0 * t, a});
            }
        }
        take(best[1], best[2], true);
    }

    int speaker = none;
    /// The arm whose shape comes first. The other one may be an ending, which has none.
    int firstArm = 0;
    int endingBit = none;
    Shape whole;
    std::array<Shape, 2> shapes;
    std::array<double, 2> worths{};
    double firstShare = 0;
    /// t, a and b.
    std::array<double, 3> times{};
    Shape rest;
};

/// The levels of a plan, and what a choice of whole numbers for them wins.
class Levels {
public:
    struct Choice {
        int fineness = 1;
        std::vector<double> values;
        double wins = 0;
    };

    Levels(const Plan& plan, int largest)
        : plan_(plan),
          largest_(largest),
          levelsOf_(plan.nodes.size()),
          shapes_(plan.nodes.size()),
          cuts_(plan.nodes.size()),
          rates_(plan.nodes.size()),
          components_(sizeOf(plan.nodes), 0, 0, [&plan](int node, std::vector<int>& next) {
              for (const Plan::Arm& arm : plan.nodes[node].arms) next.push_back(arm.to);
          }) {
        for (int index = 0; index < sizeOf(cuts_); ++index) prepareCut(index);
        findLevels();
    }

    const std::vector<int>& movable() const { return movable_; }

    Choice rounded(int fineness) {
        Choice choice{fineness};
        for (const double level : levels_) choice.values.push_back(std::round(level * fineness));
        evaluate(choice);
        return choice;
    }

    void evaluate(Choice& choice) {
        for (int index = 0; index < sizeOf(shapes_); ++index) shape(index, choice);
        for (int index = 0; index < sizeOf(cuts_); ++index) {
            if (cuts_[index].speaker != none) cut(index);
        }
        constexpr int mostSweeps = 300;
        std::ranges::fill(rates_, 0);
        for (int component = 0; component < components_.size(); ++component) {
            double change = 1;
            for (int sweep = 0;
                 sweep < (components_.isCyclic(component) ? mostSweeps : 1) && change > 1e-10;
                 ++sweep) {
                change = 0;
                for (const int index : components_[component]) {
                    const double rate = rateAt(index);
                    change = std::max(change, rate - std::exchange(rates_[index], rate));
                }
            }
        }
        choice.wins = rates_[0];
    }

    /// Of the choice that was evaluated last.
    std::vector<Split> splits() const {
        std::vector<Split> splits;
        for (int index = 0; index < sizeOf(cuts_); ++index) {
            const WholeCut& cut = cuts_[index];
            if (cut.speaker == none) continue;
            const bool ends = !speaks(plan_.nodes[index].arms[cut.firstArm]);
            Shape first = cut.shapes[0];
            // An ending has no shape to keep, and so gives up nothing that its share covers.
            for (int entry = 0; entry < sizeOf(first); ++entry)
                first[entry] =
                    ends && entry / 2 != cut.speaker
                        ? std::floor(cut.times[1] * cut.firstShare * cut.whole[entry] + 1e-10)
                        : cut.times[1] * first[entry];
            std::vector<Position> parts{positionOfShape(first)};
            if (cut.endingBit != none) parts.push_back(positionOfShape(cut.rest));
            if (!cut.shapes[1].empty())
                parts.push_back(positionOfShape(cut.shapes[1]).scaled(cut.times[2]));
            if (cut.firstArm == 1) std::ranges::reverse(parts);
            splits.push_back(
                Split(positionOfShape(cut.whole).scaled(cut.times[0]), parts).inWholeNumbers());
        }
        return splits;
    }

private:
    bool speaks(const Plan::Arm& arm) const {
        return arm.to != none && plan_.nodes[arm.to].speaker != none;
    }

    void prepareCut(int index) {
        const Plan::Node& node = plan_.nodes[index];
        WholeCut& cut = cuts_[index];
        cut.speaker = node.speaker;
        cut.firstArm =
            node.arms[0].to == none || (speaks(node.arms[1]) && !speaks(node.arms[0])) ? 1 : 0;
        const Plan::Arm& second = node.arms[1 - cut.firstArm];
        if (second.to == none || speaks(second)) return;
        const Position ending = positionOfShape(node.part(1 - cut.firstArm));
        cut.endingBit = ending.bestBit();
        cut.rest = node.entries;
    }

    void findLevels() {
        constexpr double tolerance = 1e-3, leastShare = 1e-3;
        // The nodes are in an order in which each comes after one of its parents.
        std::vector<double> masses(plan_.nodes.size());
        masses[0] = plan_.nodes[0].pinned.value_or(Position()).totalCount().get_d();
        std::vector<std::tuple<double, int, int>> entries;
        for (int index = 0; index < sizeOf(masses); ++index) {
            const Plan::Node& node = plan_.nodes[index];
            if (masses[index] == 0) continue;
            levelsOf_[index].resize(node.entries.size());
            for (int entry = 0; entry < sizeOf(node.entries); ++entry)
                entries.emplace_back(masses[index] * node.entries[entry], index, entry);
            for (int side = 0; side < 2; ++side) {
                const Plan::Arm& arm = node.arms[side];
                const double share = side == 0 ? node.chances[2] : 1 - node.chances[2];
                const bool hasShape = side == cuts_[index].firstArm || speaks(arm);
                if (arm.to != none && hasShape && masses[arm.to] == 0)
                    masses[arm.to] =
                        masses[index] *
                        (std::min(share, arm.scale) > leastShare ? arm.scale / share : 1);
            }
        }
        std::ranges::sort(entries);
        for (const auto& [mass, index, entry] : entries) {
            if (levels_.empty() || mass > (1 + tolerance) * levels_.back()) levels_.push_back(mass);
            levelsOf_[index][entry] = sizeOf(levels_) - 1;
        }
        for (int level = 0; level < sizeOf(levels_); ++level) {
            if (levels_[level] > 0 && std::ranges::count(levelsOf_[0], level) == 0)
                movable_.push_back(level);
        }
    }

    void shape(int index, const Choice& choice) {
        const std::optional<Position>& pinned = plan_.nodes[index].pinned;
        Shape& shape = shapes_[index];
        if (pinned && std::ranges::max(pinned->counts()) <= largest_) {
            if (shape.empty())
                std::ranges::transform(pinned->counts(), std::back_inserter(shape),
                                       &Integer::get_d);
            return;
        }
        shape.clear();
        std::int64_t common = 0;
        for (const int level : levelsOf_[index])
            common = std::gcd(common, std::llround(shape.emplace_back(choice.values[level])));
        if (shape.empty()) return;
        if (common == 0) shape[0] = 1;
        const double divisor =
            std::max({1.0, static_cast<double>(common), std::ranges::max(shape) / largest_});
        for (double& entry : shape) entry = std::round(entry / divisor);
    }

    void cut(int index) {
        WholeCut& cut = cuts_[index];
        bool differs = cut.whole != shapes_[index];
        cut.whole = shapes_[index];
        for (int part = 0; part < (cut.endingBit == none ? 2 : 1); ++part) {
            const Plan::Arm& arm = plan_.nodes[index].arms[part ^ cut.firstArm];
            if (arm.to == none) continue;
            cut.shapes[part].resize(cut.whole.size());
            for (int entry = 0; entry < sizeOf(cut.whole); ++entry) {
                const double count = shapes_[arm.to][arm.symmetry.sourceEntry(entry)];
                differs = std::exchange(cut.shapes[part][entry], count) != count || differs;
            }
            cut.worths[part] = plan_.nodes[arm.to].value * massOfShape(cut.shapes[part]);
        }
        if (differs) cut.fit(largest_);
    }

    double rateAt(int index) const {
        if (shapes_[index].empty()) return 0;
        const WholeCut& cut = cuts_[index];
        double wins = cut.endingBit == none ? 0 : approximateStopPayoff(cut.rest);
        for (int part = 0; part < 2; ++part) {
            if (!cut.shapes[part].empty())
                wins += cut.times[1 + part] * massOfShape(cut.shapes[part]) *
                        rates_[plan_.nodes[index].arms[part ^ cut.firstArm].to];
        }
        return std::max(approximateStopPayoff(shapes_[index]), wins / std::max(1.0, cut.times[0])) /
               massOfShape(shapes_[index]);
    }

    const Plan& plan_;
    int largest_;
    /// In the start's smallest whole numbers.
    std::vector<double> levels_;
    std::vector<int> movable_;
    /// For each node and entry. An ending that only takes what is left has none, and no shape.
    std::vector<std::vector<int>> levelsOf_;
    std::vector<Shape> shapes_;
    std::vector<WholeCut> cuts_;
    std::vector<double> rates_;
    Components components_;
};

/// Returns the best choice that it has met.
Levels::Choice annealLevels(Levels& levels, Levels::Choice best, int steps, double warmth,
                            std::mt19937& random, const Progress& progress) {
    constexpr double coolest = 0.01;
    Levels::Choice now = best, next;
    for (int step = 0; step < steps && !levels.movable().empty() && !progress.hasHadEnough();
         ++step) {
        throwIfStopped(progress.stop());
        if (step % 64 == 0) progress.reach(1.0 * step / steps);
        next = now;
        do {
            // One draw in each statement, since compilers differ in the order of operands.
            double& value = next.values[levels.movable()[random() % levels.movable().size()]];
            const auto stride = static_cast<double>(1 + random() % (1 + now.fineness / 16));
            value = std::max(0.0, value + (random() % 2 == 0 ? stride : -stride));
        } while (random() % 5 < 2);
        levels.evaluate(next);
        const double draw = (static_cast<double>(random()) + 1) / 0x1p32;
        if (next.wins < now.wins + warmth * std::pow(coolest, 1.0 * step / steps) * std::log(draw))
            continue;
        std::swap(now, next);
        if (now.wins > best.wins + 1e-12) best = now;
    }
    return best;
}

}  // namespace

TidyPlan tidyPlan(const Plan& plan, int largest, const Progress& progress) {
    // The work is in entries that are evaluated. Each heat keeps the better half of the choices.
    constexpr double work = 2.4e7, stepsPerPairOfLevels = 40;
    constexpr int finenesses = 16, heats = 4;
    const double room =
        largest / std::ranges::max(plan.nodes[0].pinned.value_or(Position()).counts()).get_d();
    if (room < 1 || plan.nodes[0].speaker == none) return {};
    Levels levels(plan, largest);
    std::vector<Levels::Choice> choices;
    for (int index = 0; index < finenesses; ++index) {
        // From the finest that can leave room for a split down to about its cube root, and no two
        // alike.
        const auto fineness =
            static_cast<int>(std::pow(std::max(1.0, room / 2), 1 - 0.7 * index / finenesses));
        const int last = choices.empty() ? fineness + 1 : choices.back().fineness;
        if (last > 1) choices.push_back(levels.rounded(std::min(fineness, last - 1)));
    }
    std::mt19937 random(1);
    const double size = 1.0 * sizeOf(plan.nodes) * sizeOf(plan.nodes[0].entries),
                 count = sizeOf(levels.movable());
    for (int heat = 0; heat < heats; ++heat) {
        const auto steps = static_cast<int>(
            std::min(work / heats / size, finenesses * stepsPerPairOfLevels * count * count) /
            sizeOf(choices));
        const Progress ofHeat = progress.part(1.0 * heat / heats, (heat + 1.0) / heats);
        for (int index = 0; index < sizeOf(choices); ++index) {
            // About as warm as the loss for each level that is still to be won back.
            const double warmth =
                std::max(1e-9, plan.value() - choices[index].wins) / std::max(4.0, count / 2);
            choices[index] = annealLevels(
                levels, choices[index], steps, warmth, random,
                ofHeat.part(1.0 * index / sizeOf(choices), (index + 1.0) / sizeOf(choices)));
        }
        std::ranges::stable_sort(choices, std::greater(), &Levels::Choice::wins);
        choices.resize((choices.size() + 1) / 2);
    }
    levels.evaluate(choices[0]);
    return {levels.splits(), choices[0].wins};
}

}  // namespace splitgame
