#include "game/known_values.h"

namespace splitgame {

Rational bothBitsBound(const Position& position) {
    return position.unit() * (position.stopCount(0) + position.stopCount(1));
}

bool isFinished(const Position& position) {
    return position.stopCount(0) == 0 || position.stopCount(1) == 0;
}

std::optional<Split> finishingSplit(const Position& position) {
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

std::optional<Rational> knownValue(const Position& position) {
    if (isFinished(position) || finishingSplit(position)) return bothBitsBound(position);
    return std::nullopt;
}

}  // namespace splitgame
