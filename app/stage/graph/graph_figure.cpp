#include "stage/graph/graph_figure.h"

#include "exports/exports.h"
#include "ui/text.h"

namespace splitgame::app {

DiagramSpec wholeFigure(const Protocol& protocol) {
    return {.detail = figureDetail(protocol)};
}

Figure graphFigure(const AnalysisPtr& analysis, const DiagramSpec& spec, const Colors& palette) {
    constexpr double legendStep = 130, legendHeight = 14;
    const auto scene = std::make_shared<const Scene>(analysis, spec);
    const int players = analysis->protocol().start.players();
    const auto paint = [=](QPainter& painter, const QRectF& box) {
        painter.setFont(uiFont(11));
        for (int player = 0; player < players; ++player) {
            const QPointF start(box.left() + legendStep * player, box.bottom() - 5);
            painter.setPen(QPen(palette.player(player), 1.8,
                                palette.isPrint ? printPattern(player) : Qt::SolidLine,
                                Qt::FlatCap));
            painter.drawLine(start, start + QPointF(30, 0));
            painter.drawText(start + QPointF(36, 4), qs(playerName(player)) + " speaks");
        }
        painter.translate(box.center().x() - scene->bounds().center().x(), box.top());
        paintScene(painter, *scene, {palette});
    };
    return {analysis,
            palette,
            {std::max(scene->bounds().width(), legendStep * players),
             scene->bounds().height() + legendHeight},
            paint};
}

}  // namespace splitgame::app
