#include "stage/board/board_figure.h"

#include "stage/board/board_painter.h"
#include "ui/card_painter.h"
#include "ui/text.h"

namespace splitgame::app {

Figure boardFigure(const AnalysisPtr& analysis, const BoardSettings& settings,
                   const SpotlightPtr& spotlight, const Colors& palette) {
    constexpr QSizeF boardSize(520, 498);
    constexpr double legendWidth = 190, gap = 8, captionHeight = 22;
    // About 380 dots to the inch on the page.
    constexpr double resolution = 4;
    const auto scene = std::make_shared<const BoardScene>(
        BoardContents().completedFor(analysis, settings, spotlight, {}), settings, spotlight,
        palette);
    const auto paint = [=](QPainter& painter, const QRectF& box) {
        const Board& board = scene->board();
        const BoardLook look{BoardFrame::within({box.topLeft(), boardSize}, settings.window),
                             settings.suspicion, resolution};
        look.frame.paint(painter, board.pair(), palette);
        paintBoard(painter, *scene, look);
        Legend legend = scene->legend;
        if (legend.title.isEmpty() && !legend.scale.isEmpty())
            legend.title = colouringNames()[static_cast<int>(scene->colouring)];
        if (settings.window == BoardFrame().window)
            legend.entries.removeIf(std::mem_fn(&Legend::Entry::needsZoom));
        legend.paint(painter,
                     {box.left() + boardSize.width() + gap, look.frame.square.top(), legendWidth,
                      boardSize.height()},
                     palette);
        QString caption = boardExplanation(board.pair(), board.orientations().players());
        if (scene->own().mirrors == Mirrors::Faint) caption += " Mirror images are faint.";
        painter.setFont(uiFont(11));
        painter.setPen(palette.muted);
        paintFitted(painter, box.adjusted(0, box.height() - 14, 0, 0), caption, Qt::AlignLeft);
    };
    return {analysis, palette, boardSize + QSizeF(gap + legendWidth, captionHeight), paint};
}

}  // namespace splitgame::app
