#pragma once

#include <array>
#include <cmath>
#include <span>

#include "game/position.h"

namespace splitgame {

/// The two players whom a board shows.
struct Pair {
    int across = 0;
    int up = 1;

    /// This pair, or Alice and Bob if there is no choice or one of the two has left the game.
    Pair among(int players) const {
        return players > 2 && across < players && up < players ? *this : Pair{};
    }
    bool operator==(const Pair&) const = default;
};

/// A point of the board. For each player of the pair: if they hold the bit, the chance that it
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

/// A position as a board sees it: the pair's four entries, as parts of its whole mass.
struct PairEntries {
    PairEntries(const Position& position, Pair pair)
        : entries{position.portion(2 * pair.across), position.portion(2 * pair.across + 1),
                  position.portion(2 * pair.up), position.portion(2 * pair.up + 1)} {}
    /// Of the position with these portions, after the symmetry.
    PairEntries(std::span<const double> portions, const Symmetry& symmetry, Pair pair)
        : entries{portions[symmetry.sourceEntry(2 * pair.across)],
                  portions[symmetry.sourceEntry(2 * pair.across + 1)],
                  portions[symmetry.sourceEntry(2 * pair.up)],
                  portions[symmetry.sourceEntry(2 * pair.up + 1)]} {}

    /// The second mass over both, or `otherwise` if there is none.
    static float partOf(double first, double second, float otherwise) {
        return first + second > 0 ? static_cast<float>(second / (first + second)) : otherwise;
    }
    /// A player who is cleared has no odds, and stays where they were `before`.
    Spot spot(Spot before = {}) const {
        return {partOf(entries[0], entries[1], before.p), partOf(entries[2], entries[3], before.q)};
    }
    /// The chance that the player across holds the bit, if one of the two does.
    float suspicion() const {
        return partOf(entries[2] + entries[3], entries[0] + entries[1], 0.5F);
    }

    std::array<double, 4> entries;
};

}  // namespace splitgame
