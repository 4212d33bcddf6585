#pragma once

#include <vector>

namespace splitgame {

struct Point {
    double x = 0;
    double y = 0;
    bool operator==(const Point&) const = default;
};

struct Box {
    double left = 0;
    double top = 0;
    double width = 0;
    double height = 0;

    double right() const { return left + width; }
    double bottom() const { return top + height; }
    Point centre() const { return {left + width / 2, top + height / 2}; }
    bool operator==(const Box&) const = default;
};

/// Cubic Bézier segments: a first point, then three for each segment. A segment whose first handle
/// is its start is straight.
using Curve = std::vector<Point>;

}  // namespace splitgame
