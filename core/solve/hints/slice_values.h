#pragma once

#include <cstdint>
#include <vector>

#include "board/slice.h"

// The value over a slice, for pictures. All of it is floating point, and proves nothing.
namespace splitgame {

enum class SliceLayer : std::uint8_t { BestKnown, Ceiling, Gap, Gain, Stopping };

/// A square part of a slice.
struct SliceWindow {
    Masses corner;
    double side = 1;
    bool operator==(const SliceWindow&) const = default;
};

/// A point of a slice, and what some protocol wins there.
struct SliceScore {
    Masses at;
    /// As a part of the mass of the slice's position.
    double value = 0;
    bool operator==(const SliceScore&) const = default;
};

/// A layer at the corners of `steps` × `steps` cells. The best known play is the concave envelope
/// of the hints' estimate and of `scores`.
struct SliceGrid {
    SliceGrid(const Slice& slice, const SliceWindow& window, SliceLayer layer, int cells,
              std::vector<SliceScore> scores = {}, const std::stop_token& stop = {});

    double at(int across, int up) const { return rates[up * (steps + 1) + across]; }

    int steps;
    std::vector<double> rates;
};

/// The chance to win along the line of a split, and a little beyond its ends. A place on the line
/// is Eve's belief that the speaker holds `bit`. The position is the mean of its answers in that
/// belief, so what the split earns is the height of their chord above the position.
struct SliceProfile {
    struct Sample {
        double belief = 0;
        double stopping = 0;
        /// The concave envelope of the hints' estimate, and of what is won at the two ends.
        double bestKnown = 0;
    };

    /// `below` says what is won after each answer.
    SliceProfile(const Slice& slice, const Split& split, const Analysis& below, bool withHints);

    double earns() const { return chances[0] * wins[0] + chances[1] * wins[1]; }

    bool hasHints;
    int bit = 1;
    std::vector<Sample> samples;
    Sample position;
    std::array<Sample, 2> ends;
    std::array<double, 2> chances{};
    std::array<double, 2> wins{};
    /// How far the best known play after the split falls short of the best known before it.
    double loss = 0;
};

}  // namespace splitgame
