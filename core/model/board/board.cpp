#include "board/board.h"

#include <algorithm>
#include <ranges>

#include "line/work.h"
#include "support/size.h"
#include "support/workers.h"

namespace splitgame {

Board::Board(const AnalysisPtr& analysis, const std::stop_token& stop,
             const std::optional<LineOfPlay>& line)
    : Board(analysis, stop, line,
            // Both this and the orientations take long for a large protocol.
            std::async(analysis->graph().size() > 5000 ? std::launch::async | std::launch::deferred
                                                       : std::launch::deferred,
                       [analysis] { return HeaviestLines::of(analysis); })) {}

Board::Board(const AnalysisPtr& analysis, const std::stop_token& stop,
             const std::optional<LineOfPlay>& line,
             std::future<std::shared_ptr<const HeaviestLines>> lines)
    : orientations_(analysis, stop),
      stances_(*analysis, stop),
      lines_(lines.get()),
      baseline_(analysis->protocol().start),
      homes_(analysis->graph().size()) {
    const std::optional<Work> work = line ? std::optional(Work(*analysis, *line)) : std::nullopt;
    if (line) settleAlong(*line);
    findHomes(stop);
    std::vector<std::tuple<float, NodeId, SplitId>> lightestFirst;
    for (NodeId node = 0; node < sizeOf(homes_); ++node) {
        const auto massOf = [&](SplitId id) {
            const double used = analysis->strategy()[node] == id ? analysis->flow(node) : 0;
            return static_cast<float>(std::min(
                1.0, std::max(used, work && work->plays(node, id) ? work->flows[node] : 0)));
        };
        // A position that is being worked on is no ending, even while stopping there is better.
        if (work && work->flows[node] > 0 && work->splits[node] != none)
            homes_[node].ending.reset();
        if (homes_[node].ending) lightestFirst.emplace_back(massOf(none), node, none);
        for (const SplitId id : analysis->graph().splitsAt(node))
            lightestFirst.emplace_back(massOf(id), node, id);
    }
    std::ranges::sort(lightestFirst);
    marks_.resize(lightestFirst.size());
    forEachQuickly(sizeOf(marks_), stop, [&](int index) {
        const auto [mass, node, id] = lightestFirst[index];
        marks_[index] = placed(
            {.mass = mass, .node = node, .split = id, .isWork = work && work->plays(node, id)});
    });
    if (sizeOf(analysis->protocol().splits) <= mostSplitsWhenSmall) judgeTrimmedEndings();
}

void Board::judgeTrimmedEndings() {
    for (const auto& [parent, part, verdict] : trimmedEndings(analysis())) {
        Arm& arm =
            std::ranges::find(marks_, analysis().strategy()[parent], &Mark::split)->arms[part];
        if (endingAt(arm.node)) arm.trimmedEnding = verdict;
    }
}

/// `home` has the spot of the position before.
void Board::moveIn(NodeId node, Home home) {
    const Analysis& of = analysis();
    const bool stops =
        of.isPlayed(node) ? of.strategy()[node] == none : of.graph().splitsAt(node).empty();
    home.spot = entriesOf({node, home.symmetry}).spot(home.spot);
    home.ending = stops ? std::optional(baseline_.judge(of.graph(), node)) : std::nullopt;
    homes_[node] = home;
}

void Board::settleAlong(const LineOfPlay& line) {
    const std::vector<Spot> spots = spotsAlong(line);
    const NodeId root = analysis().graph().find(line.root());
    for (int depth = 0, round = 0; depth < sizeOf(spots) && !line.positionAt(depth).isZero();
         ++depth) {
        const Oriented at = orientations_.find(line.positionAt(depth));
        round += depth > 0 && line.turns()[depth - 1].speaker() != none ? 1 : 0;
        if (homes_[at.node].round == none)
            moveIn(at.node, {at.symmetry, spots[depth], round, root});
    }
}

void Board::findHomes(const std::stop_token& stop) {
    const Graph& graph = analysis().graph();
    std::vector<NodeId> waiting;
    for (NodeId deepest = 0; deepest < graph.size(); ++deepest) {
        throwIfStopped(stop);
        waiting.clear();
        for (NodeId node = deepest; node != none && homes_[node].round == none;
             node = lines_->parentOf(node))
            waiting.push_back(node);
        for (const NodeId node : std::views::reverse(waiting)) {
            const NodeId parent = lines_->parentOf(node);
            if (parent == none) {
                moveIn(node, {orientations_.find(rootPosition(graph, node)).symmetry, {}, 0, node});
                continue;
            }
            const Step& step = lines_->arrivalAt(node);
            const Home& above = homes_[parent];
            const Orientations::Played played =
                orientations_.play({parent, above.symmetry}, step.split);
            moveIn(node, {played.parts[step.part].symmetry, above.spot,
                          above.round + (played.speaker == none ? 0 : 1), above.root});
        }
    }
}

Board::Mark Board::placed(Mark mark) const {
    const Home& home = homes_[mark.node];
    const PairEntries entries = entriesOf({mark.node, home.symmetry});
    mark.at = home.spot;
    mark.suspicion = entries.suspicion();
    mark.isUsed = analysis().isPlayed(mark.node) && analysis().strategy()[mark.node] == mark.split;
    mark.isOnCycle = mark.isUsed && analysis().isOnCycle(mark.node);
    if (!mark.isEnding()) return splitMark(mark, {mark.node, home.symmetry});
    const auto* named = std::ranges::find(entries.entries, 0);
    if (mark.isUsed && stances_.fit() && named != entries.entries.end()) {
        const int excluded = static_cast<int>(named - entries.entries.begin());
        mark.stance = Stance::ofEnding(excluded / 2, 1 - excluded % 2, mark.at);
    }
    return mark;
}

Board::Mark Board::splitMark(Mark mark, const Oriented& position) const {
    const Orientations::Played played = orientations_.play(position, mark.split);
    if (played.speaker == 0) mark.axis = Axis::Across;
    if (played.speaker == 1) mark.axis = Axis::Up;
    const int own = mark.axis == Axis::Up ? 2 : 0;
    // For each part, the speaker's two entries; and how much of the whole's they are together.
    std::array<std::array<double, 2>, 2> spoken{};
    std::array<double, 2> kept{};
    for (int part = 0; part < 2; ++part) {
        const Oriented& child = played.parts[part];
        Arm& arm = mark.arms[part];
        arm = {child.node, mark.at, mark.at};
        if (child.node == none) continue;
        const PairEntries entries = entriesOf(child);
        const double chance = toDouble(analysis().graph().move(mark.split).weight[part]);
        arm.landed = entries.spot(mark.at);
        arm.chance = static_cast<float>(chance);
        for (int bit = 0; bit < 2; ++bit) {
            spoken[part][bit] = entries.entries[own + bit];
            kept[bit] += chance * spoken[part][bit];
        }
    }
    if (mark.axis == Axis::Neither) return mark;

    // The message sends all of the speaker's mass to the parts, in the proportions that they keep.
    const PairEntries whole = entriesOf(position);
    mark.stance = stances_.at(mark.split, played.speaker, whole.entries);
    const auto along = mark.axis == Axis::Up ? &Spot::q : &Spot::p;
    for (int part = 0; part < 2 && kept[0] > 0 && kept[1] > 0; ++part) {
        mark.arms[part].spoken.*along =
            PairEntries::partOf(spoken[part][0] * whole.entries[own] / kept[0],
                                spoken[part][1] * whole.entries[own + 1] / kept[1], mark.at.*along);
    }
    return mark;
}

Oriented Board::positionAt(const Place& place) const {
    const NodeId node = marks_[place.mark].node;
    return {node,
            composed(homes_[node].symmetry, mirror(place.image.swapsPair, place.image.flipsBit))};
}

std::vector<Spot> spotsAlong(const LineOfPlay& line) {
    std::vector<Spot> spots{PairEntries(line.root()).spot()};
    for (const Turn& turn : line.turns())
        spots.push_back(PairEntries(turn.arrival()).spot(spots.back()));
    return spots;
}

}  // namespace splitgame
