// Tidy, by simulated annealing on small fractions near the tuned odds.
//
// A choice gives each variable a fraction, and each node a tolerance for its ratio.
//
// 1. From the endings up, a node's shape is its entries in whole numbers. Its ratio is the first
//    convergent of a continued fraction that is within the tolerance of what the parts need.
// 2. A split takes t times its shape and ⌊t·fᵢ⌋ times each part's, with the fᵢ of fitting.h. Among
//    the t that keep all entries within the limit, the one that keeps most mass counts.
// 3. The rates are r = Σ (a part's mass over the whole's)·rᵢ, by Gauss-Seidel iteration.
//
// A changed choice that loses d is taken with the chance exp(-d/T), which is Metropolis's rule.
// The temperature T falls linearly within each run, and each run starts from the best so far.
#include "refine/tidying.h"

#include <fmt/format.h>

#include <cmath>
#include <numeric>
#include <random>

#include "game/wide.h"
#include "plan/plan_tidying.h"
#include "support/size.h"

namespace splitgame {
namespace {

using Counts = Entries<std::int64_t>;

/// A relative tolerance within which a fraction counts as not rounded.
constexpr double unrounded = 1e-12;
/// The ratios are about to be rounded anyway.
constexpr FloatProtocol::Tolerance annealingTolerance{1e-9};

struct SmallFraction {
    std::int64_t top = 0;
    std::int64_t bottom = 1;

    double value() const { return static_cast<double>(top) / static_cast<double>(bottom); }
};

/// Follows the continued fraction of a positive number until it is within the relative tolerance.
SmallFraction approach(double value, double tolerance) {
    // A term this little below a whole number is that number. No term may overflow the fraction.
    constexpr double noise = 1e-9, mostTerm = 1e7;
    SmallFraction older{0, 1}, newer{1, 0};
    for (double rest = value;; rest = 1 / std::max(unrounded, rest - std::floor(rest + noise))) {
        const auto whole = static_cast<std::int64_t>(std::min(mostTerm, rest + noise));
        older = std::exchange(newer,
                              {whole * newer.top + older.top, whole * newer.bottom + older.bottom});
        if (std::abs(newer.value() - value) <= tolerance * value ||
            std::max(newer.top, newer.bottom) > mostForTidying)
            return newer;
    }
}

Entries<double> asDoubles(const Counts& counts) {
    return {static_cast<double>(counts[0]), static_cast<double>(counts[1]),
            static_cast<double>(counts[2]), static_cast<double>(counts[3])};
}

/// What the search varies: each variable's fraction, and how far each node's ratio is rounded.
struct Choice {
    std::vector<SmallFraction> values;
    std::vector<double> tolerances;
};

/// The main nodes' splits in small whole numbers, for one choice after another.
class WholeNumberSplits {
public:
    WholeNumberSplits(FloatProtocol protocol, int largest)
        : protocol_(std::move(protocol)),
          nodes_(protocol_.mainNodes()),
          largest_(largest),
          shapes_(protocol_.nodes.size()),
          cuts_(shapes_.size()),
          rates_(shapes_.size()) {
        std::vector<bool> isDone(shapes_.size());
        for (const int index : nodes_) {
            for (const FloatProtocol::Link& link : linksOf(index))
                isCyclic_ = isCyclic_ || (link.node != none && !isDone[link.node]);
            isDone[index] = true;
        }
    }

    const std::vector<int>& nodes() const { return nodes_; }

    /// What the choice wins. It is negative if some split does not fit, and lower for more of them.
    double evaluate(const Choice& choice) {
        for (int variable = 0; variable < protocol_.variables(); ++variable)
            protocol_.setRoughly(variable, choice.values[variable].value());
        constexpr double belowAnyMisfit = -1e9;
        if (!protocol_.isSound()) return belowAnyMisfit;
        if (isCyclic_) protocol_.settle(annealingTolerance);
        std::ranges::fill(shapes_, Counts{});
        double misfit = 0;
        for (const int index : nodes_) {
            const FloatProtocol::Node& node = protocol_.nodes[index];
            if (node.stops()) continue;
            const auto shapeOf = [&](int part) {
                return asDoubles(shapeAt(part, choice, protocol_.nodes[part].ratio));
            };
            Fitting<double> fit = protocol_.fitting(node, protocol_.entriesOf(node, 1),
                                                    protocol_.roughBlendOf(node), shapeOf);
            fit.whole = asDoubles(shapeAt(index, choice, fit.neededRatio()));
            misfit += cut(index, fit);
        }
        return misfit > 0 ? -misfit : winnings();
    }

