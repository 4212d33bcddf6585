#include "views/board/lap_painter.h"

#include "support/size.h"
#include "widgets/strokes.h"

namespace splitgame::app {
namespace {

/// 1 if the outside of the loop lies to the left of its arrows, and -1 if to the right.
double outerSide(std::span<const Spot> lap) {
    double area = 0;
    for (int step = 2; step < sizeOf(lap); ++step) {
        area += (lap[step - 1].p - lap[0].p) * (lap[step].q - lap[0].q) -
                (lap[step].p - lap[0].p) * (lap[step - 1].q - lap[0].q);
    }
    return area > 1e-9 ? -1 : 1;
}

/// It bows to one side, so that a way there and back are two arrows, both clear of the segment. A
/// way that is taken again bows further. A message that does not move the point is a curl.
QPainterPath lapArrow(const QLineF& way, double side, int timesBefore) {
    constexpr double clearance = 7;
    QPainterPath path;
    if (way.length() < 1) {
        const double size = 46 + 26 * timesBefore;
        // Aslant, where no segment runs.
        path.moveTo(way.p1() + QPointF(2, clearance));
        path.cubicTo(way.p1() + QPointF(0.2 * size, size), way.p1() + QPointF(size, 0.2 * size),
                     way.p1() + QPointF(clearance + 1, 3));
        return path;
    }
    const QPointF along = (way.p2() - way.p1()) / way.length(),
                  out = side * QPointF(along.y(), -along.x());
    const double bow = std::clamp(0.4 * way.length(), 26.0, 44.0) + 24 * timesBefore;
    const QPointF inset = along * std::min(clearance / 2, way.length() / 4),
                  lean = along * way.length() / 8;
    path.moveTo(way.p1() + inset + out * clearance);
    path.cubicTo(way.p1() + lean + out * bow, way.p2() - lean + out * bow,
                 way.p2() - inset + out * clearance);
    return path;
}

}  // namespace

void paintLap(QPainter& painter, std::span<const Spot> lap, const BoardFrame& frame,
              const Colors& palette) {
    constexpr double radius = 8;
    const Strokes strokes{painter, palette};
    const double side = outerSide(lap);
    QList<QLineF> ways;
    QList<QPointF> middles;
    for (int step = 1; step < sizeOf(lap); ++step) {
        const QLineF way(frame.map(lap[step - 1]), frame.map(lap[step]));
        const QPainterPath arrow = lapArrow(way, side, static_cast<int>(ways.count(way)));
        painter.strokePath(arrow, QPen(palette.canvas, 5));
        strokes.arrow(arrow, palette.cycle, 2.2);
        ways += way;
        middles += arrow.pointAtPercent(0.5);
    }
    if (!lap.empty() && QLineF(frame.map(lap.back()), frame.map(lap.front())).length() > 1) {
        const QLineF back(frame.map(lap.back()), frame.map(lap.front()));
        painter.setPen(QPen(palette.cycle, 1.4, Qt::DashLine));
        painter.drawLine(back);
        // Above the line, along which the selected play may be drawn later.
        const QRectF words = centredAt(back.center() - QPointF(0, 20), {150, 18});
        painter.fillRect(words, palette.canvas);
        strokes.line(words, "the same game, mirrored", palette.cycle, 12, Qt::AlignHCenter,
                     QFont::Medium);
    }
    QList<QPointF> numbered;
    for (int step = 0; step < middles.size(); ++step) {
        const QPointF at = middles[step];
        // The others come with the zoom.
        if (std::ranges::any_of(
                numbered, [at](QPointF other) { return QLineF(at, other).length() < 2 * radius; }))
            continue;
        numbered += at;
        strokes.dot(at, radius - 1, palette.cycle);
        strokes.line(centredAt(at, {2 * radius, 2 * radius}), QString::number(step + 1),
                     palette.canvas, 10, Qt::AlignHCenter, QFont::Bold);
    }
}

}  // namespace splitgame::app
