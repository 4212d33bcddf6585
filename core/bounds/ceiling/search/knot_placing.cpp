// Adaptive knots, by equidistribution of an error estimate.
//
// A block's loss is the slack that its neighbours on both sides have beyond its own, in the
// direction in which its dual presses. These are summed for each cell of each axis. Cut into m
// cells, a cell would lose loss/m², so for a given number of unknowns the total is least with
//
//     m ∝ ∛(loss / price)
//
// where an axis's price is the share of the unknowns that one more of its cells adds, doubled for
// f. With g, f and z cells on the axes, the unknowns are in proportion to
// (g + 3)·(g + f + 6)·(z + 3).
#include "ceiling/search/knot_placing.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace splitgame {
namespace {

/// Knots are multiples of one over this: short for the checker, and exact in a double.
constexpr int knotSteps = 1 << 15;
enum KnotAxis : std::uint8_t { AlongGap, AlongF, AlongZ };

/// How many cells a stretch of each axis deserves, up to a common factor.
struct Demand {
    std::vector<double> borders;
    std::vector<double> cells;

    double total() const { return std::accumulate(cells.begin(), cells.end(), 0.0); }

    /// Each of `count` cells gets the same share. For a symmetric axis, `count` is even.
    std::vector<Rational> knots(int count, bool isSymmetric) const {
        const auto onGrid = [](double place) {
            return static_cast<int>(std::lround(place * knotSteps));
        };
        std::vector<int> steps{onGrid(borders.front())};
        double before = 0;
        for (int stretch = 0, knot = 1; knot < count; ++knot) {
            const double wanted = total() * knot / count;
            while (before + cells[stretch] < wanted) before += cells[stretch++];
            steps.push_back(
                std::max(steps.back() + 1, onGrid(std::lerp(borders[stretch], borders[stretch + 1],
                                                            (wanted - before) / cells[stretch]))));
        }
        steps.push_back(onGrid(borders.back()));
        for (int knot = count - 1; knot > 0; --knot)
            steps[knot] = std::min(steps[knot], steps[knot + 1] - 1);
        for (int knot = 0; isSymmetric && 2 * knot <= count; ++knot)
            steps[count - knot] = 2 * knot == count ? knotSteps / 2 : knotSteps - steps[knot];
        std::vector<Rational> knots;
        for (int knot = -3; knot <= count + 3; ++knot)
            knots.push_back(fraction(steps[std::clamp(knot, 0, count)], knotSteps));
        return knots;
    }
};

PatchCeiling knotsFor(const std::array<Demand, 3>& demands, int cells) {
    // The same number of unknowns as with `cells` cells along the gap and f, and 3/2 as many along
    // z.
    const auto unknownsFor = [](double gap, double f, double z) {
        return (gap + 3) * (gap + f + 6) * (z + 3);
    };
    constexpr double growth = 1.005;  // The scale is found to half a percent.
    double scale = 1 / demands[AlongGap].total();
    while (unknownsFor(scale * demands[AlongGap].total(), scale * demands[AlongF].total(),
                       scale * demands[AlongZ].total()) < unknownsFor(cells, cells, 1.5 * cells))
        scale *= growth;
    const auto countFor = [&](KnotAxis axis, int multiple) {
        return std::max(
            2, multiple * static_cast<int>(std::lround(scale * demands[axis].total() / multiple)));
    };
    return {demands[AlongGap].knots(countFor(AlongGap, 1), false),
            demands[AlongF].knots(countFor(AlongF, 2), true),
            demands[AlongZ].knots(countFor(AlongZ, 2), true)};
}

/// The slack of a block in the direction that `dual` presses, once the other direction has given
/// way.
double slackAgainst(const Block& dual, const Block& slack) {
    return (slack[0] * slack[2] - slack[1] * slack[1]) * std::pow(dual[0] + dual[2], 2) /
           traceOfProduct({dual[2], -dual[1], dual[0]}, slack);
}

/// A spline that is too coarse ripples round the true value, so a block that binds has slack on
/// both sides of it. That is about what a finer cell would win.
double rippleAt(const Block* slack, const Block& dual, std::ptrdiff_t stride,
                std::array<int, 2> reach) {
    std::array<double, 2> means{};
    for (const int side : {0, 1}) {
        for (int step = 1; step <= reach[side]; ++step)
            means[side] += (slackAgainst(dual, slack[(side == 0 ? -step : step) * stride]) -
                            slackAgainst(dual, *slack)) /
                           reach[side];
    }
    return std::max(0.0, std::min(means[0], means[1]));
}

void addLosses(const PatchSheet& sheet, const Block* slack, const Block* dual,
               std::array<std::vector<double>, 3>& losses) {
    const std::array<int, 3> sizes{sizeOf(sheet.rows(0)), sizeOf(sheet.rows(1)),
                                   sizeOf(sheet.rows(2))},
        strides{sizes[1] * sizes[2], sizes[2], 1};
    for (int axis = 0; axis < 3; ++axis) {
        std::vector<double>& own =
            losses[axis == 2 ? AlongZ
                             : (axis == 0 && sheet.patch() == PatchCeiling::Triangle ? AlongF
                                                                                     : AlongGap)];
        for (int block = 0; block < sheet.blocks(); ++block) {
            const int row = block / strides[axis] % sizes[axis], cell = sheet.rows(axis)[row].cell;
            const double loss = rippleAt(&slack[block], dual[block], strides[axis],
                                         {std::min(sheet.degree(axis), row),
                                          std::min(sheet.degree(axis), sizes[axis] - 1 - row)});
            own[cell] += loss / 2;
            own[sheet.rows(axis)[row].step == 0 ? std::max(0, cell - 1) : cell] += loss / 2;
        }
    }
}

}  // namespace