    /// Of the choice that was evaluated last.
    FloatProtocol::Rounded build(const Choice& choice, const std::stop_token& stop) {
        for (const int variable : movableVariables(protocol_))
            protocol_.set({variable}, fraction(gmpWord(choice.values[variable].top),
                                               gmpWord(choice.values[variable].bottom)));
        protocol_.settle(fineTolerance);
        const auto positionOf = [](const Counts& counts, std::int64_t times) {
            std::vector<Integer> entries;
            for (const std::int64_t count : counts) entries.emplace_back(gmpWord(count * times));
            return Position(1, std::move(entries));
        };
        std::map<int, Split> splits;
        for (const int index : nodes_) {
            std::vector<Position> parts;
            for (int part = 0; part < 2; ++part) {
                const FloatProtocol::Link link = linksOf(index)[part];
                if (link.node != none)
                    parts.push_back(positionOf(mirrored(shapes_[link.node], link.image),
                                               cuts_[index].parts[part]));
            }
            if (!parts.empty())
                splits.emplace(
                    index, Split(positionOf(shapes_[index], cuts_[index].whole), std::move(parts))
                               .inWholeNumbers());
        }
        return protocol_.rounded(stop, splits);
    }

private:
    /// The multiples of the three shapes.
    struct Cut {
        std::int64_t whole = 0;
        std::array<std::int64_t, 2> parts{};
    };

    const std::array<FloatProtocol::Link, 2>& linksOf(int index) const {
        return protocol_.nodes[index].parts;
    }
    double massOf(int index) const {
        return static_cast<double>(std::reduce(shapes_[index].begin(), shapes_[index].end()));
    }

    /// Fixes the node's shape when it is first asked for.
    const Counts& shapeAt(int index, const Choice& choice, double ratio) {
        const FloatProtocol::Node& node = protocol_.nodes[index];
        Counts& shape = shapes_[index];
        if (shape != Counts{}) return shape;
        if (index == FloatProtocol::start) {
            for (int entry = 0; entry < 4; ++entry)
                shape[entry] =
                    std::min<Integer>(protocol_.writtenAt(index).counts()[entry], largest_ + 1)
                        .get_si();
            return shape;
        }
        for (int entry = 0; entry < 4; ++entry) {
            const FloatProtocol::Odds odds = node.odds[entry / 2];
            const SmallFraction& value = choice.values[odds.variable];
            shape[entry] =
                (entry % 2 == 1) != odds.isComplement ? value.top : value.bottom - value.top;
        }
        const bool isLeaf = node.stops();
        if (isLeaf)
            ratio = balancedRatio(protocol_.rough(node.odds[0]), protocol_.rough(node.odds[1]));
        const SmallFraction scale = approach(ratio * static_cast<double>(shape[0] + shape[1]) /
                                                 static_cast<double>(shape[2] + shape[3]),
                                             isLeaf ? unrounded : choice.tolerances[index]);
        for (int entry = 0; entry < 4; ++entry)
            shape[entry] *=
                std::min<std::int64_t>(entry < 2 ? scale.bottom : scale.top, largest_ + 1);
        return shape;
    }

    /// Finds the multiples that give up least. Returns 0, or how far the split is from fitting.
    double cut(int index, const Fitting<double>& fit) {
        constexpr std::int64_t mostTried = 200;
        // A multiple that is whole but for rounding must not be rounded down.
        constexpr double noise = 1e-14;
        const std::array<double, 2> ideal = fit.factors();
        const std::array<FloatProtocol::Link, 2> links = linksOf(index);
        const auto size = static_cast<double>(std::ranges::max(shapes_[index]));
        const auto most = static_cast<std::int64_t>(largest_ / size);
        const auto massAt = [&](int part) {
            return links[part].node == none ? 0 : massOf(links[part].node);
        };
        const double all = ideal[0] * massAt(0) + ideal[1] * massAt(1);
        double best = 0;
        for (std::int64_t times = most;
             times > std::max<std::int64_t>(0, most - mostTried) && best < all * (1 - unrounded);
             --times) {
            Cut tried{times};
            double kept = 0;
            for (int part = 0; part < 2; ++part) {
                tried.parts[part] = static_cast<std::int64_t>(
                    ideal[part] * static_cast<double>(times) * (1 + noise));
                kept += links[part].node != none && tried.parts[part] == 0
                            ? -all
                            : static_cast<double>(tried.parts[part]) * massAt(part) /
                                  static_cast<double>(times);
            }
            if (kept <= best) continue;
            best = kept;
            cuts_[index] = tried;
        }
        if (best > 0) return 0;
        const double smallest = std::min(
            {1.0, links[0].node == none ? 1 : ideal[0], links[1].node == none ? 1 : ideal[1]});
        return 1 + std::log(std::max(1.0, size / smallest / largest_));
    }

