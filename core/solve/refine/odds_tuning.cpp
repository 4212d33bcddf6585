// Maximises the rate R(x) of a FloatProtocol over its variables x by pattern search (compass
// search), which needs no derivative: for the step sizes h = firstStep / 2^k, it moves to x ± h·e_i
// for as long as that gains. Where mass is given up, R has ridges, at which every such step loses.
// So it also tries x ± h·e_i + t·h·e_j, for random pairs (i, j) and t in [-1, 1].

#include "refine/odds_tuning.h"

#include <cmath>
#include <random>
#include <ranges>

#include "support/size.h"

namespace splitgame {
namespace {

class Climber {
public:
    Climber(FloatProtocol& protocol, const TuningEffort& effort, Progress progress)
        : protocol_(protocol),
          effort_(effort),
          movable_(movableVariables(protocol)),
          progress_(std::move(progress)),
          best_(settle()),
          bestNodes_(protocol.nodes),
          mustConverge_(protocol.hasConverged()),
          leastStride_(std::min(effort.leastStride, protocol.leastStride() / 2)) {}

    void climb() {
        constexpr double firstStep = 0.04;
        constexpr int stepSizes = 13, coarseSizes = 7;
        for (int size = 0; size < stepSizes && !progress_.hasHadEnough(); ++size) {
            const double step = firstStep * std::pow(0.5, size);
            beginStretch(effort_.work / stepSizes, size < coarseSizes ? effort_.leastTries : 0,
                         climbingPart * size / stepSizes, climbingPart * (size + 1) / stepSizes);
            while (sweep(step) || sweepPairs(step)) {
            }
        }
    }

    /// Each variable becomes the simplest fraction that costs next to nothing.
    void simplify() {
        constexpr std::array tolerances{1e-2, 1e-3, 3e-4, 1e-4, 1e-5, 1e-6, 1e-12};
        // Whoever has had enough still wants short numbers, if they come quickly.
        constexpr double work = 2e7, hurriedWork = 1e6;
        const double allowed = effort_.slack / std::max(1, sizeOf(movable_));
        isRounding_ = true;
        beginStretch(progress_.hasHadEnough() ? hurriedWork : work, 0, climbingPart, 1);
        for (const int variable : movable_) {
            const double found = protocol_.rough({variable});
            if (found == protocol_.exact({variable}).get_d()) continue;
            for (const double tolerance : tolerances) {
                protocol_.set({variable}, simplestNear(found, tolerance));
                const double rate = score();
                if (rate < best_ - allowed && tolerance > tolerances.back()) continue;
                best_ = std::max(rate, best_ - allowed);
                break;
            }
        }
        settle();
    }

private:
    /// Of the progress that is reported.
    static constexpr double climbingPart = 0.93;

    double settle() {
        // A gain must stand out from the error of settling.
        constexpr double errorPerGain = 0.01;
        return protocol_.settle({errorPerGain * effort_.worthwhile}, progress_.stop());
    }

    void beginStretch(double work, double leastTries, double from, double to) {
        tries_ = triesLeft_ =
            std::max(work / sizeOf(protocol_.order()), leastTries * sizeOf(movable_));
        stretch_ = progress_.part(from, to);
    }

    /// Negative if the odds are not sound, or there are no tries left.
    double score() {
        throwIfStopped(progress_.stop());
        if (progress_.hasHadEnough() && !isRounding_) triesLeft_ = 0;
        if (triesLeft_ > 0) stretch_.reach(1 - triesLeft_ / tries_);
        if (--triesLeft_ < 0 || protocol_.leastStride() <= leastStride_) return -1;
        // The last try may have left the masses far from any solution.
        protocol_.nodes = bestNodes_;
        const double rate = settle();
        // Otherwise the search would make a cycle tight, and live on the values that it had before.
        return mustConverge_ && !protocol_.hasConverged() ? -1 : rate;
    }

    bool tryStep(int first, double firstStep, int second, double secondStep) {
        const double oldFirst = protocol_.rough({first}), oldSecond = protocol_.rough({second});
        protocol_.setRoughly(second, oldSecond + secondStep);
        protocol_.setRoughly(first, oldFirst + firstStep);
        const double rate = score();
        if (rate > best_ + effort_.worthwhile) {
            best_ = rate;
            bestNodes_ = protocol_.nodes;
            return true;
        }
        protocol_.setRoughly(second, oldSecond);
        protocol_.setRoughly(first, oldFirst);
        return false;
    }

    bool sweep(double step) {
        bool gains = false;
        for (const int variable : movable_) {
            for (const double way : {step, -step}) {
                while (tryStep(variable, way, variable, 0)) gains = true;
            }
        }
        return gains;
    }

    bool sweepPairs(double step) {
        constexpr int pairsPerVariable = 20, slopes = 1000;
        bool gains = false;
        for (int attempt = 0; attempt < pairsPerVariable * sizeOf(movable_) && triesLeft_ > 0;
             ++attempt) {
            const int first = movable_[random_() % movable_.size()],
                      second = movable_[random_() % movable_.size()];
            const double firstStep = random_() % 2 == 0 ? step : -step;
            const double secondStep =
                step * (static_cast<double>(random_() % (2 * slopes + 1)) / slopes - 1);
            while (tryStep(first, firstStep, second, secondStep)) gains = true;
        }
        return gains;
    }

    FloatProtocol& protocol_;
    TuningEffort effort_;
    std::vector<int> movable_;
    Progress progress_;
    Progress stretch_;
    double best_;
    std::vector<FloatProtocol::Node> bestNodes_;
    bool mustConverge_;
    double leastStride_;
    double tries_ = 0;
    double triesLeft_ = 0;
    bool isRounding_ = false;
    std::mt19937 random_{1};
};

}  // namespace

void tuneOdds(FloatProtocol& protocol, const TuningEffort& effort, const Progress& progress) {
    Climber climber(protocol, effort, progress);
    climber.climb();
    climber.simplify();
}

std::vector<int> movableVariables(const FloatProtocol& protocol) {
    std::vector<int> variables;
    std::vector<bool> isListed(protocol.variables());
    const std::vector<int> order = protocol.mainNodes();
    for (const int index : std::views::reverse(order)) {
        const FloatProtocol::Node& node = protocol.nodes[index];
        for (const int variable : {node.odds[0].variable, node.odds[1].variable, node.blend}) {
            if (variable == none || isListed[variable] || protocol.isPinned(variable) ||
                protocol.exact({variable}).get_den() == 1)
                continue;
            isListed[variable] = true;
            variables.push_back(variable);
        }
    }
    return variables;
}

}  // namespace splitgame
