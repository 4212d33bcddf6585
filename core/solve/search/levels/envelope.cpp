// The upper convex hull of the points (x, y, value), by gift wrapping:
//
//     envelope(X) = max of Σ wᵢ·value(Xᵢ)  over three points with  Σ wᵢ·Xᵢ = X, Σ wᵢ = 1, wᵢ ≥ 0
//
// The wᵢ are the barycentric coordinates of X in a face. While one is negative, its corner leaves,
// and the plane is tilted round the opposite edge until it touches another point. So only the
// faces on the way to X are ever made.
#include "search/levels/envelope.h"

#include <algorithm>

#include "support/size.h"

namespace splitgame {

Envelope::Envelope(std::span<const double> levels) : side_(sizeOf(levels)) {
    for (const double x : levels) {
        xs_.insert(xs_.end(), levels.size(), x);
        ys_.insert(ys_.end(), levels.begin(), levels.end());
    }
}

void Envelope::fit(std::span<const double> values) {
    constexpr double flatness = 1e-10;  // A point within rounding of a chord is no corner.
    const auto isUnderChord = [&](int point, int step, const std::vector<double>& along) {
        const double before = along[point] - along[point - step],
                     after = along[point + step] - along[point];
        return values[point] * (before + after) <=
               values[point - step] * after + values[point + step] * before + flatness;
    };
    peaks_.clear();
    for (int x = 0, point = 0; x < side_; ++x) {
        for (int y = 0; y < side_; ++y, ++point) {
            if ((x > 0 && x + 1 < side_ && isUnderChord(point, side_, xs_)) ||
                (y > 0 && y + 1 < side_ && isUnderChord(point, 1, ys_)))
                continue;
            // An uneven trace keeps four peaks out of one plane, where a walk could go round.
            constexpr double traceUnit = 1e-15;
            constexpr int factor = 7919,
                          modulus = 100'003;  // Two primes, which scramble the points.
            const double trace =
                traceUnit * static_cast<double>(std::int64_t{point} * point * factor % modulus);
            peaks_.push_back({xs_[point], ys_[point], values[point] + trace, point});
        }
    }
    // The first edge runs from the origin along the side x = 0.
    int steepest = 1;
    for (int peak = 2; peaks_[peak].x == 0; ++peak) {
        if ((peaks_[peak].value - peaks_[0].value) * peaks_[steepest].y >
            (peaks_[steepest].value - peaks_[0].value) * peaks_[peak].y)
            steepest = peak;
    }
    face_ = {0, steepest, wrap(peaks_[0], peaks_[steepest], 1, 0)};
}

int Envelope::wrap(const Peak& from, const Peak& to, double x, double y) const {
    const double alongX = to.x - from.x, alongY = to.y - from.y;
    const double slope = (to.value - from.value) / (alongX * alongX + alongY * alongY);
    const double sign = alongX * (y - from.y) > alongY * (x - from.x) ? 1 : -1;
    constexpr double leastRun = 1e-9;  // A nearer peak lies on the edge itself.
    int best = -1;
    double bestRise = -1, bestRun = 0;
    for (int index = 0; index < sizeOf(peaks_); ++index) {
        const double dx = peaks_[index].x - from.x, dy = peaks_[index].y - from.y;
        const double run = sign * (alongX * dy - alongY * dx);
        const double rise = peaks_[index].value - from.value - slope * (alongX * dx + alongY * dy);
        if (rise * bestRun <= bestRise * run || run < leastRun) continue;
        best = index;
        bestRise = rise;
        bestRun = run;
    }
    return best;
}

std::array<double, 3> Envelope::weightsOf(int point, const std::array<int, 3>& corners) const {
    const auto area = [&](int first, int second) {
        return (xs_[first] - xs_[point]) * (ys_[second] - ys_[point]) -
               (xs_[second] - xs_[point]) * (ys_[first] - ys_[point]);
    };
    const auto [a, b, c] = corners;
    const double share = 1 / (area(b, c) + area(c, a) + area(a, b));
    return {share * area(b, c), share * area(c, a), share * area(a, b)};
}

/// Walks from face to face towards the point.
std::optional<Envelope::Mixture> Envelope::at(int point) {
    constexpr int stepsPerSide = 4;        // A longer walk is taken to be going round.
    constexpr double leastWeight = -1e-9;  // A point on an edge may be rounded to outside it.
    for (int step = 0; step < stepsPerSide * side_; ++step) {
        Mixture mixture{{peaks_[face_[0]].point, peaks_[face_[1]].point, peaks_[face_[2]].point}};
        const std::array<double, 3> weights = weightsOf(point, mixture.points);
        const auto leaving = std::ranges::min_element(weights) - weights.begin();
        if (weights[leaving] > leastWeight) {
            for (int corner = 0; corner < 3; ++corner)
                mixture.value += weights[corner] * peaks_[face_[corner]].value;
            return mixture;
        }
        const int entering = wrap(peaks_[face_[(leaving + 1) % 3]],
                                  peaks_[face_[(leaving + 2) % 3]], xs_[point], ys_[point]);
        if (entering < 0) break;
        face_[leaving] = entering;
    }
    return std::nullopt;
}

}  // namespace splitgame
