#include "hints/losses.h"
#include "views/board/board_scene.h"

namespace splitgame::app {
namespace {

bool isBoardOf(const BoardPtr& board, const AnalysisPtr& analysis) {
    return analysis ? board && &board->analysis() == analysis.get() : !board;
}

}  // namespace

bool BoardContents::suffices(const AnalysisPtr& analysis, const BoardSettings& settings,
                             const SpotlightPtr& spotlight) const {
    return isBoardOf(board, analysis) &&
           isBoardOf(overlaid, spotlight ? spotlight->other : nullptr) &&
           (loss || settings.colouring != BoardColouring::Loss);
}

BoardContents BoardContents::completedFor(const AnalysisPtr& analysis,
                                          const BoardSettings& settings,
                                          const SpotlightPtr& spotlight,
                                          const std::stop_token& stop,
                                          const std::optional<LineOfPlay>& line) const {
    const auto keptOrMade = [&](const BoardPtr& old, const AnalysisPtr& of) -> BoardPtr {
        if (!of) return nullptr;
        return isBoardOf(old, of) ? old : std::make_shared<const Board>(of, stop);
    };
    BoardContents complete{line && BoardScene::isSmall(*analysis)
                               ? std::make_shared<const Board>(analysis, stop, line)
                               : keptOrMade(board, analysis),
                           keptOrMade(overlaid, spotlight ? spotlight->other : nullptr)};
    if (board && &board->analysis() == analysis.get()) complete.loss = loss;
    if (!complete.loss && settings.colouring == BoardColouring::Loss) {
        complete.loss = std::make_shared<const Shortfall>(
            lossAgainstBestKnown(Advisor::shared(), *analysis, stop));
    }
    return complete;
}

}  // namespace splitgame::app
