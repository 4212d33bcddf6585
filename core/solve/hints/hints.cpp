#include "hints/hints.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "constructions/constructions.h"
#include "game/known_values.h"
#include "hints/finishing.h"
#include "line/work.h"
#include "protocol/editing.h"
#include "shipped/library.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// The advisor's estimates are no finer than this.
constexpr double estimateNoise = 2e-5;

/// Tries the splits whose three probabilities are i/steps[0], j/steps[1] and k/steps[2].
class SplitGrid {
public:
    SplitGrid(const Advisor& advisor, const Position& position)
        : advisor_(advisor),
          position_(position),
          whole_(position.portions()),
          left_(whole_),
          right_(whole_),
          best_(advisor.estimate(whole_)),
          stopRate_(Rational(position.stopPayoff() / position.mass()).get_d()),
          floor_(position.players() > 2 ? droppingOutLimit(whole_) - 1e-9 : 0) {}

    struct Pick {
        double regret = std::numeric_limits<double>::infinity();
        double rate = 0;
        int speaker = 0;
        std::array<int, 3> taken{};
        std::array<int, 3> steps{};
    };

    void search(int speaker, const std::array<int, 3>& steps, Pick& pick) {
        for (int k = 0; 2 * k <= steps[2]; ++k) {
            for (int i = 0; i <= steps[0]; ++i) {
                for (int j = 0; j <= steps[1]; ++j)
                    consider({0, 0, speaker, {i, j, k}, steps}, pick);
            }
        }
    }

    Suggestion toSuggestion(const Pick& pick) const {
        const auto chance = [&](int index) {
            return fraction(pick.taken[index], pick.steps[index]);
        };
        const int own = 2 * pick.speaker;
        return {allowedSplit(position_, pick.speaker, chance(0) * position_[own],
                             chance(1) * position_[own + 1], chance(2)),
                pick.rate};
    }

private:
    // A whisper loses nothing and gets nowhere, so weigh the loss against what the message tells.
    void consider(Pick tried, Pick& pick) {
        for (int entry = 0; entry < sizeOf(whole_); ++entry) {
            const int index = entry / 2 == tried.speaker ? entry % 2 : 2;
            left_[entry] = whole_[entry] * tried.taken[index] / tried.steps[index];
            right_[entry] = std::max(0.0, whole_[entry] - left_[entry]);
        }
        const double weight = std::accumulate(left_.begin(), left_.end(), 0.0);
        double told = 0;
        for (int entry = 0; entry < sizeOf(whole_); ++entry)
            told += std::pow(left_[entry] - weight * whole_[entry], 2);
        if (told < 1e-9) return;
        tried.rate = advisor_.estimate(left_) + advisor_.estimate(right_);
        // A good split keeps most of the gain over stopping.
        if (tried.rate <= std::max(floor_, stopRate_ + 0.9 * (best_ - stopRate_) + 1e-9)) return;
        tried.regret =
            (std::max(0.0, best_ - tried.rate) + estimateNoise) / (told / (weight * (1 - weight)));
        if (tried.regret < pick.regret) pick = tried;
    }

    const Advisor& advisor_;
    const Position& position_;
    std::vector<double> whole_, left_, right_;
    double best_;
    double stopRate_;
    /// No hint is worse than dropping out.
    double floor_;
};

void removeMove(std::vector<Suggestion>& found, const Split& split) {
    std::erase_if(found, [&](const Suggestion& old) { return isSameMove(old.split, split); });
}

/// The first split of the best protocol that the library or a short search has.
std::optional<Suggestion> provenSplit(const Advisor& advisor, const Position& position,
                                      const std::stop_token& stop) {
    AnalysisPtr best = analyse(advisor.finish(position, stop), stop);
    for (const AnalysisPtr& shelved : libraryFor(position.players())) {
        if (shelved->valueOf(position).value > best->valueOf(position).value) best = shelved;
    }
    const NodeId node = best->graph().find(position);
    if (best->strategy()[node] == none) return std::nullopt;
    const Split split = best->graph().split(best->strategy()[node]).at(position);
    return Suggestion{split,
                      std::max(best->approximateRate(node), estimateRateAfter(advisor, split))};
}

