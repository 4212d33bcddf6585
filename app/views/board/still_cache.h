#pragma once

#include "base/job.h"
#include "views/board/board_painter.h"

namespace splitgame::app {

/// Paints a large board in the background. Until the image for a new look arrives, the last one
/// stands in, stretched; so panning and zooming never wait for it.
class StillCache {
public:
    /// `arrived` is called when there is a newer image.
    explicit StillCache(std::function<void()> arrived) : arrived_(std::move(arrived)) {}

    /// Paints the best that there is, and sees to it that the right image comes.
    void paint(QPainter& painter, const BoardScenePtr& scene, const BoardLook& look);
    bool shows(const BoardScenePtr& scene, const BoardLook& look) const {
        return latest_.isOf(scene, look);
    }
    void clear();

private:
    struct Still {
        bool isOf(const BoardScenePtr& wanted, const BoardLook& seen) const {
            return scene == wanted && look == seen;
        }

        BoardScenePtr scene;
        BoardLook look;
        QImage image;
    };
    void order(const BoardScenePtr& scene, const BoardLook& look);

    std::function<void()> arrived_;
    Still latest_;
    /// Of the whole board, for what a move of the view uncovers.
    Still whole_;
    Job painting_{Job::AfterTheFrame};
};

}  // namespace splitgame::app