    double winnings() {
        constexpr int mostSweeps = 200;
        constexpr double settled = 1e-11;
        bool changes = true;
        for (int sweep = 0; sweep < (isCyclic_ ? mostSweeps : 1) && std::exchange(changes, false);
             ++sweep) {
            for (const int index : nodes_) {
                double wins = protocol_.nodes[index].stops()
                                  ? approximateStopPayoff(asDoubles(shapes_[index]))
                                  : 0;
                for (int part = 0; part < 2; ++part) {
                    const int below = linksOf(index)[part].node;
                    if (below != none)
                        wins += rates_[below] * massOf(below) *
                                static_cast<double>(cuts_[index].parts[part]) /
                                static_cast<double>(cuts_[index].whole);
                }
                const double rate = wins / massOf(index);
                if (std::abs(std::exchange(rates_[index], rate) - rate) > settled) changes = true;
            }
        }
        return rates_[FloatProtocol::start];
    }

    FloatProtocol protocol_;
    std::vector<int> nodes_;
    int largest_;
    bool isCyclic_ = false;
    std::vector<Counts> shapes_;
    std::vector<Cut> cuts_;
    std::vector<double> rates_;
};

/// Simulated annealing round the tuned odds. It is seeded, and counts work and not time.
class Annealer {
public:
    Annealer(const FloatProtocol& tuned, int largest)
        : tuned_(tuned),
          whole_(tuned, largest),
          movable_(movableVariables(tuned)),
          largest_(largest) {}

    std::optional<FloatProtocol::Rounded> run(const FloatProtocol& written,
                                              const Progress& progress) {
        // The work is in nodes that are evaluated. A small protocol needs fewer steps than it
        // allows.
        constexpr double work = 1.2e7, stepsPerPairOfVariables = 1500;
        constexpr int runs = 12;
        // The first choice is the best of the written odds, and of ever finer roundings of the
        // tuned.
        constexpr int roundings = 12;
        constexpr double coarsest = 0.1, refinement = 0.4;
        std::vector<Choice> beginnings{choiceNear(written, unrounded)};
        for (int size = 0; size < roundings; ++size)
            beginnings.push_back(choiceNear(tuned_, coarsest * std::pow(refinement, size)));
        best_ = std::ranges::max(beginnings, {},
                                 [this](const Choice& choice) { return whole_.evaluate(choice); });
        bestRate_ = whole_.evaluate(best_);
        const int steps = static_cast<int>(
            std::min(stepsPerPairOfVariables * (1 + sizeOf(movable_)) * (1 + sizeOf(movable_)),
                     work / runs / sizeOf(whole_.nodes())));
        for (int run = 0; run < runs; ++run)
            anneal(steps, progress.part(1.0 * run / runs, (run + 1.0) / runs));
        if (whole_.evaluate(best_) <= 0) return std::nullopt;
        return whole_.build(best_, progress.stop());
    }

private:
    double uniform() { return static_cast<double>(random_()) / 0x1p32; }

    Choice choiceNear(const FloatProtocol& protocol, double tolerance) const {
        Choice choice{.tolerances = std::vector(protocol.nodes.size(), unrounded)};
        for (int variable = 0; variable < protocol.variables(); ++variable) {
            const bool moves = std::ranges::count(movable_, variable) > 0;
            const double value = protocol.rough({variable});
            choice.values.push_back(value == 0 ? SmallFraction()
                                               : approach(value, moves ? tolerance : unrounded));
        }
        return choice;
    }

    void mutate(Choice& choice) {
        // The chances of changing a tolerance, and then of making it none.
        constexpr double ofTolerance = 0.25, ofUnrounded = 0.4;
        // Tolerances and denominators are drawn log-uniformly, up to these powers of the limit.
        constexpr double tolerancePower = -1.5, denominatorPower = 0.8, oneOverMostTolerance = 5;
        if (movable_.empty() || uniform() < ofTolerance) {
            choice.tolerances[whole_.nodes()[random_() % whole_.nodes().size()]] =
                uniform() < ofUnrounded
                    ? unrounded
                    : std::pow(largest_, tolerancePower * uniform()) / oneOverMostTolerance;
            return;
        }
        const int variable = movable_[random_() % movable_.size()];
        // One draw in each statement, since compilers differ in the order of operands.
        const double size = 2 * std::pow(largest_ / 2.0, denominatorPower * uniform());
        const auto bottom = static_cast<std::int64_t>(size + uniform());
        const double centre =
            uniform() < 0.5 ? tuned_.rough({variable}) : choice.values[variable].value();
        const auto top = std::clamp<std::int64_t>(
            std::llround(centre * static_cast<double>(bottom) + 2 * uniform() - 1), 1,
            std::max<std::int64_t>(1, bottom - 1));
        choice.values[variable] = {top / std::gcd(top, bottom), bottom / std::gcd(top, bottom)};
    }

