#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "board/spot.h"

// How two parts of given shapes fit into a two-player position, in doubles or exactly.
namespace splitgame {

template <class Number>
using Entries = std::array<Number, 4>;

/// `ratio` is Bob's mass over Alice's.
template <class Number>
Entries<Number> entriesAt(const Number& p, const Number& q, const Number& ratio) {
    return {1 - p, p, ratio * (1 - q), ratio * q};
}

template <class Number>
Entries<Number> mirrored(const Entries<Number>& entries, MirrorImage image) {
    const int turn = (image.flipsBit ? 1 : 0) + (image.swapsPair ? 2 : 0);
    return {entries[turn], entries[1 ^ turn], entries[2 ^ turn], entries[3 ^ turn]};
}

/// The ratio at which stopping wastes nothing: both are equally suspected for the better bit.
template <class Number>
Number balancedRatio(const Number& p, const Number& q) {
    // On the diagonal both bits are as good, and doubles must choose as fractions do.
    const bool namesOne = p + q > 1 - 1e-12;
    const Number alice = namesOne ? p : Number(1 - p), bob = namesOne ? q : Number(1 - q);
    return alice > 0 && bob > 0 ? Number(alice / bob) : Number(1);
}

/// A split whose parts have their shapes, but not yet their sizes. No entry of the whole is zero.
template <class Number>
struct Fitting {
    /// How much of a player's mass in the whole one unit of a part uses up.
    Number cover(int part, int player) const {
        const int first = 2 * player;
        return std::max<Number>(parts[part][first] / whole[first],
                                parts[part][first + 1] / whole[first + 1]);
    }
    Number silentShare(const std::array<Number, 2>& factors) const {
        return factors[0] * cover(0, 1 - speaker) + factors[1] * cover(1, 1 - speaker);
    }

    /// The multiples of the parts that take all of the speaker's mass.
    std::array<Number, 2> speakersFactors() const {
        const int own = 2 * speaker;
        if (!movesOdds)
            return {blend > 0 ? Number(blend / cover(0, speaker)) : Number(0),
                    blend < 1 ? Number((1 - blend) / cover(1, speaker)) : Number(0)};
        const Number determinant =
            parts[0][own] * parts[1][own + 1] - parts[0][own + 1] * parts[1][own];
        return {(whole[own] * parts[1][own + 1] - whole[own + 1] * parts[1][own]) / determinant,
                (parts[0][own] * whole[own + 1] - parts[0][own + 1] * whole[own]) / determinant};
    }

    /// For a whole of ratio 1: the ratio with which nothing would be left over.
    Number neededRatio() const {
        const Number share = silentShare(speakersFactors());
        return speaker == 0 ? share : Number(1 / share);
    }

    /// Legal multiples, which leave as little as this kind of split can.
    std::array<Number, 2> factors() const {
        if (!movesOdds && blend > 0 && blend < 1) {
            // A message that moves only suspicion can meet any ratio between those of its parts.
            const Number determinant = cover(0, 0) * cover(1, 1) - cover(0, 1) * cover(1, 0);
            if (determinant != 0) {
                std::array<Number, 2> both{(cover(1, 1) - cover(1, 0)) / determinant,
                                           (cover(0, 0) - cover(0, 1)) / determinant};
                if (both[0] > 0 && both[1] > 0) return both;
            }
        }
        const std::array<Number, 2> most = speakersFactors();
        const Number excess = std::max<Number>(1, silentShare(most));
        return {most[0] / excess, most[1] / excess};
    }

    Entries<Number> whole;
    /// An absent one is zero.
    std::array<Entries<Number>, 2> parts;
    int speaker = 0;
    /// Whether the speaker's odds lie between those of the parts, which fixes their proportion.
    bool movesOdds = false;
    /// Otherwise: the part of the speaker's mass that goes to the first.
    Number blend = 1;
};

}  // namespace splitgame
