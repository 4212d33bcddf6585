#include "replay/folding.h"

#include <cmath>
#include <queue>
#include <set>

#include "protocol/insights.h"
#include "replay/lattice_replay.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// The heaviest way back from one update to another that `isWanted`, with both of them. Empty if
/// there is none.
std::vector<Derivation> wayBack(LatticeReplay& replay, const Derivation& from,
                                const std::function<bool(const Derivation&)>& isWanted) {
    constexpr int mostVisits = 2'000;
    std::vector<std::pair<Derivation, int>> visits{{from, none}};
    std::priority_queue<std::pair<double, int>> open;
    std::set<std::pair<LatticeTable::Point, int>> seen;
    for (open.emplace(1, 0); !open.empty() && sizeOf(visits) < mostVisits;) {
        const auto [weight, index] = open.top();
        open.pop();
        const Derivation here = visits[index].first;
        if (isWanted(here)) {
            std::vector<Derivation> way;
            for (int at = index; at != none; at = visits[at].second)
                way.insert(way.begin(), visits[at].first);
            return way;
        }
        for (const Derivation::Source& source : here.sources) {
            if (source.value == 0 || !seen.emplace(source.point, here.sourceStep()).second)
                continue;
            open.emplace(weight * massOf(source.point) / (here.factor * massOf(here.point)),
                         sizeOf(visits));
            visits.emplace_back(replay.derivation(source.point, here.sourceStep()), index);
        }
    }
    return {};
}

std::vector<Folding::Lap> lapsOfTheSearch(LatticeReplay& replay, const Ray& ray,
                                          const std::stop_token& stop) {
    const LatticeEngine& engine = replay.engine();
    const LatticeTable& table = engine.table();
    std::vector<Folding::Lap> laps;
    std::vector<Derivation> way = wayBack(
        replay, replay.derivation(engine.startPoint(), engine.steps()), [&](const Derivation& how) {
            return how.kind == Derivation::Splitting && Ray(table.positionOf(how.point)) == ray;
        });
    if (way.empty()) return laps;
    // Every lap is shown from the same side, though it may have come to a mirror image.
    const LatticeTable::Point point = way.back().point;
    while (!way.empty()) {
        throwIfStopped(stop);
        const Derivation head = replay.derivation(point, way.back().step);
        Folding::Lap lap{table.positionOf(point), (head.step + 1) / 2, head.value / massOf(point)};
        way = wayBack(replay, head, [&](const Derivation& how) {
            return how.step < head.step && table.normalPlace(how.point) == table.normalPlace(point);
        });
        for (int index = 1; index < sizeOf(way); ++index) {
            lap.links.push_back({table.positionOf(way[index].point), way[index - 1].speaker,
                                 way[index - 1].factor});
        }
        laps.push_back(std::move(lap));
    }
    return laps;
}

void closeAt(Folding& folding, NodeId head) {
    folding.returning = folding.proposed->returning(head).approximate;
    folding.limit = folding.proposed->approximateRate(head);
}

/// Of the cycles that add most, the one that shows best: several laps, and short ones.
void takeSearchsLaps(Folding& folding, const std::vector<Cycle>& cycles, LatticeReplay& replay,
                     const std::stop_token& stop) {
    constexpr int headsTried = 40, enoughLaps = 4;
    const auto merit = [](const std::vector<Folding::Lap>& laps) {
        const int shown = std::min(sizeOf(laps), int{enoughLaps});
        int links = 0;
        for (const Folding::Lap& lap : std::span(laps).first(shown)) links += sizeOf(lap.links);
        return std::pair(shown, -links);
    };
    int tried = 0;
    for (const Cycle& cycle : cycles) {
        for (const NodeId head : cycle.members) {
            if (++tried > headsTried) return;
            std::vector<Folding::Lap> laps =
                lapsOfTheSearch(replay, Ray(folding.proposed->graph().position(head)), stop);
            if (sizeOf(laps) < 2 || merit(laps) <= merit(folding.laps)) continue;
            folding.laps = std::move(laps);
            folding.isSearchsOwn = true;
            closeAt(folding, head);
        }
    }
}

void cutOpen(Folding& folding, const Loop& loop) {
    constexpr int laps = 4;
    const Graph& graph = folding.proposed->graph();
    const NodeId head = graph.move(loop.steps[0].split).from;
    closeAt(folding, head);
    Folding::Lap lap{graph.position(head), 0, toDouble(graph.stopRateBelow(head))};
    folding.laps = {lap};
    for (const Step& step : loop.steps) {
        const Split split = graph.split(step.split)
                                .orientedLike(lap.links.empty() ? lap.head : lap.links.back().to);
        lap.links.push_back({split.parts()[step.part], speakerOf(split)});
    }
    while (++lap.iteration < laps) {
        lap.rate = folding.rateAfter(1);
        folding.laps.insert(folding.laps.begin(), lap);
    }
}

}  // namespace

double Folding::rateAfter(int moreLaps) const {
    return limit - std::pow(returning, moreLaps) * (limit - laps.front().rate);
}

Folding foldingOf(const AnalysisPtr& proposed, LatticeReplay* lattice,
                  const std::stop_token& stop) {
    Folding folding{proposed};
    for (SplitId id = 0; id < sizeOf(proposed->protocol().splits); ++id) {
        const NodeId node = proposed->graph().move(id).from;
        folding.isUsed.push_back(proposed->isPlayed(node) && proposed->strategy()[node] == id);
    }
    const std::vector<Cycle> cycles = listCycles(*proposed, stop);
    if (lattice != nullptr) takeSearchsLaps(folding, cycles, *lattice, stop);
    if (folding.laps.empty() && !cycles.empty()) cutOpen(folding, cycles[0].loops[0]);
    return folding;
}

}  // namespace splitgame