    void anneal(int steps, const Progress& progress) {
        Choice now = best_, next;
        double rate = bestRate_;
        // About as warm as the loss that is still to be won back, times a random factor.
        constexpr double leastLoss = 1e-9, mostLoss = 1e-3, leastFactor = 0.3, factorRange = 3;
        const double warmth = std::clamp(tuned_.rate() - bestRate_, leastLoss, mostLoss) *
                              (leastFactor + factorRange * uniform());
        // While no choice fits, the temperature is on the scale of the misfits.
        constexpr double misfitWarmth = 0.3, coolingInARun = 0.9, ofAnotherChange = 0.4,
                         leastDraw = 1e-12;
        constexpr int stepsPerReport = 16;
        for (int step = 0; step < steps && !progress.hasHadEnough(); ++step) {
            throwIfStopped(progress.stop());
            if (step % stepsPerReport == 0) progress.reach(1.0 * step / steps);
            next = now;
            do {
                mutate(next);
            } while (uniform() < ofAnotherChange);
            const double found = whole_.evaluate(next), cooling = 1 - coolingInARun * step / steps;
            if (found < rate + (rate > 0 ? warmth : misfitWarmth) * cooling *
                                   std::log(uniform() + leastDraw))
                continue;
            std::swap(now, next);
            rate = found;
            if (rate <= bestRate_) continue;
            best_ = now;
            bestRate_ = rate;
        }
    }

    const FloatProtocol& tuned_;
    WholeNumberSplits whole_;
    std::vector<int> movable_;
    int largest_;
    std::mt19937 random_{1};
    Choice best_;
    double bestRate_ = 0;
};

std::optional<Reworked> tidyPair(const AnalysisPtr& analysis, const LineOfPlay& line, int largest,
                                 const Progress& progress) {
    const std::optional<FloatProtocol> tuned = tunedOdds(analysis, line, progress.part(0, 0.5));
    if (!tuned) return std::nullopt;
    const std::optional<FloatProtocol::Rounded> found =
        Annealer(*tuned, largest).run(*FloatProtocol::of(analysis, line), progress.part(0.5, 1));
    if (!found) return std::nullopt;
    return Reworked{analyse(found->protocol, progress.stop()),
                    found->lineAlong(tuned->routeOf(line).value_or(FloatProtocol::Route()))};
}

/// Tuning may lead to a limit that small numbers cannot come near, so the plan as it is gets a try.
std::optional<Reworked> tidyCrowd(const AnalysisPtr& analysis, const LineOfPlay& line, int largest,
                                  const Progress& progress) {
    const std::array plans{tunedPlan(*analysis, line, progress.part(0, 0.2)),
                           planOfWork(*analysis, line)};
    const bool isTunedAlready = plans[0].value() < plans[1].value() + 1e-5;
    const std::array found{
        tidyPlan(plans[0], largest, progress.part(0.2, isTunedAlready ? 1 : 0.6)),
        isTunedAlready ? TidyPlan() : tidyPlan(plans[1], largest, progress.part(0.6, 1))};
    const int best = found[1].value > found[0].value ? 1 : 0;
    if (found[best].value <= analysis->graph().stopRate(Graph::start).get_d() + 1e-12)
        return std::nullopt;
    return withPlannedSplits(analysis, line, plans[best], found[best].splits, progress.stop());
}

}  // namespace

Reworked tidy(const AnalysisPtr& analysis, const LineOfPlay& line, int largest,
              const Progress& progress) {
    const std::stop_token& stop = progress.stop();
    const auto find = analysis->protocol().start.players() == 2 ? tidyPair : tidyCrowd;
    const std::optional<Reworked> found =
        find(analysis, line, std::clamp(largest, 1, mostForTidying), progress);
    if (!found && analysis->summary().splits == 0) return {analysis, line};
    const AnalysisPtr result = found ? found->analysis : nullptr;

    const bool fitsAlready = analysis->summary().splits > 0 && largestEntry(*analysis) <= largest;
    if (fitsAlready &&
        (!result || result->successProbability().value < analysis->successProbability().value)) {
        Protocol rewritten = analysis->protocol();
        for (Split& split : rewritten.splits) split = split.inWholeNumbers();
        return {analyse(std::move(rewritten), stop), line};
    }
    if (!found && progress.hasHadEnough())
        throw InputError(
            fmt::format("it was stopped before it had found entries up to {}", largest));
    if (!found)
        throw InputError(
            fmt::format("no protocol of this shape was found with entries up to {}; allow larger "
                        "ones, or make it smaller first",
                        largest));
    return *found;
}

Integer largestEntry(const Analysis& analysis) {
    Integer largest = 0;
    const Protocol strategy = analysis.reduced();
    for (const Split& split : strategy.splits) {
        const Position whole = split.inWholeNumbers().whole();
        largest =
            std::max<Integer>(largest, whole.unit().get_num() * std::ranges::max(whole.counts()));
    }
    return largest;
}

}  // namespace splitgame
