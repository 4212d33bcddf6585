#include "ceiling/upper_bounds.h"

#include <algorithm>

#include "ceiling/polynomial_check.h"
#include "formats/ceiling_file.h"
#include "game/known_values.h"
#include "support/files.h"
#include "support/resources.h"

namespace splitgame {

UpperBounds::UpperBounds(std::optional<SplineCeiling> spline)
    : paper_(readPolynomial(paperPolynomial)) {
    if (spline) spline_.emplace(std::move(*spline));
}

const UpperBounds& UpperBounds::shipped() {
    static const UpperBounds bounds(readCeiling(readFile(resourcePath("ceiling.json"))));
    return bounds;
}

Rational UpperBounds::at(const Position& position) const {
    Rational bound = bothBitsBound(position);
    if (position.players() > 2) {
        // Brody et al. proved 3/4 for the uniform start of any number of players.
        const bool isUniform = position.reduced() == Position::uniform(position.players());
        return isUniform ? std::min<Rational>(bound, position.mass() * 3 / 4) : bound;
    }
    bound = std::min(bound, polynomialAt(paper_, position));
    return spline_ ? std::min(bound, spline_->above(position)) : bound;
}

Rational UpperBounds::after(const Split& split) const {
    Rational sum = 0;
    for (const Position& part : split.parts()) sum += at(part);
    return sum;
}

double UpperBounds::approximate(const std::array<double, 4>& position) const {
    const auto [a, b, c, d] = position;
    if (!spline_) return at(Position(std::vector<Rational>{a, b, c, d})).get_d();
    return std::min(std::min(a, c) + std::min(b, d), spline_->approximate(position));
}

}  // namespace splitgame