/// With many players an estimate is dear, so few splits are tried, and one speaker of each kind.
std::vector<Suggestion> manyPlayerSuggestions(const Advisor& advisor, const Position& position,
                                              const std::stop_token& stop) {
    constexpr int most = 3;
    std::vector<Suggestion> found;
    SplitGrid grid(advisor, position);
    for (const int fineness : {2, 3, 4}) {
        SplitGrid::Pick pick;
        std::set<std::pair<Integer, Integer>> kinds;
        for (int own = 0; own < position.size(); own += 2) {
            throwIfStopped(stop);
            if (kinds.emplace(position.counts()[own], position.counts()[own + 1]).second)
                grid.search(own / 2, {fineness, fineness, fineness}, pick);
        }
        if (std::isfinite(pick.regret) &&
            (found.empty() || pick.rate > found.back().rate + estimateNoise))
            found.push_back(grid.toSuggestion(pick));
    }
    if (const std::optional<Suggestion> proven = provenSplit(advisor, position, stop)) {
        removeMove(found, proven->split);
        if (sizeOf(found) == most) found.pop_back();
        found.push_back(*proven);
    }
    return found;
}

double rateOfParts(const Advisor& advisor, const Split& split, RoundLimit rounds) {
    double rate = 0;
    for (int part = 0; part < sizeOf(split.parts()); ++part)
        rate += toDouble(split.weightBelow(part)) *
                advisor.estimateRate(split.parts()[part], lessOneRound(rounds, split));
    return rate;
}

Rational complexityOf(const Suggestion& suggestion) {
    return suggestion.split.inWholeNumbers().whole().mass();
}

/// Each split needs a search to be rated. So only the first of the best protocol is tried, with its
/// chances rounded in several ways, and the ways to say the bit.
std::vector<Suggestion> suggestionsWithin(const Advisor& advisor, const Position& position,
                                          int rounds, const std::stop_token& stop) {
    constexpr int most = 4;
    const AnalysisPtr best = bestWithinRounds(position, rounds, Effort::Best, stop);
    const SplitId first = best->strategy()[Graph::start];
    if (first == none) return {};
    const Split lead = best->graph().split(first).at(position);
    std::vector<Split> tried = waysToSayTheBit(position);
    for (const int steps : {2, 3, 4, 5, 6, 8, 10, 12, 20, 50}) {
        const int own = 2 * lead.speaker();
        const auto chanceAt = [&](int entry) {
            return fraction(nearestInteger(lead.chanceOfLeft(entry) * steps), steps);
        };
        tried.push_back(allowedSplit(position, lead.speaker(), chanceAt(own) * position[own],
                                     chanceAt(own + 1) * position[own + 1], chanceAt(2 - own)));
    }
    // The full search knows more of its own split than a glance at the parts does.
    std::vector<Suggestion> found{{lead, std::max(best->approximateRate(Graph::start),
                                                  estimateRateAfter(advisor, lead, rounds))}};
    for (const Split& split : tried) {
        throwIfStopped(stop);
        if (split.isRound() && !split.parts()[0].hasCountsOf(position))
            found.push_back({split, estimateRateAfter(advisor, split, rounds)});
    }
    std::ranges::stable_sort(found, {}, complexityOf);
    // A good split keeps most of the gain over stopping, and a longer one must do better.
    const double stopping = toDouble(position.stopRateBelow());
    double toBeat =
        stopping + 0.9 * (std::ranges::max(found, {}, &Suggestion::rate).rate - stopping);
    std::erase_if(found, [&toBeat](const Suggestion& suggestion) {
        if (suggestion.rate <= toBeat) return true;
        toBeat = suggestion.rate + estimateNoise;
        return false;
    });
    if (sizeOf(found) > most) found.erase(found.begin() + 1, found.end() - (most - 1));
    return found;
}

}  // namespace

