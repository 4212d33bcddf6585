#include "views/board/board_hits.h"

#include <cmath>

#include "support/size.h"

namespace splitgame::app {
namespace {

double distanceToSegment(QPointF point, QPointF from, QPointF to) {
    const QPointF way = to - from;
    const double length = QPointF::dotProduct(way, way);
    const double along =
        length > 0 ? std::clamp(QPointF::dotProduct(point - from, way) / length, 0.0, 1.0) : 0;
    return QLineF(point, from + along * way).length();
}

}  // namespace

Hit hitAt(const BoardScene& scene, const BoardLook& look, QPointF point) {
    constexpr double reach = 9, segmentReach = 4, sameSpot = 0.01;
    const BoardScene::Layer& layer = scene.own();
    const std::vector<Board::Mark>& marks = layer.board->marks();
    if (!look.frame.withOverhang().contains(point)) return {};
    // In the order in which they hide each other: heavy before light, and home before its images.
    std::vector<std::pair<double, Board::Place>> near;
    const bool hasSegments = layer.isSmall;
    for (int index = sizeOf(marks) - 1; index >= 0; --index) {
        const Board::Mark& mark = marks[index];
        for (const MirrorImage image : allMirrorImages) {
            const QPointF at = look.frame.map(image.of(mark.at)), way = at - point;
            double distance =
                way.manhattanLength() < 2 * reach ? std::hypot(way.x(), way.y()) : 2 * reach;
            for (int part = 0; part < 2 && hasSegments && distance > reach; ++part) {
                if (mark.arms[part].node == none) continue;
                const double off =
                    distanceToSegment(point, at, look.frame.map(image.of(mark.arms[part].spoken)));
                if (off <= segmentReach) distance = reach + off;
            }
            const bool isNear = distance <= (hasSegments ? reach + segmentReach : reach);
            if (isNear && look.keeps(layer, mark, image))
                near.emplace_back(distance, Board::Place{index, image});
        }
    }
    if (near.empty()) return {};
    const double nearest =
        std::ranges::min(near, {}, &std::pair<double, Board::Place>::first).first;
    std::vector<Board::Place> choices;
    for (const bool homes : {true, false}) {
        for (const auto& [distance, place] : near) {
            const bool isHome = layer.isOriginal(marks[place.mark], place.image);
            const bool isNew = std::ranges::count(choices, place.mark, &Board::Place::mark) == 0;
            if (distance <= nearest + sameSpot && isHome == homes && isNew)
                choices.push_back(place);
        }
    }
    return {choices, nearest > reach};
}

}  // namespace splitgame::app
