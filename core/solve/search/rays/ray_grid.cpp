// Where the odds and the prices of a grid lie: by equidistribution, as in adaptive meshes.
//
// The mass that the last strategy sent to each of the bins is smoothed with the kernel
// (1 + (distance/blur)²)⁻³. With m(x) for the result, scaled to a peak of 1, the points have the
// density (m(x) + floor)^spacingPower: they cut its integral into equal parts.
#include "search/rays/ray_grid.h"

#include <algorithm>
#include <cmath>

#include "support/size.h"

namespace splitgame {
namespace {

/// The table is in single precision, and divides by the distance between two odds.
constexpr double closestOdds = 2e-6;

double folded(const Rational& odds) {
    return std::min(odds.get_d(), 1 - odds.get_d());
}

std::vector<Rational> gridOdds(int size, const std::optional<Density>& density) {
    std::vector<Rational> odds;
    if (!density) {
        for (int step = 1; 2 * step < size; ++step) odds.push_back(fraction(step, size));
        return odds;
    }
    // The simplest fraction near each point keeps numbers short, and finds the likes of 1/3.
    constexpr double leeway = 0.25;  // Of the way to the next point, or to 0 if that is shorter.
    const std::vector<double> points = density->spread(size + size % 2 - 1);
    for (int index = 0; 2 * index + 1 < sizeOf(points); ++index) {
        odds.push_back(simplestNear(
            points[index], leeway * std::min(points[index], points[index + 1] - points[index])));
    }
    return odds;
}

/// The loss at a grid point grows with its mass and the square of the spacing, so the best spacing
/// is the mass to the power -1/3, and a little more works better.
constexpr double spacingPower = 0.4;

}  // namespace

Density Density::towardsTheEnds() {
    Density density;
    for (int bin = 0; bin < sizeOf(density.bins_); ++bin) {
        const double at = (bin + 0.5) / sizeOf(density.bins_);
        density.bins_[bin] = std::pow(at * (1 - at), -0.5 / spacingPower);
    }
    return density;
}

void Density::add(double at, double weight) {
    if (at > 0 && at < 1) bins_[static_cast<int>(at * sizeOf(bins_))] += weight;
}

std::vector<double> Density::spread(int count) const {
    constexpr double blur = 0.02;         // The kernel's width, as a part of [0, 1].
    constexpr double floor = 2e-4;        // This keeps unused regions searchable.
    constexpr double leastPeak = 1e-300;  // An empty density must not divide by zero.
    const int bins = sizeOf(bins_);
    std::vector<double> smooth(bins);
    for (int bin = 0; bin < bins; ++bin) {
        for (int other = 0; other < bins; ++other) {
            const double distance = (bin - other) / (blur * bins);
            smooth[bin] += bins_[other] / std::pow(1 + distance * distance, 3);
        }
    }
    const double peak = std::max(std::ranges::max(smooth), leastPeak);
    std::vector<double> cumulative{0};
    for (const double mass : smooth)
        cumulative.push_back(cumulative.back() + std::pow(mass / peak + floor, spacingPower));
    std::vector<double> points;
    for (int index = 1, bin = 0; index <= count; ++index) {
        const double target = cumulative.back() * index / (count + 1);
        while (cumulative[bin + 1] < target) ++bin;
        points.push_back(
            (bin + (target - cumulative[bin]) / (cumulative[bin + 1] - cumulative[bin])) / bins);
    }
    return points;
}

RayGrid::RayGrid(int size, int priceCount, const Position& start,
                 const std::optional<Density>& oddsDensity, const Density& priceDensity) {
    std::vector<Rational> chosen{0, Rational(1, 2)};
    std::vector<Rational> wanted = gridOdds(size, oddsDensity);
    wanted.insert(wanted.begin(), {oddsOf(start, 0), oddsOf(start, 1)});
    for (const Rational& candidate : wanted) {
        if (std::ranges::none_of(chosen, [&](const Rational& other) {
                return std::abs(folded(other) - folded(candidate)) < closestOdds;
            })) {
            chosen.push_back(candidate);
        }
    }
    odds = OddsList(std::move(chosen));
    // An odd number of blocks keeps the rows of the table from sharing cache sets.
    for (const double price : priceDensity.spread(((priceCount + block - 1) / block | 1) * block)) {
        prices.push_back(static_cast<float>(price));
    }
}

}  // namespace splitgame
