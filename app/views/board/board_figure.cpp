#include "views/board/board_figure.h"

#include "base/text.h"
#include "layout/board_labels.h"
#include "views/board/board_painter.h"
#include "views/board/line_painter.h"
#include "views/board/play_show.h"
#include "widgets/sheet.h"

namespace splitgame::app {
namespace {

Legend legendInPrint(const BoardScene& scene, const BoardSettings& settings) {
    Legend legend = scene.legend;
    if (legend.title.isEmpty() && !legend.scale.isEmpty())
        legend.title = colouringNames()[static_cast<int>(scene.colouring)];
    if (settings.window == BoardFrame().window)
        legend.entries.removeIf(std::mem_fn(&Legend::Entry::needsZoom));
    return legend;
}

void markStart(QPainter& painter, const BoardScene& scene, const BoardFrame& frame) {
    const Board& board = scene.board();
    const QPointF at = frame.map(PairEntries(board.analysis().protocol().start).spot());
    if (!frame.square.contains(at)) return;
    paintGlyph(painter, Glyph::Disc, at, 5, scene.palette.canvas);
    paintGlyph(painter, Glyph::Ring, at, 5, scene.palette.ink);
}

void markPlay(QPainter& painter, const BoardScene& scene, const BoardFrame& frame,
              const LineOfPlay& line) {
    const std::vector<Spot> spots = spotsAlong(line);
    QPolygonF way;
    for (const Spot spot : std::span(spots).first(line.depth() + 1)) way += frame.map(spot);
    paintClipped(painter, frame.withSignsOnTheEdge(), [&] {
        paintPlayed(painter, scene, line, way);
        paintNextSplit(painter, scene, frame, line, spots[line.depth()]);
        paintToken(painter, way.back(), scene.palette);
    });
}

void labelPoints(QPainter& painter, const BoardScene& scene, const BoardFrame& frame) {
    const QRectF& square = frame.square;
    painter.setFont(uiFont(11));
    painter.setPen(scene.palette.ink);
    for (const auto& [words, box] : boardLabels(
             scene.board(), {square.left(), square.top(), square.width(), square.height()},
             [&frame](Spot spot) { return Point{frame.map(spot).x(), frame.map(spot).y()}; })) {
        const QRectF place(box.left, box.top, box.width, box.height);
        painter.fillRect(place, scene.palette.canvas);
        painter.drawText(place, Qt::AlignCenter | Qt::TextDontClip, qs(words));
    }
}

}  // namespace

Figure boardFigure(const AnalysisPtr& analysis, const BoardSight& sight,
                   const FigureOptions& options, const std::stop_token& stop) {
    constexpr double legendWidth = 170, gap = 6, leastForLegendBeside = 620, axesHeight = 22;
    const BoardSettings& settings = sight.settings;
    const double width = options.width.value_or(160) * pointsPerMillimetre / leastPointsPerLength;
    const AnalysisPtr shown = protocolFor(analysis, options, stop);
    const SpotlightPtr lit = shown == analysis ? sight.spotlight : nullptr;
    const LineOfPlay line = lineInFigure(sight.line, analysis, shown);
    const bool showsPlay = sight.showsPlay && line.depth() > 0;
    const auto scene = std::make_shared<const BoardScene>(
        BoardContents().completedFor(shown, settings, lit, stop, line), settings, lit,
        paletteFor(options));
    const Legend legend = legendInPrint(*scene, settings);

    QString caption = QString("The white ring is the start. ") +
                      (showsPlay ? "The marked play leads to the ring with a dot. " : "") +
                      boardExplanation;
    if (scene->own().mirrors == Mirrors::Faint) caption += " Mirror images are faint.";
    QRectF below =
        QFontMetricsF(uiFont(11))
            .boundingRect({GraphPages::margin, 0, width - 2 * gap, 0}, Qt::TextWordWrap, caption);
    if (!options.hasKey) below.setHeight(0);
    const double room =
        heightBelowHeading(*shown, options, width) - below.height() - gap - GraphPages::margin;

    // The frame keeps room on its left for the ticks of a close-up.
    const double spare = settings.window == BoardFrame().window ? 16 : 0,
                 keyWidth = std::min(420.0, width - gap),
                 keyBelow = options.hasKey ? legend.heightAt(keyWidth) + gap : 0;
    const bool isBeside = options.hasKey && legend.heightAt(legendWidth) + 14 <= room &&
                          (width >= leastForLegendBeside || room - keyBelow < width - legendWidth);
    const double boardWidth = sideWithin(isBeside ? width - legendWidth - gap : width,
                                         room - (isBeside ? 0 : keyBelow) - spare + axesHeight);
    // About 450 dots to the inch on the page, up to a field of 6,000 pixels a side.
    const double resolution = std::min(4.0, 6000 / boardWidth);
    const double left = (width - boardWidth - (isBeside ? legendWidth + gap : 0)) / 2;
    const QRectF area(left - spare, 0, boardWidth + spare, boardWidth + spare - axesHeight);
    QRectF key = isBeside ? QRectF(area.right() + gap, 14, legendWidth, 0)
                          : QRectF(GraphPages::margin, area.bottom() + gap, keyWidth, 0);
    key.setHeight(legend.heightAt(key.width()));
    below.moveTop(std::max(area.bottom(), options.hasKey ? key.bottom() : 0) + gap);
    const auto paint = [=](QPainter& painter) {
        const BoardLook look{BoardFrame::within(area, settings.window), settings.suspicion,
                             resolution};
        look.frame.paint(painter, scene->palette);
        paintBoard(painter, *scene, look);
        labelPoints(painter, *scene, look.frame);
        if (showsPlay) markPlay(painter, *scene, look.frame, line);
        markStart(painter, *scene, look.frame);
        if (!options.hasKey) return;
        legend.paint(painter, key.adjusted(0, 0, 0, gap), scene->palette);
        painter.setFont(uiFont(11));
        painter.setPen(scene->palette.muted);
        painter.drawText(below.adjusted(0, 0, gap, gap), Qt::TextWordWrap, caption);
    };
    return {shown,
            options,
            width,
            leastPointsPerLength,
            {{below.bottom() + GraphPages::margin, paint}}};
}

}  // namespace splitgame::app
