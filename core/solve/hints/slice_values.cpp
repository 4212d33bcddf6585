#include "hints/slice_values.h"

#include <cmath>
#include <numeric>

#include "hints/advisor.h"
#include "shipped/shipped_ceiling.h"
#include "support/size.h"

namespace splitgame {

namespace {

double estimateOf(std::span<const double> entries) {
    if (!(std::reduce(entries.begin(), entries.end()) > 0)) return 0;
    return std::max(approximateStopPayoff(entries), Advisor::shared().estimate(entries));
}

/// Raises evenly spaced values to their upper hull.
void raiseToHull(const std::vector<double*>& row) {
    std::vector<int> hull;
    for (int next = 0; next < sizeOf(row); ++next) {
        for (; hull.size() >= 2; hull.pop_back()) {
            const int first = hull[hull.size() - 2], middle = hull.back();
            if (*row[middle] >
                std::lerp(*row[first], *row[next], 1.0 * (middle - first) / (next - first)))
                break;
        }
        hull.push_back(next);
    }
    for (int edge = 1; edge < sizeOf(hull); ++edge) {
        const int first = hull[edge - 1], last = hull[edge];
        for (int between = first + 1; between < last; ++between)
            *row[between] =
                std::lerp(*row[first], *row[last], 1.0 * (between - first) / (last - first));
    }
}

/// Every line of a slice is a message, so a square grid of values may be made concave along each.
void raiseAlongLines(std::vector<double>& values, int steps) {
    constexpr int rounds = 3;
    constexpr std::array<std::array<int, 2>, 8> ways{
        {{1, -1}, {1, 0}, {0, 1}, {1, 1}, {2, -1}, {1, -2}, {2, 1}, {1, 2}}};
    const auto isInside = [steps](int x, int y) {
        return x >= 0 && y >= 0 && x <= steps && y <= steps;
    };
    std::vector<double*> row;
    for (int pass = 0; pass < rounds * sizeOf(ways); ++pass) {
        const auto [across, up] = ways[pass % ways.size()];
        for (int first = 0; first < sizeOf(values); ++first) {
            int x = first % (steps + 1), y = first / (steps + 1);
            if (isInside(x - across, y - up)) continue;
            for (row.clear(); isInside(x, y); x += across, y += up)
                row.push_back(&values[y * (steps + 1) + x]);
            raiseToHull(row);
        }
    }
}

/// What one message earns at `own` if it leads to the scored point q as often as it can. With
/// λ = min(1, own/q), that is λ·value(q) + estimate(own − λ·q, with the share 1 − λ).
double earnedBy(const SliceScore& score, const Slice& slice, Masses own) {
    const auto fitting = [](double have, double need) { return have < need ? have / need : 1; };
    const double share = std::min(fitting(own.zero, score.at.zero), fitting(own.one, score.at.one));
    return share * score.value + estimateOf(slice.entriesAt(own - score.at * share, 1 - share));
}

/// A message can lead to any two points, so the highest chord over a point can be earned there.
void raiseToEnvelope(SliceProfile::Sample& sample, const std::vector<SliceProfile::Sample>& all) {
    for (const SliceProfile::Sample& left : all) {
        for (const SliceProfile::Sample& right : all) {
            if (left.belief > sample.belief || right.belief < sample.belief ||
                left.belief == right.belief)
                continue;
            const double along = (sample.belief - left.belief) / (right.belief - left.belief);
            sample.bestKnown =
                std::max(sample.bestKnown, std::lerp(left.bestKnown, right.bestKnown, along));
        }
    }
}

}  // namespace

SliceGrid::SliceGrid(const Slice& slice, const SliceWindow& window, SliceLayer layer, int cells,
                     std::vector<SliceScore> scores, const std::stop_token& stop)
    : steps(cells) {
    const int points = (steps + 1) * (steps + 1);
    const double step = window.side / steps;
    const auto placeOf = [&](int point) {
        const auto [up, across] = std::div(point, steps + 1);
        return window.corner + Masses{step * across, step * up};
    };
    // Stopping and the ceiling need none of the hints' tables, and so do not wait for them.
    std::vector<double> best(points);
    if (layer != SliceLayer::Stopping && layer != SliceLayer::Ceiling) {
        // The library may know more of the position itself than the tables do.
        scores.push_back(
            {slice.placeOf(slice.speaker()), Advisor::shared().estimateRate(slice.position())});
        for (int point = 0; point < points; ++point) {
            throwIfStopped(stop);
            const Masses own = placeOf(point);
            best[point] = estimateOf(slice.entriesAt(own));
            for (const SliceScore& score : scores) {
                // From the corners of its cell, the envelope spreads a score further.
                if (std::max(std::abs(own.zero - score.at.zero), std::abs(own.one - score.at.one)) <
                    step)
                    best[point] = std::max(best[point], earnedBy(score, slice, own));
            }
        }
        raiseAlongLines(best, steps);
    }
    for (int point = 0; point < points; ++point) {
        throwIfStopped(stop);
        const std::vector<double> entries = slice.entriesAt(placeOf(point));
        const auto value = [&] {
            if (layer == SliceLayer::BestKnown) return best[point];
            if (layer == SliceLayer::Stopping) return approximateStopPayoff(entries);
            if (layer == SliceLayer::Gain) return best[point] - approximateStopPayoff(entries);
            const double ceiling = shippedCeiling().bounds.approximate(entries);
            return layer == SliceLayer::Ceiling ? ceiling : ceiling - best[point];
        };
        const double mass = std::reduce(entries.begin(), entries.end());
        rates.push_back(mass > 0 ? std::max(0.0, value()) / mass : 0);
    }
}

SliceProfile::SliceProfile(const Slice& slice, const Split& split, const Analysis& below,
                           bool withHints)
    : hasHints(withHints) {
    constexpr int steps = 40, beyond = 12;
    const Segment segment = slice.segmentOf(split);
    // Each answer as Eve's belief, with the mass that is given up still in it.
    std::array<std::vector<double>, 2> beliefs;
    for (int side = 0; side < 2; ++side) {
        beliefs[side] = slice.entriesAt(segment.ends[side].own, segment.ends[side].share);
        chances[side] = std::max(1e-300, std::reduce(beliefs[side].begin(), beliefs[side].end()));
        for (double& entry : beliefs[side]) entry /= chances[side];
        wins[side] =
            Rational(below.valueOf(split.parts()[side]).value / split.whole().mass()).get_d() /
            chances[side];
    }
    const int own = 2 * slice.speaker();
    const auto moveOf = [&](int entry) { return std::abs(beliefs[1][entry] - beliefs[0][entry]); };
    bit = moveOf(own) > moveOf(own + 1) + 1e-12 ? 0 : 1;

    const auto sampleAt = [&](double along) -> std::optional<Sample> {
        std::vector<double> entries = beliefs[0];
        for (int entry = 0; entry < sizeOf(entries); ++entry) {
            entries[entry] += along * (beliefs[1][entry] - entries[entry]);
            if (entries[entry] < -1e-12) return std::nullopt;
            entries[entry] = std::max(0.0, entries[entry]);
        }
        const double stopping = approximateStopPayoff(entries);
        return Sample{entries[own + bit], stopping, hasHints ? estimateOf(entries) : stopping};
    };
    position = sampleAt(chances[1]).value_or(Sample());
    if (hasHints) {
        position.bestKnown = loss = Advisor::shared().estimateRate(split.whole());
        for (int side = 0; side < 2; ++side)
            loss -= std::max(chances[side] * wins[side],
                             toDouble(split.weightBelow(side)) *
                                 Advisor::shared().estimateRate(split.parts()[side]));
    }
    samples = {position};
    for (int side = 0; side < 2; ++side) {
        ends[side] = sampleAt(side).value_or(Sample());
        ends[side].bestKnown = std::max(ends[side].bestKnown, wins[side]);
        samples.push_back(ends[side]);
    }
    for (int step = -beyond; step <= steps + beyond; ++step) {
        if (const std::optional<Sample> sample = sampleAt(1.0 * step / steps))
            samples.push_back(*sample);
    }
    std::ranges::sort(samples, {}, &Sample::belief);
    const std::vector<Sample> corners = samples;
    for (Sample& sample : samples) raiseToEnvelope(sample, corners);
}

}  // namespace splitgame
