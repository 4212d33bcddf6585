#pragma once

#include "views/board/board_painter.h"

namespace splitgame::app {

/// A whole board with all its mirror images, to be looked at and not worked on.
class BoardPicture {
public:
    /// This takes as long as a board does. `under` is another protocol to lay it over, and `before`
    /// may have that one's board already.
    explicit BoardPicture(const AnalysisPtr& analysis, std::optional<BoardColouring> colouring = {},
                          const SpotlightPtr& under = {}, const BoardPicture* before = nullptr,
                          const std::stop_token& stop = {})
        : settings_{colouring, Mirrors::Full},
          under_(under),
          contents_((before != nullptr ? before->contents_ : BoardContents())
                        .completedFor(analysis, settings_, under, stop)) {}

    const Board& board() const { return *contents_.board; }
    const BoardScene& sceneIn(const Colors& palette) const {
        if (!scene_ || scene_->palette != palette)
            scene_ = std::make_shared<const BoardScene>(contents_, settings_, under_, palette);
        return *scene_;
    }

private:
    BoardSettings settings_;
    SpotlightPtr under_;
    BoardContents contents_;
    /// It has its colours built in.
    mutable BoardScenePtr scene_;
};

}  // namespace splitgame::app
