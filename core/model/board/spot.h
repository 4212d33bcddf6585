#pragma once

#include <array>
#include <cmath>
#include <span>

#include "game/position.h"

namespace splitgame {

/// A point of the board. For Alice and for Bob: if they hold the bit, the chance that it
/// is 1.
struct Spot {
    float p = 0.5F;
    float q = 0.5F;

    bool operator==(const Spot&) const = default;
};

/// The four ways to see a board. Flipping the bit turns it by half a turn, and swapping the pair
/// mirrors it in the diagonal.
struct MirrorImage {
    bool flipsBit = false;
    bool swapsPair = false;

    Spot of(Spot spot) const {
        if (flipsBit) spot = {1 - spot.p, 1 - spot.q};
        return swapsPair ? Spot{spot.q, spot.p} : spot;
    }
    MirrorImage then(MirrorImage next) const {
        return {flipsBit != next.flipsBit, swapsPair != next.swapsPair};
    }
    float ofSuspicion(float suspicion) const { return swapsPair ? 1 - suspicion : suspicion; }
    bool operator==(const MirrorImage&) const = default;
};
inline constexpr std::array<MirrorImage, 4> allMirrorImages{
    {{false, false}, {true, false}, {false, true}, {true, true}}};

inline float distanceBetween(Spot first, Spot second) {
    return std::hypot(first.p - second.p, first.q - second.q);
}

/// A position as a board sees it: Alice's and Bob's entries, as parts of its whole mass.
struct PairEntries {
    explicit PairEntries(const Position& position)
        : entries{position.portion(0), position.portion(1), position.portion(2),
                  position.portion(3)} {}
    /// Of the position with these portions, after the symmetry.
    PairEntries(std::span<const double> portions, const Symmetry& symmetry)
        : entries{portions[symmetry.sourceEntry(0)], portions[symmetry.sourceEntry(1)],
                  portions[symmetry.sourceEntry(2)], portions[symmetry.sourceEntry(3)]} {}

    /// The second mass over both, or `otherwise` if there is none.
    static float partOf(double first, double second, float otherwise) {
        return first + second > 0 ? static_cast<float>(second / (first + second)) : otherwise;
    }
    /// A player who is cleared has no odds, and stays where they were `before`.
    Spot spot(Spot before = {}) const {
        return {partOf(entries[0], entries[1], before.p), partOf(entries[2], entries[3], before.q)};
    }
    /// The chance that Alice holds the bit.
    float suspicion() const {
        return partOf(entries[2] + entries[3], entries[0] + entries[1], 0.5F);
    }

    std::array<double, 4> entries;
};

}  // namespace splitgame
