#include "lessons/ladder_sliders.h"

#include <cmath>

namespace splitgame {

double LadderSliders::partOf(int slider) const {
    return 1.0 * (places[slider] - least[slider]) / (most[slider] - least[slider]);
}

LadderSliders LadderSliders::slid(int slider, double part) const {
    LadderSliders moved = *this;
    moved.places[slider] =
        static_cast<int>(std::lround(std::lerp(least[slider], most[slider], part)));
    return moved;
}

LadderSliders LadderSliders::nudged(std::array<int, 2> steps) const {
    LadderSliders moved = *this;
    for (int slider = 0; slider < 2; ++slider) {
        const int step = isFree[1 - slider] ? steps[slider] : steps[0] + steps[1];
        if (isFree[slider])
            moved.places[slider] = std::clamp(places[slider] + step, least[slider], most[slider]);
    }
    return moved;
}

std::optional<LadderSliders> LadderSliders::reaching(const Rational& score) const {
    // The proved score lies less than this below the estimate.
    constexpr double rounding = 1e-9;
    const auto from = [this](int slider) {
        return isFree[slider] ? least[slider] : places[slider];
    };
    const auto to = [this](int slider) { return isFree[slider] ? most[slider] : places[slider]; };
    std::optional<LadderSliders> best;
    double needed = score.get_d() + rounding;
    for (int rungs = from(0); rungs <= to(0) && !best; ++rungs) {
        for (int damping = from(1); damping <= to(1); ++damping) {
            const LadderSliders tried{{rungs, damping}, isFree};
            if (const double earned = tried.ladder().estimate(); earned >= needed) {
                needed = earned;
                best = tried;
            }
        }
    }
    return best;
}

}  // namespace splitgame
