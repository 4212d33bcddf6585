#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "layout/geometry.h"
#include "support/size.h"

namespace splitgame::test {

using Polyline = std::vector<Point>;

inline Polyline flattened(const Curve& curve) {
    constexpr int steps = 16;
    Polyline line{curve.front()};
    for (int first = 0; first + 3 < sizeOf(curve); first += 3) {
        for (int step = 1; step <= steps; ++step) {
            const double t = 1.0 * step / steps, s = 1 - t;
            const std::array weights{s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
            Point& point = line.emplace_back();
            for (int index = 0; index < 4; ++index) {
                point.x += weights[index] * curve[first + index].x;
                point.y += weights[index] * curve[first + index].y;
            }
        }
    }
    return line;
}

inline double distance(Point first, Point second) {
    return std::hypot(first.x - second.x, first.y - second.y);
}

inline double lengthOf(const Polyline& line) {
    double length = 0;
    for (int index = 1; index < sizeOf(line); ++index)
        length += distance(line[index - 1], line[index]);
    return length;
}

inline Box boundsOf(const Polyline& points) {
    const auto [left, right] = std::ranges::minmax(points, {}, &Point::x);
    const auto [top, bottom] = std::ranges::minmax(points, {}, &Point::y);
    return {left.x, top.y, right.x - left.x, bottom.y - top.y};
}

/// Whether two lines cross, other than where they leave or reach a node together.
inline bool cross(const Polyline& first, const Polyline& second) {
    const auto isLeft = [](Point from, Point to, Point point) {
        return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x) > 1e-6;
    };
    const auto isAtASharedEnd = [&](Point point) {
        constexpr double reach = 25;
        return std::ranges::any_of(std::array{first.front(), first.back()}, [&](Point end) {
            return distance(point, end) < reach &&
                   std::min(distance(end, second.front()), distance(end, second.back())) < 1;
        });
    };
    // The parts of a split leave their card on one stem.
    const auto stem = static_cast<int>(std::ranges::mismatch(first, second).in1 - first.begin());
    for (int i = stem + 1; i < sizeOf(first); ++i) {
        for (int j = stem + 1; j < sizeOf(second); ++j) {
            const Point a = first[i - 1], b = first[i], c = second[j - 1], d = second[j];
            if (isLeft(a, b, c) != isLeft(a, b, d) && isLeft(c, d, a) != isLeft(c, d, b) &&
                !isAtASharedEnd(a))
                return true;
        }
    }
    return false;
}

/// The pairs of lines that cross.
inline int crossingsOf(const std::vector<Polyline>& lines) {
    std::vector<Box> boxes(lines.size());
    std::ranges::transform(lines, boxes.begin(), boundsOf);
    int crossings = 0;
    for (int i = 0; i < sizeOf(lines); ++i) {
        for (int j = 0; j < i; ++j) {
            const bool areNear =
                boxes[i].left <= boxes[j].right() && boxes[j].left <= boxes[i].right() &&
                boxes[i].top < boxes[j].bottom() && boxes[j].top < boxes[i].bottom();
            if (areNear && cross(lines[i], lines[j])) ++crossings;
        }
    }
    return crossings;
}

}  // namespace splitgame::test
