#include "conversation/drawing_lots.h"

#include <cmath>

#include "support/size.h"

namespace splitgame {

double drawUniform(std::mt19937_64& random) {
    return std::ldexp(static_cast<double>(random() >> 11), -53);
}

int drawSecret(const Position& position, std::mt19937_64& random) {
    Rational draw = drawUniform(random) * position.mass();
    int entry = 0;
    while (entry + 1 < position.size() && (draw -= position[entry]) >= 0) ++entry;
    return entry;
}

std::optional<int> drawPart(const Split& split, int secret, std::mt19937_64& random) {
    Rational draw = drawUniform(random) * split.whole()[secret];
    for (int part = 0; part < sizeOf(split.parts()); ++part) {
        draw -= split.parts()[part][secret];
        if (draw < 0) return part;
    }
    return std::nullopt;
}

int likeliestHolder(const Position& position) {
    int likeliest = position.bestBit();
    for (int entry = likeliest; entry < position.size(); entry += 2) {
        if (position.counts()[entry] > position.counts()[likeliest]) likeliest = entry;
    }
    return likeliest / 2;
}

}  // namespace splitgame
