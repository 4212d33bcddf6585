#include "modes/searching/shown.h"

#include "support/stopwatch.h"

namespace splitgame::app {
namespace {

BoardScenePtr sceneOf(const AnalysisPtr& analysis, const Colors& palette,
                      const std::stop_token& stop) {
    // The board's own choices depend on the size, and would change as the strategy grows.
    const BoardSettings steady{BoardColouring::Stance, Mirrors::Full};
    return std::make_shared<const BoardScene>(
        BoardContents().completedFor(analysis, steady, nullptr, stop), steady, nullptr, palette);
}

}  // namespace

Shown colouredIn(const Frame& frame, const Colors& palette) {
    return {frame, frame.rays ? sceneOf(frame.analysis, palette, {}) : nullptr};
}

ShownPtr makeShown(Recording& recording, const FrameWish& wish, const Colors& palette,
                   const ShownPtr& before, const std::stop_token& stop) {
    Shown shown{recording.frame(wish, stop)};
    const Stopwatch watch;
    const AnalysisPtr& analysis = shown.frame.analysis;
    if (before && before->board && before->frame.analysis == analysis &&
        before->board->palette.isDark == palette.isDark) {
        shown.board = before->board;
    } else if (shown.frame.rays) {
        shown.board = sceneOf(analysis, palette, stop);
    }
    shown.frame.seconds += watch.seconds();
    return std::make_shared<const Shown>(std::move(shown));
}

}  // namespace splitgame::app
