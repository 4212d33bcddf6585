#include "refine/tuning.h"

#include <cmath>
#include <random>
#include <ranges>

#include "refine/strategy_tuning.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// A pattern search. Where mass is given up the score has ridges, which only a step in two
/// variables at once can follow.
class Climber {
public:
    Climber(Rig& rig, Progress progress)
        : rig_(rig),
          movable_(movableVariables(rig)),
          progress_(std::move(progress)),
          best_(rig.settle()) {}

    void climb() {
        // In points that are settled: some seconds. It counts work, so the result is the same on
        // every machine.
        constexpr double work = 6e7;
        constexpr int stepSizes = 13;
        for (int size = 0; size < stepSizes && !progress_.hasHadEnough(); ++size) {
            const double step = 0.04 * std::pow(0.5, size);
            beginStretch(work / stepSizes, size / (stepSizes + 1.0),
                         (size + 1) / (stepSizes + 1.0));
            while (sweep(step) || sweepPairs(step)) {
            }
        }
    }

    /// Each variable becomes the simplest fraction that costs next to nothing.
    void simplify() {
        const double allowed = 2e-8 / std::max(1, sizeOf(movable_));
        // Whoever has had enough still wants short numbers, if they come quickly.
        isRounding_ = true;
        beginStretch(progress_.hasHadEnough() ? 1e6 : 2e7, 0.93, 1);
        for (const int variable : movable_) {
            const double found = rig_.roughValueOf({variable});
            if (found == rig_.value(variable).get_d()) continue;
            for (const double tolerance : {1e-2, 1e-3, 3e-4, 1e-4, 1e-5, 1e-6, 1e-12}) {
                rig_.set({variable}, simplestNear(found, tolerance));
                const double rate = score();
                if (rate < best_ - allowed && tolerance > 1e-12) continue;
                best_ = std::max(rate, best_ - allowed);
                break;
            }
        }
        rig_.settle();
    }

private:
    void beginStretch(double work, double from, double to) {
        tries_ = triesLeft_ = work / sizeOf(rig_.order());
        stretch_ = progress_.part(from, to);
    }

    /// Negative if the odds are not sound, or there are no tries left.
    double score() {
        throwIfStopped(progress_.stop());
        if (progress_.hasHadEnough() && !isRounding_) triesLeft_ = 0;
        if (triesLeft_ > 0) stretch_.reach(1 - triesLeft_ / tries_);
        return --triesLeft_ >= 0 && rig_.isSound() ? rig_.settle() : -1;
    }

    bool tryStep(int first, double firstStep, int second, double secondStep) {
        constexpr double worthwhile = 1e-11;
        const double oldFirst = rig_.roughValueOf({first}), oldSecond = rig_.roughValueOf({second});
        rig_.setRoughly(second, oldSecond + secondStep);
        rig_.setRoughly(first, oldFirst + firstStep);
        const double rate = score();
        if (rate > best_ + worthwhile) {
            best_ = rate;
            return true;
        }
        rig_.setRoughly(second, oldSecond);
        rig_.setRoughly(first, oldFirst);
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
        bool gains = false;
        for (int attempt = 0; attempt < 20 * sizeOf(movable_) && triesLeft_ > 0; ++attempt) {
            const int first = movable_[random_() % movable_.size()],
                      second = movable_[random_() % movable_.size()];
            const double firstStep = random_() % 2 == 0 ? step : -step;
            const double secondStep = step * (static_cast<double>(random_() % 2001) / 1000 - 1);
            while (tryStep(first, firstStep, second, secondStep)) gains = true;
        }
        return gains;
    }

    Rig& rig_;
    std::vector<int> movable_;
    Progress progress_;
    Progress stretch_;
    double best_;
    double tries_ = 0;
    double triesLeft_ = 0;
    bool isRounding_ = false;
    std::mt19937 random_{1};
};

