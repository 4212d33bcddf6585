#pragma once

#include <functional>
#include <string>

#include "board/board.h"
#include "layout/geometry.h"

namespace splitgame {

struct BoardLabel {
    /// "(4/9, 3/4)"
    std::string text;
    Box box;
};

/// The coordinates of a small board's points, without their mirror images, in a diagram's lengths.
/// `place` puts a spot into the square. A label that finds no free room is left out.
std::vector<BoardLabel> boardLabels(const Board& board, const Box& square,
                                    const std::function<Point(Spot)>& place);

}  // namespace splitgame
