#include "hints/slice_values.h"

#include <numeric>

#include <cmath>
#include "hints/advisor.h"
#include "shipped/shipped_ceiling.h"
#include "support/size.h"

namespace splitgame {

namespace {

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

double rateOf(SliceLayer layer, std::span<const double> entries) {
    const double mass = std::reduce(entries.begin(), entries.end());
    if (!(mass > 0)) return 0;
    const double stopping = approximateStopPayoff(entries) / mass;
    if (layer == SliceLayer::Stopping) return stopping;
    const auto ceiling = [&] { return shippedCeiling().bounds.approximate(entries) / mass; };
    if (layer == SliceLayer::Ceiling) return ceiling();
    const double best = std::max(stopping, Advisor::shared().estimate(entries) / mass);
    if (layer == SliceLayer::BestKnown) return best;
    return layer == SliceLayer::Gain ? best - stopping : std::max(0.0, ceiling() - best);
}

SliceGrid::SliceGrid(const Slice& slice, const SliceWindow& window, SliceLayer layer, int cells,
                     const std::stop_token& stop)
    : steps(cells) {
    for (int up = 0; up <= steps; ++up) {
        throwIfStopped(stop);
        for (int across = 0; across <= steps; ++across)
            rates.push_back(
                rateOf(layer, slice.entriesAt(window.corner + Masses{1.0 * across, 1.0 * up} *
                                                                  (window.side / steps))));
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
        return Sample{entries[own + bit], rateOf(SliceLayer::Stopping, entries),
                      rateOf(hasHints ? SliceLayer::BestKnown : SliceLayer::Stopping, entries)};
    };
    position = sampleAt(chances[1]).value_or(Sample());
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
    raiseToEnvelope(position, corners);
    for (Sample& end : ends) raiseToEnvelope(end, corners);
}

}  // namespace splitgame
