#pragma once

#include <optional>
#include <random>

#include "protocol/graph.h"

namespace splitgame {

using Random = std::mt19937_64;

/// In [0, 1). The standard's distributions differ between libraries, which would break seeds.
double drawUniform(Random& random);

/// An entry of the position, as likely as its mass: who holds which bit.
int drawSecret(std::span<const double> portions, Random& random);
inline int drawSecret(const Position& position, Random& random) {
    return drawSecret(position.portions(), random);
}

/// What a split tells the players to do. Every play by chance follows this rule:
///
/// The speaker says "left" as often as the left part's mass asks, and otherwise "right". Where only
/// one part has mass, nobody speaks and all plays go on in it. So mass that is given up plays on,
/// with the last part. But one coin serves all silent entries, so those that the left part rounds
/// down go left at its full share. The score counts such mass as lost, and real plays win at least
/// as often.
struct Instruction {
    explicit Instruction(const Split& split);

    /// The chance of a part, if the secret is this entry.
    double chanceOf(int part, int secret) const {
        const double left = chanceOfLeft[secret / 2 == speaker ? secret % 2 : 2];
        return part == 0 ? left : 1 - left;
    }
    /// `roll` is from 0 to below 1.
    int partAt(int secret, double roll) const { return roll < chanceOf(0, secret) ? 0 : 1; }
    int draw(int secret, Random& random) const;

    /// `none` where nobody speaks.
    int speaker;
    /// If the speaker holds a 0, a 1, or nothing.
    std::array<double, 3> chanceOfLeft{};
};

/// The part that a play with this secret goes on in; nothing if no part has any mass.
std::optional<int> drawPart(const Split& split, int secret, Random& random);

/// The best Eve's choice: the likeliest holder of the announced bit, and in a tie the first.
template <class Mass>
int likeliestHolder(const std::vector<Mass>& belief, int bit) {
    int likeliest = bit;
    for (int entry = bit; entry < std::ssize(belief); entry += 2) {
        if (belief[entry] > belief[likeliest]) likeliest = entry;
    }
    return likeliest / 2;
}

}  // namespace splitgame