PatchCeiling firstKnots(int cells) {
    // Beyond these ends in z the ceiling is what both bits would pay, which costs a third of `end`.
    // Any nearer to 0, and the blocks there are too thin for doubles.
    constexpr double end = 1.0 / 8192;
    // For each axis, the borders of some stretches and their shares of the cells. This is only a
    // guess, which `betterKnots` corrects.
    return knotsFor({{{{0, 0.3, 0.73, 0.94, 1}, {2, 2, 2, 2}},
                      {{0, 0.14, 0.86, 1}, {2, 3, 2}},
                      {{end, 0.3, 0.7, 1 - end}, {2, 10, 2}}}},
                    cells);
}

PatchCeiling betterKnots(const PatchProgram& program, const std::vector<Block>& slack,
                         const std::vector<Block>& dual, int cells) {
    const PatchCeiling& shape = program.shape();
    const std::array knots{&shape.knotsGap, &shape.knotsF, &shape.knotsZ};
    std::array<std::vector<double>, 3> losses;
    for (int axis = 0; axis < 3; ++axis) losses[axis].resize(knots[axis]->size() - 7);
    for (int index = 0; const PatchSheet& sheet : program.sheets()) {
        const int first = program.firstBlockOf(index++);
        addLosses(sheet, &slack[first], &dual[first], losses);
    }
    std::array<Demand, 3> demands;
    const double gaps = sizeOf(losses[AlongGap]), sides = sizeOf(losses[AlongF]),
                 layers = sizeOf(losses[AlongZ]);
    // What one more cell on each axis adds to the unknowns, as a share of them. Cells in f
    // count double, since they are slivers at the tip and cost iterations.
    const std::array prices{1 / (gaps + 3) + 1 / (gaps + sides + 6), 2 / (gaps + sides + 6),
                            1 / (layers + 3)};
    double mean = 0;
    for (const std::vector<double>& loss : losses)
        mean += std::accumulate(loss.begin(), loss.end(), 0.0) / (gaps + sides + layers);
    for (int axis = 0; axis < 3; ++axis) {
        const std::vector<double>& loss = losses[axis];
        for (int cell = 0; cell <= sizeOf(loss); ++cell)
            demands[axis].borders.push_back((*knots[axis])[cell + 3].get_d());
        for (int cell = 0; cell < sizeOf(loss); ++cell) {
            const double own =
                axis == AlongGap ? loss[cell] : (loss[cell] + loss.rbegin()[cell]) / 2;
            // A cell's loss falls with the square of its width, so the cube root evens them out.
            // The measure misses some of the loss, so each cell gets a little more.
            constexpr double missedPart = 0.15, leastLoss = 1e-15;
            demands[axis].cells.push_back(
                std::cbrt((own + missedPart * mean + leastLoss) / prices[axis]));
        }
    }
    return knotsFor(demands, cells);
}

}  // namespace splitgame
