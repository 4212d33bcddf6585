#include "game/known_values.h"

namespace splitgame {

Rational bothBitsBound(const Position& position) {
    return position.unit() * (position.stopCount(0) + position.stopCount(1));
}

bool isFinished(const Position& position) {
    return position.stopCount(0) == 0 || position.stopCount(1) == 0;
}

std::optional<Split> narrowFinishingSplit(const Position& position) {
    if (position.players() != 2 || isFinished(position)) return std::nullopt;
    for (int speaker = 0; speaker < 2; ++speaker) {
        const int own = 2 * speaker, other = 2 - own;
        const Rational held = position[own] + position[own + 1];
        if (held <= position[other] && held <= position[other + 1]) {
            // The speaker announces the bit, and imitates that when holding nothing.
            return allowedSplit(position, speaker, position[own], 0, position[own] / held);
        }
    }
    return std::nullopt;
}

std::optional<Split> finishingSplit(const Position& position) {
    if (position.players() != 2 || isFinished(position)) return std::nullopt;
    if (std::optional<Split> narrow = narrowFinishingSplit(position)) return narrow;
    for (int speaker = 0; speaker < 2; ++speaker) {
        const int own = 2 * speaker, other = 2 - own;
        // Any share between these leaves the other player enough cover on both sides.
        const Rational least = position[own] / position[other];
        const Rational most = 1 - position[own + 1] / position[other + 1];
        if (least <= most)
            return allowedSplit(position, speaker, position[own], 0, simplestBetween(least, most));
    }
    return std::nullopt;
}

std::vector<Split> waysToSayTheBit(const Position& position) {
    std::vector<Split> splits;
    if (position.players() != 2 || isFinished(position)) return splits;
    for (int speaker = 0; speaker < 2; ++speaker) {
        const int own = 2 * speaker, other = 2 - own;
        for (const Rational& share : {Rational(position[own] / position[other]),
                                      Rational(1 - position[own + 1] / position[other + 1])}) {
            if (sgn(share) > 0 && share < 1)
                splits.push_back(allowedSplit(position, speaker, position[own], 0, share));
        }
    }
    return splits;
}

std::optional<Rational> knownValue(const Position& position) {
    if (isFinished(position) || finishingSplit(position)) return bothBitsBound(position);
    return std::nullopt;
}

}  // namespace splitgame