/// As far as the line's steps still fit a protocol whose splits have moved.
LineOfPlay withSameSteps(const LineOfPlay& line, const Analysis& moved) {
    LineOfPlay carried(moved.protocol().start);
    for (const Turn& turn : line.played()) {
        const Split& split = moved.graph().split(turn.step.split);
        if (!split.whole().sharesRayWith(carried.position()) ||
            turn.step.part >= sizeOf(split.parts()))
            break;
        carried.advance(split, turn.step);
    }
    return carried.continuedIn(moved);
}

}  // namespace

std::vector<int> ledPoints(const Rig& rig) {
    std::vector<bool> isLed(rig.points().size());
    for (std::vector<int> open{Rig::start}; !open.empty();) {
        const int index = open.back();
        open.pop_back();
        if (index == none || isLed[index]) continue;
        isLed[index] = true;
        if (rig.points()[index].leading == none) continue;
        for (const Rig::Link& link : rig.joints()[rig.points()[index].leading].parts)
            open.push_back(link.point);
    }
    std::vector<int> points = rig.order();
    std::erase_if(points, [&](int index) { return !isLed[index]; });
    return points;
}

std::vector<int> movableVariables(const Rig& rig) {
    std::vector<int> variables;
    std::vector<bool> isListed(rig.variables());
    const std::vector<int> points = ledPoints(rig);
    for (const int index : std::views::reverse(points)) {
        const Rig::Point& point = rig.points()[index];
        for (const int variable :
             {point.odds[0].variable, point.odds[1].variable,
              point.leading == none ? none : rig.joints()[point.leading].blend}) {
            if (variable == none || isListed[variable] || rig.isPinned(variable) ||
                rig.value(variable).get_den() == 1)
                continue;
            isListed[variable] = true;
            variables.push_back(variable);
        }
    }
    return variables;
}

std::optional<Rig> tunedRig(const AnalysisPtr& analysis, const LineOfPlay& line,
                            const Progress& progress) {
    if (analysis->protocol().start.players() != 2)
        throw InputError("that needs a game of two players, and this one has " +
                         std::to_string(analysis->protocol().start.players()));
    std::optional<Rig> rig = Rig::of(analysis, line);
    if (!rig || rig->points()[Rig::start].leading == none || !rig->isSound()) return std::nullopt;
    rig->disturb(ledPoints(*rig));
    Climber climber(*rig, progress);
    climber.climb();
    climber.simplify();
    if (!rig->isSound()) return std::nullopt;
    return rig;
}

Reworked tune(const AnalysisPtr& analysis, const LineOfPlay& line, const Progress& progress,
              const std::function<void(const Reworked&)>& onTheWay) {
    if (analysis->protocol().start.players() > 2) {
        const AnalysisPtr tuned = tuneStrategy(analysis, progress);
        return {tuned, tuned == analysis ? line : withSameSteps(line, *tuned)};
    }
    constexpr int frames = 10;
    constexpr double worthwhile = 1e-9;
    const std::stop_token& stop = progress.stop();
    const std::optional<Rig> tuned = tunedRig(analysis, line, progress.part(0, 0.9));
    if (!tuned) return {analysis, line};
    Rig before = *Rig::of(analysis, line);
    if (tuned->points()[Rig::start].rate < before.settle() + worthwhile) return {analysis, line};
    const auto outcomeOf = [&](const Rig& rig) {
        const Rig::Built built = rig.build(stop);
        return Reworked{analyse(built.protocol, stop), built.carry(rig, line)};
    };
    Reworked result = outcomeOf(*tuned);
    // Tuning one variation may move a position that a better one shares.
    if (result.analysis->successProbability().value < analysis->successProbability().value)
        return {analysis, line};
    for (int frame = 1; frame < frames && onTheWay && !progress.hasHadEnough(); ++frame) {
        Rig between = *tuned;
        for (const int variable : movableVariables(before)) {
            const double from = before.roughValueOf({variable}),
                         to = tuned->roughValueOf({variable});
            between.set({variable}, simplestNear(from + (to - from) * frame / frames, 2e-4));
        }
        if (!between.isSound()) continue;
        between.settle();
        onTheWay(outcomeOf(between));
    }
    return result;
}

}  // namespace splitgame
