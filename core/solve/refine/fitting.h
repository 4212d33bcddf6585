#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <type_traits>

#include "board/spot.h"

// How two parts of given shapes fit into a two-player position, in doubles or exactly.
//
// The multiples f_0 and f_1 of the parts are legal if they need no more than the speaker's two
// entries, and if Σ f_i·c_i ≤ 1, where c_i is the larger of the silent player's two entries in part
// i over those in the whole. Each case is two linear equations, solved by Cramer's rule: for the
// speaker's two entries if the message moves the odds, and otherwise for the two players' masses.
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

/// How many times its own mass a player with the odds `held` needs to cover one with `part`.
inline double cover(double part, double held) {
    return part == held ? 1 : std::max(part / held, (1 - part) / (1 - held));
}

/// The ratio at which stopping wastes nothing: both are equally suspected for the bit. A negative
/// `bit` stands for the likelier one.
template <class Number>
Number balancedRatio(const Number& p, const Number& q, int bit = -1) {
    // On the diagonal both bits are as good, and doubles must choose as fractions do.
    constexpr double noise = 1e-12;
    const bool namesOne = bit < 0 ? p + q > 1 - noise : bit == 1;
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
            // Doubles cannot solve for parts that are nearly alike.
            const Number singular = std::is_floating_point_v<Number> ? 1e-9 : 0;
            // A message that moves only suspicion can meet any ratio between those of its parts.
            const Number determinant = cover(0, 0) * cover(1, 1) - cover(0, 1) * cover(1, 0);
            using std::abs;
            if (abs(determinant) > singular * cover(0, 0) * cover(1, 1)) {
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
