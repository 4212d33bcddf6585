#include "views/board/line_painter.h"

#include "views/board/play_show.h"

namespace splitgame::app {

void paintPlayed(QPainter& painter, const BoardScene& scene, const LineOfPlay& line,
                 const QPolygonF& way) {
    if (!BoardScene::isSmall(scene.board())) {
        paintTrail(painter, way, scene.palette);
        return;
    }
    // A band that leaves the segments under it their colours and widths.
    for (int depth = 0; depth < line.depth(); ++depth) {
        QColor band = scene.palette.player(line.turns()[depth].speaker());
        band.setAlpha(60);
        painter.setPen(QPen(band, 12, Qt::SolidLine, Qt::RoundCap));
        if (way[depth] != way[depth + 1]) painter.drawLine(way[depth], way[depth + 1]);
    }
}

void paintNextSplit(QPainter& painter, const BoardScene& scene, const BoardFrame& frame,
                    const LineOfPlay& line, Spot from) {
    if (line.next() == nullptr) return;
    const Turn& next = *line.next();
    const QColor colour = scene.palette.player(next.speaker());
    for (const Position& part : next.split.parts()) {
        const Spot landed = PairEntries(part).spot(from);
        if (QLineF(frame.map(from), frame.map(landed)).length() < 1) continue;
        const QLineF spoken(frame.map(from), frame.map({next.speaker() == 0 ? landed.p : from.p,
                                                        next.speaker() == 1 ? landed.q : from.q}));
        if (!BoardScene::isSmall(scene.board())) {
            painter.setPen(QPen(scene.palette.canvas, 4.5));
            painter.drawLine(spoken);
        }
        painter.setPen(QPen(colour, 2.2, Qt::SolidLine, Qt::FlatCap));
        painter.drawLine(spoken);
        paintGlyph(painter, Glyph::Ring, frame.map(landed), 4.5, colour);
    }
}

}  // namespace splitgame::app
