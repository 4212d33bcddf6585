// Marching triangles: each cell is cut along its higher diagonal, so that a ridge stays whole, and
// the value is linear on each half. So a level crosses a triangle in one straight piece.
#include "layout/contours.h"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "notation/number_text.h"
#include "support/size.h"

namespace splitgame {
namespace {

/// Values that differ by less lie on one plateau.
constexpr double flatness = 1e-7;

/// The decimal with the fewest places between two numbers, and how many it has.
std::pair<double, int> roundestBetween(double low, double high) {
    for (int places = 1;; ++places) {
        const double scale = std::pow(10, places),
                     round = std::round((low + high) / 2 * scale) / scale;
        if ((round >= low && round <= high) || places == 8) return {round, places};
    }
}

std::vector<Contours::Line> levelsFor(std::vector<double> values) {
    std::ranges::sort(values);
    std::vector<double> marks{values.front()};
    for (const double part : {0.08, 0.2, 0.35, 0.5, 0.65, 0.78, 0.88, 0.95, 0.985, 1.0}) {
        const double value = values[static_cast<int>(part * (sizeOf(values) - 1))];
        if (value > marks.back() + 10 * flatness) marks.push_back(value);
    }
    // Where most of the grid is a plateau, a few even steps show the rest.
    if (marks.size() < 5 && marks.size() > 1) {
        marks.resize(6);
        for (int step = 1; step < 6; ++step)
            marks[step] = std::lerp(marks[0], values.back(), step / 5.0);
    }
    std::vector<Contours::Line> lines;
    for (int index = 1; index + 1 < sizeOf(marks); ++index) {
        const auto [level, places] =
            roundestBetween(std::lerp(marks[index], marks[index - 1], 0.3),
                            std::lerp(marks[index], marks[index + 1], 0.3));
        lines.push_back({level, fixedText(level, std::max(2, places))});
    }
    return lines;
}

void trace(const SliceGrid& grid, Contours::Line& line) {
    for (int cell = 0; cell < 2 * grid.steps * grid.steps; ++cell) {
        const int across = cell / 2 % grid.steps, up = cell / 2 / grid.steps, half = cell % 2;
        const int tilt = grid.at(across, up + 1) + grid.at(across + 1, up) >
                                 grid.at(across, up) + grid.at(across + 1, up + 1)
                             ? 1
                             : 0;
        const std::array<std::array<int, 2>, 3> corners{
            {{across, up + tilt},
             {across + 1, up + 1 - tilt},
             {across + half, up + (half == tilt ? 1 : 0)}}};
        std::vector<Point> crossings;
        for (int side = 0; side < 3; ++side) {
            const auto [fromX, fromY] = corners[side];
            const auto [toX, toY] = corners[(side + 1) % 3];
            const double from = grid.at(fromX, fromY) - line.level + flatness,
                         to = grid.at(toX, toY) - line.level + flatness;
            if ((from > 0) == (to > 0)) continue;
            const double part = from / (from - to);
            crossings.push_back({(fromX + part * (toX - fromX)) / grid.steps,
                                 (fromY + part * (toY - fromY)) / grid.steps});
        }
        if (crossings.size() == 2) line.pieces.push_back({crossings[0], crossings[1]});
    }
}

/// The place on the line that is furthest from the obstacles and from the edge.
std::optional<Point> placeForLabel(const Contours::Line& line,
                                   const std::vector<Point>& obstacles) {
    // A label is about twice as wide as it is high.
    constexpr double leastRoom = 0.04, wide = 0.5, ample = 0.16;
    std::optional<Point> best;
    for (double most = leastRoom; const auto& [at, other] : line.pieces) {
        double room =
            std::min(ample, 2 * std::min({wide * at.x, wide * (1 - at.x), at.y, 1 - at.y}) - 0.015);
        for (const Point obstacle : obstacles)
            room = std::min(room, std::hypot(wide * (at.x - obstacle.x), at.y - obstacle.y));
        if (room <= most) continue;
        most = room;
        best = at;
    }
    return best;
}

}  // namespace

Contours::Contours(SliceGrid values, std::vector<Point> obstacles)
    : grid(std::move(values)),
      lines(levelsFor(grid.rates)),
      least(std::ranges::min(grid.rates)),
      most(std::ranges::max(grid.rates)) {
    // The highest lines are the shortest, and so choose first.
    for (Line& line : std::views::reverse(lines)) {
        trace(grid, line);
        line.labelPlace = placeForLabel(line, obstacles);
        if (line.labelPlace) obstacles.push_back(*line.labelPlace);
    }
}

double Contours::shadeOf(double value) const {
    const auto above =
        static_cast<int>(std::ranges::upper_bound(lines, value, {}, &Line::level) - lines.begin());
    const double low = above == 0 ? least : lines[above - 1].level,
                 high = above == sizeOf(lines) ? most : lines[above].level;
    return (above + (high - low > flatness ? (value - low) / (high - low) : 0)) /
           (sizeOf(lines) + 1);
}

}  // namespace splitgame
