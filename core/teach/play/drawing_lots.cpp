#include "play/drawing_lots.h"

#include <cmath>

#include "support/size.h"

namespace splitgame {

double drawUniform(Random& random) {
    return std::ldexp(static_cast<double>(random() >> 11), -53);
}

int drawSecret(std::span<const double> portions, Random& random) {
    int secret = 0;
    double draw = drawUniform(random);
    for (int entry = 0; entry < sizeOf(portions) && draw >= 0; ++entry) {
        if (portions[entry] > 0) secret = entry;
        draw -= portions[entry];
    }
    return secret;
}

Instruction::Instruction(const Split& split) : speaker(speakerOf(split)) {
    chanceOfLeft.fill(split.parts()[0].isZero() ? 0 : 1);
    if (speaker == none) return;
    chanceOfLeft = {split.chanceOfLeft(2 * speaker).get_d(),
                    split.chanceOfLeft(2 * speaker + 1).get_d(),
                    shareOf(split.parts()[0], split.whole(), speaker).get_d()};
}

int Instruction::draw(int secret, Random& random) const {
    // Silence uses up no random number.
    return partAt(secret, speaker == none ? 0 : drawUniform(random));
}

std::optional<int> drawPart(const Split& split, int secret, Random& random) {
    if (std::ranges::all_of(split.parts(), &Position::isZero)) return std::nullopt;
    return Instruction(split).draw(secret, random);
}

}  // namespace splitgame
