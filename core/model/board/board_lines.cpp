#include <algorithm>
#include <queue>
#include <ranges>
#include <unordered_set>

#include "board/board.h"
#include "line/heaviest_lines.h"
#include "support/size.h"

namespace splitgame {
namespace {

struct OrientedHash {
    std::size_t operator()(const Oriented& position) const {
        auto hash = static_cast<std::size_t>(position.node);
        for (const std::uint8_t source : position.symmetry.source) hash = 31 * hash + source;
        return 2 * hash + (position.symmetry.flipsBit ? 1 : 0);
    }
};

}  // namespace

std::optional<LineOfPlay> Board::lineTo(const Place& place, const std::stop_token& stop) const {
    // An ending can lie under a mirror image of another. The one that is drawn strongly is meant.
    for (int index = sizeOf(marks_) - 1; index >= 0 && marks_[place.mark].isEnding(); --index) {
        const Mark& above = marks_[index];
        for (int part = 0; part < 2 && above.isWork; ++part) {
            const Arm& arm = above.arms[part];
            if (arm.node != marks_[place.mark].node ||
                distanceBetween(arm.landed, spotOf(place)) > 1e-6)
                continue;
            std::optional<LineOfPlay> line = heaviestLineTo({index}, stop);
            if (line) line->advance(analysis().graph(), {above.split, part});
            if (line) return line;
        }
    }
    return heaviestLineTo(place, stop);
}

/// Dijkstra's algorithm, over each node in each of its orientations.
std::optional<LineOfPlay> Board::heaviestLineTo(const Place& place,
                                                const std::stop_token& stop) const {
    const Graph& graph = analysis().graph();
    const Oriented target = positionAt(place);
    struct Visit {
        Oriented position;
        int from = none;
        Step step;
    };
    const Position& root = rootPosition(graph, homes_[target.node].root);
    std::vector<Visit> visits{{orientations_.find(root)}};
    std::unordered_set<Oriented, OrientedHash> settled;
    using Entry = std::pair<double, int>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
    for (open.emplace(0, 0); !open.empty();) {
        throwIfStopped(stop);
        const auto [cost, index] = open.top();
        open.pop();
        const Oriented at = visits[index].position;
        if (!settled.insert(at).second) continue;
        if (at.node == target.node && entriesOf(at).entries == entriesOf(target).entries) {
            std::vector<Step> steps;
            for (int back = index; back != 0; back = visits[back].from)
                steps.push_back(visits[back].step);
            if (sizeOf(steps) > HeaviestLines::mostTurns) break;
            LineOfPlay line(root);
            for (const Step& step : std::views::reverse(steps)) line.advance(graph, step);
            return line;
        }
        for (const SplitId id : graph.splitsAt(at.node)) {
            const Orientations::Played played = orientations_.play(at, id);
            for (int part = 0; part < 2; ++part) {
                const Oriented& child = played.parts[part];
                if (child.node == none || settled.contains(child)) continue;
                open.emplace(cost + costOfStep(analysis(), {id, part}), sizeOf(visits));
                visits.push_back({child, index, {id, part}});
            }
        }
    }
    return std::nullopt;
}

}  // namespace splitgame
