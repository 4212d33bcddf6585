#include "views/graph/graph_figure.h"

#include "base/text.h"
#include "support/size.h"
#include "views/graph/scene.h"

namespace splitgame::app {
namespace {

void paintGraphKey(QPainter& painter, const GraphPages& plan, int page, const Colors& palette) {
    painter.setFont(uiFont(11));
    for (int player = 0; player < plan.speakers; ++player) {
        const QPointF start(plan.speakerPlace(player).x,
                            plan.speakerPlace(player).y + GraphPages::keyLineHeight / 2);
        painter.setPen(QPen(palette.player(player), 1.8,
                            palette.isPrint ? printPattern(player) : Qt::SolidLine, Qt::FlatCap));
        painter.drawLine(start, start + QPointF(28, 0));
        painter.drawText(start + QPointF(34, 4), qs(playerName(player)) + " speaks");
    }
    painter.setPen(palette.muted);
    for (int line = 0; line < sizeOf(plan.notes); ++line) {
        paintFitted(painter,
                    {GraphPages::margin, plan.noteTop(line), plan.width - 2 * GraphPages::margin,
                     GraphPages::keyLineHeight},
                    qs(plan.noteOn(page, line)), Qt::AlignLeft);
    }
}

}  // namespace

Figure graphFigure(const AnalysisPtr& analysis, const DiagramSpec& spec,
                   const FigureOptions& options, const std::stop_token& stop) {
    const auto plan = std::make_shared<const GraphPages>(analysis, spec, options, stop);
    Figure figure{plan->analysis, options, plan->width, plan->pointsPerLength};
    for (const Diagram& page : plan->pages) {
        const int number = sizeOf(figure.pages);
        const auto scene = std::make_shared<const Scene>(plan->analysis, page);
        figure.pages.push_back(
            {page.bounds.height + plan->keyHeight(),
             [plan, scene, number, palette = paletteFor(options)](QPainter& painter) {
                 const double left = (plan->width - scene->bounds().width()) / 2;
                 painter.translate(left, 0);
                 paintScene(painter, *scene, {palette});
                 painter.translate(-left, scene->bounds().height());
                 paintGraphKey(painter, *plan, number, palette);
             }});
    }
    return figure;
}

}  // namespace splitgame::app
