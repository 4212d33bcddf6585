#pragma once

#include "views/board/board_frame.h"
#include "views/board/board_scene.h"

namespace splitgame::app {

/// Which of a scene's places are drawn, and where.
struct BoardLook {
    BoardFrame frame;
    std::array<float, 2> suspicion{0, 1};
    /// Pixels for each unit of the frame, if a field must be drawn as an image.
    double resolution = 1;

    /// Whether the settings leave this place on the board, in view or not.
    bool keeps(const BoardScene::Layer& layer, const Board::Mark& mark, MirrorImage image) const {
        const float suspected = image.ofSuspicion(mark.suspicion);
        return suspected >= suspicion[0] && suspected <= suspicion[1] && layer.shows(mark, image);
    }
    bool operator==(const BoardLook& other) const {
        return frame.square == other.frame.square && frame.window == other.frame.window &&
               suspicion == other.suspicion && resolution == other.resolution;
    }
};

/// Paints the splits and endings: as segments where few are in view, and otherwise as a field of
/// dots in one image.
void paintBoard(QPainter& painter, const BoardScene& scene, const BoardLook& look);

/// Whether that takes so little time that it can be done for every frame.
bool isQuickToPaint(const BoardScene& scene);

}  // namespace splitgame::app
