#pragma once

#include <array>
#include <string>
#include <vector>

#include "hints/slice_values.h"
#include "layout/geometry.h"

namespace splitgame {

/// The lines of equal value over a grid, in the unit square with y upwards.
struct Contours {
    struct Line {
        double level = 0;
        std::string label;
        /// Empty if the label has no room.
        std::optional<Point> labelPlace;
        std::vector<std::array<Point, 2>> pieces;
    };

    /// The levels are round numbers that part the grid's own values, closer towards the top. Labels
    /// keep clear of the obstacles.
    Contours(SliceGrid values, std::vector<Point> obstacles);

    /// From 0 at the least value to 1 at the most, rising by the same from each line to the next.
    double shadeOf(double value) const;

    SliceGrid grid;
    std::vector<Line> lines;
    double least = 0;
    double most = 0;
};

}  // namespace splitgame