std::vector<Suggestion> suggestSplits(const Advisor& advisor, const Position& position,
                                      const std::stop_token& stop, RoundLimit rounds) {
    constexpr int most = 4;
    if (isFinished(position)) return {};
    if (rounds) return suggestionsWithin(advisor, position, *rounds, stop);
    if (position.players() > 2) return manyPlayerSuggestions(advisor, position, stop);
    if (const std::optional<Split> finishing = finishingSplit(position))
        return {{*finishing, Rational(bothBitsBound(position) / position.mass()).get_d()}};
    SplitGrid grid(advisor, position);
    std::vector<Suggestion> found;
    const auto offer = [&](const Suggestion& suggestion) {
        if (std::ranges::none_of(found, [&](const Suggestion& old) {
                return isSameMove(old.split, suggestion.split);
            })) {
            found.push_back(suggestion);
        }
    };
    for (const int fineness : {1, 2, 3, 4, 6, 8, 12}) {
        for (int speaker = 0; speaker < position.players(); ++speaker) {
            throwIfStopped(stop);
            SplitGrid::Pick pick;
            grid.search(speaker,
                        wholeNumberSteps(position, speaker, fineness)
                            .value_or(std::array{fineness, fineness, fineness}),
                        pick);
            if (std::isfinite(pick.regret)) offer(grid.toSuggestion(pick));
        }
    }
    std::ranges::stable_sort(found, {}, complexityOf);
    // A longer one must be better than all simpler ones, as long as there are too many.
    for (int index = sizeOf(found) - 1; index > 0 && sizeOf(found) > most; --index) {
        const auto simpler = std::span(found).first(index);
        if (found[index].rate <= std::ranges::max(simpler, {}, &Suggestion::rate).rate)
            found.erase(found.begin() + index);
    }
    if (sizeOf(found) > most) found.erase(found.begin() + most - 1, found.end() - 1);
    // It ends the game, so where it loses next to nothing it is the simplest of all.
    constexpr double smallLoss = 2e-4;
    for (const Split& split : waysToSayTheBit(position)) {
        const double loss = estimateLoss(advisor, split);
        if (loss > smallLoss) continue;
        removeMove(found, split);
        found.insert(found.begin(), {split, advisor.estimateRate(position) - loss});
        if (sizeOf(found) > most) found.pop_back();
        break;
    }
    if (const std::optional<Protocol> plain = plainFinish(position)) {
        const Split& first = plain->splits[0];
        const double loss = estimateLoss(advisor, first);
        const double gain = advisor.estimateRate(position) -
                            Rational(position.stopPayoff() / position.mass()).get_d();
        if (loss <= gain / 20) {
            removeMove(found, first);
            found.insert(found.begin(),
                         {first.at(position), advisor.estimateRate(position) - loss});
            if (sizeOf(found) > most) found.erase(found.end() - 2);
        }
    }
    if (found.empty()) {
        const Protocol finished = advisor.finish(position, stop);
        const auto first = std::ranges::find(finished.splits, Ray(position),
                                             [](const Split& split) { return Ray(split.whole()); });
        if (first != finished.splits.end())
            offer({first->at(position),
                   advisor.estimateRate(position) - estimateLoss(advisor, *first)});
    }
    return found;
}

double estimateLoss(const Advisor& advisor, const Split& split, RoundLimit rounds) {
    const double loss =
        advisor.estimateRate(split.whole(), rounds) - rateOfParts(advisor, split, rounds);
    return loss > estimateNoise ? loss : 0;
}

double estimateRateAfter(const Advisor& advisor, const Split& split, RoundLimit rounds) {
    // Within a limit, the parts' rates are those of real protocols, and need no cap.
    if (rounds) return rateOfParts(advisor, split, rounds);
    return advisor.estimateRate(split.whole()) - estimateLoss(advisor, split);
}

double couldReach(const Advisor& advisor, const Analysis& analysis, const LineOfPlay& line,
                  RoundLimit limit) {
    const Work work(analysis, line);
    const RoundsLeft left(analysis, line, limit);
    double rate = 0;
    for (NodeId node = 0; node < analysis.graph().size(); ++node) {
        if (work.splits[node] == none && work.flows[node] > 0)
            rate += work.flows[node] *
                    advisor.estimateRate(analysis.graph().position(node), left.at(node));
    }
    return rate;
}

MostToGain mostToGain(const Advisor& advisor, const Analysis& analysis, const LineOfPlay& line,
                      RoundLimit limit) {
    const Graph& graph = analysis.graph();
    const auto [leading, flows] = Work(analysis, line);
    const RoundsLeft left(analysis, line, limit);
    MostToGain most;
    double anywhere = 0, atALeaf = 0;
    for (NodeId node = 0; node < graph.size(); ++node) {
        if (flows[node] == 0) continue;
        const bool isLeaf = leading[node] == none;
        const double gain = isLeaf
                                ? advisor.estimateRate(graph.position(node), left.at(node)) -
                                      toDouble(graph.stopRateBelow(node))
                                : estimateLoss(advisor, graph.split(leading[node]), left.at(node));
        if (gain <= estimateNoise) continue;
        if (flows[node] * gain > anywhere)
            std::tie(anywhere, most.anywhere) = std::pair(flows[node] * gain, node);
        if (isLeaf && flows[node] * gain > atALeaf)
            std::tie(atALeaf, most.atALeaf) = std::pair(flows[node] * gain, node);
    }
    return most;
}

}  // namespace splitgame
