#include "layout/board_labels.h"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>

#include "refine/odds.h"

namespace splitgame {
namespace {

bool overlap(const Box& first, const Box& second) {
    return first.left < second.right() && second.left < first.right() &&
           first.top < second.bottom() && second.top < first.bottom();
}

Box boxAround(Point first, Point second, double margin) {
    return {std::min(first.x, second.x) - margin, std::min(first.y, second.y) - margin,
            std::abs(first.x - second.x) + 2 * margin, std::abs(first.y - second.y) + 2 * margin};
}

/// A spot is a mirror image of its node's position, so it has one of these exact odds.
std::string coordinateOn(const Position& position, float drawn) {
    constexpr int widest = 7;
    const Rational p = oddsOf(position, 0), q = oddsOf(position, 1);
    const Rational nearest =
        std::ranges::min({p, q, Rational(1 - p), Rational(1 - q)}, {},
                         [drawn](const Rational& odds) { return std::abs(odds.get_d() - drawn); });
    return nearest.get_str().size() <= widest ? nearest.get_str()
                                              : "≈" + decimal(nearest, 3, Rounding::Nearest);
}

}  // namespace

std::vector<BoardLabel> boardLabels(const Board& board, const Box& square,
                                    const std::function<Point(Spot)>& place) {
    constexpr std::size_t mostSplits = 16;
    constexpr double height = 13, letterWidth = 5.6, pointRadius = 4;
    const Graph& graph = board.analysis().graph();
    if (graph.protocol().splits.size() > mostSplits) return {};
    std::vector<std::pair<NodeId, Spot>> points, endings;
    std::vector<Box> taken, mirrors;
    // The heaviest get the first choice, and positions go before endings.
    for (const Board::Mark& mark : std::views::reverse(board.marks())) {
        if (!mark.isEnding()) points.emplace_back(mark.node, mark.at);
        for (const Board::Arm& arm : mark.arms) {
            if (arm.node == none) continue;
            endings.emplace_back(arm.node, arm.landed);
            for (const MirrorImage image : allMirrorImages) {
                // A label may lie over a faint mirror image, if it must.
                (image == MirrorImage{} ? taken : mirrors)
                    .push_back(
                        boxAround(place(image.of(mark.at)), place(image.of(arm.spoken)), 1.5));
            }
        }
    }
    std::erase_if(endings, [&](const auto& arm) { return !board.endingAt(arm.first); });
    points.insert(points.end(), endings.begin(), endings.end());
    for (const auto& [node, spot] : points)
        taken.push_back(boxAround(place(spot), place(spot), pointRadius));

    std::vector<BoardLabel> labels;
    for (const auto& [node, spot] : points) {
        const std::string text = fmt::format("({}, {})", coordinateOn(graph.position(node), spot.p),
                                             coordinateOn(graph.position(node), spot.q));
        if (std::ranges::count(labels, text, &BoardLabel::text) > 0) continue;
        const auto [x, y] = place(spot);
        const double width = letterWidth * static_cast<double>(text.size()), gap = pointRadius + 1;
        std::vector<Box> free;
        for (const double top : {y - gap - height, y + gap, y - height / 2}) {
            for (const double left : {x + gap, x - gap - width, x - width / 2}) {
                const Box box{left, top, width, height};
                const bool isInside = box.left >= square.left && box.right() <= square.right() &&
                                      box.top >= square.top && box.bottom() <= square.bottom();
                if (isInside && std::ranges::none_of(taken, std::bind_front(overlap, box)))
                    free.push_back(box);
            }
        }
        if (free.empty()) continue;
        taken.push_back(std::ranges::min(free, {}, [&](const Box& box) {
            return std::ranges::count_if(mirrors, std::bind_front(overlap, box));
        }));
        labels.push_back({text, taken.back()});
    }
    return labels;
}

}  // namespace splitgame
