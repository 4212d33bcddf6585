#include "views/board/stance_painter.h"

#include "base/text.h"
#include "notation/stance_words.h"
#include "widgets/shapes.h"
#include "widgets/strokes.h"

namespace splitgame::app {
namespace {

/// Labels beside the tips of arrows, clear of each other.
class TipLabels {
public:
    TipLabels(const Strokes& strokes, const QRectF& square) : strokes_(strokes), square_(square) {}

    void add(const QLineF& way, const QString& words, const QColor& colour) {
        constexpr double pixels = 12, gap = 8;
        if (!square_.adjusted(-1, -1, 1, 1).contains(way.p2())) return;
        const QSizeF size =
            QFontMetricsF(uiFont(pixels, QFont::DemiBold)).size(0, words) + QSizeF(10, 4);
        // Past the tip, or beside it where the board ends.
        const QPointF on = way.unitVector().p2() - way.p1(),
                      reach(size.width() / 2 + gap, size.height() / 2 + gap);
        QRectF box = centredAt(way.p2() + QPointF(on.x() * reach.x(), on.y() * reach.y()), size);
        const QPointF inwards(way.x2() < square_.center().x() ? 1 : -1,
                              way.y2() < square_.center().y() ? 1 : -1);
        if (!square_.contains(box)) {
            const bool isLevel = std::abs(on.y()) < 0.5, isUpright = std::abs(on.x()) < 0.5;
            const QPointF aside = reach + QPointF(3 * gap, 3 * gap);
            box.moveCenter(way.p2() +
                           (isLevel ? QPointF(0, -inwards.y() * aside.y())
                                    : QPointF((isUpright ? -1 : 1) * inwards.x() * aside.x(), 0)));
        }
        box.moveLeft(
            std::max(square_.left(), std::min(box.left(), square_.right() - size.width())));
        box.moveTop(std::max(square_.top(), std::min(box.top(), square_.bottom() - size.height())));
        while (
            std::ranges::any_of(taken_, [&](const QRectF& other) { return other.intersects(box); }))
            box.translate(0, inwards.y() * gap);
        taken_ += box;
        paintBox(strokes_.painter, box, colour, strokes_.palette.panel, 4);
        strokes_.paragraph(box.adjusted(0, 2, 0, 0), words, colour, pixels, Qt::AlignHCenter);
    }

private:
    const Strokes& strokes_;
    QRectF square_;
    QList<QRectF> taken_;
};

}  // namespace

void paintMovesOf(QPainter& painter, const StanceSheet& sheet, const BoardFrame& frame,
                  const Colors& palette) {
    const Strokes strokes{painter, palette};
    // Returns its last stretch.
    const auto arrow = [&](std::span<const Spot> spots, const QColor& colour, double width) {
        QPainterPath path(frame.map(spots.front()));
        for (const Spot spot : spots.subspan(1)) path.lineTo(frame.map(spot));
        painter.strokePath(path, QPen(palette.canvas, width + 3));
        strokes.arrow(path, colour, width);
        strokes.dot(frame.map(spots.front()), 2, colour);
        return QLineF(frame.map(spots[spots.size() - 2]), frame.map(spots.back()));
    };
    std::vector<std::tuple<QLineF, std::string, QColor>> names;
    for (const StanceSheet::Jump& jump : sheet.jumps) {
        const QColor colour = palette.player(jump.speaker);
        std::vector<QLineF> ways;
        for (const std::array<Spot, 2>& example : jump.examples)
            ways.push_back(arrow(example, colour, 1.8));
        names.emplace_back(
            std::ranges::max(ways, {}, &QLineF::length),
            playerName(jump.speaker) + " " + kindText(jump.kind) + ":\n" + stanceText(jump.to),
            colour);
    }
    const int backer = sheet.stance.backer;
    if (sheet.climb.size() > 1)
        names.emplace_back(arrow(sheet.climb, palette.ink, 2.6),
                           backer == Stance::both ? "Both climb"
                                                  : playerName(backer) + " climbs,\n" +
                                                        playerName(1 - backer) + " waits",
                           palette.ink);
    TipLabels labels(strokes, frame.square);
    for (const auto& [way, words, colour] : names) labels.add(way, qs(words), colour);
}

}  // namespace splitgame::app
