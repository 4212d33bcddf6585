#include "shipped/upper_bounds.h"

#include <algorithm>

#include "ceiling/many_player_ceiling.h"
#include "ceiling/polynomial_check.h"
#include "formats/polynomial_reader.h"
#include "game/known_values.h"
#include "protocol/equivalence.h"

namespace splitgame {

UpperBounds::UpperBounds(std::optional<AnyCeiling> ceiling)
    : paper_(readPolynomial(paperPolynomial)) {
    if (!ceiling) return;
    if (auto* spline = std::get_if<SplineCeiling>(&*ceiling)) spline_.emplace(std::move(*spline));
    if (auto* patches = std::get_if<PatchCeiling>(&*ceiling)) patches_.emplace(std::move(*patches));
}

Rational UpperBounds::at(const Position& position) const {
    Rational bound = bothBitsBound(position);
    if (position.players() > 2) {
        bound = std::min(bound, manyPlayerCeiling(position));
        // A player with no mass never gets any, and so changes nothing.
        const Position others = withoutPlayer(position, lightestPlayer(position));
        return others.mass() == position.mass() ? std::min(bound, at(others)) : bound;
    }
    bound = std::min(bound, polynomialAt(paper_, position));
    if (patches_) return std::min(bound, patches_->at(position));
    return spline_ ? std::min(bound, spline_->above(position)) : bound;
}

Rational UpperBounds::after(const Split& split) const {
    Rational sum = 0;
    for (const Position& part : split.parts()) sum += at(part);
    return sum;
}

double UpperBounds::approximate(std::span<const double> entries) const {
    if (entries.size() > 4 || (!patches_ && !spline_))
        return at(Position(std::vector<Rational>(entries.begin(), entries.end()))).get_d();
    const std::array position{entries[0], entries[1], entries[2], entries[3]};
    if (patches_) return patches_->approximate(position);
    const auto [a, b, c, d] = position;
    return std::min(std::min(a, c) + std::min(b, d), spline_->approximate(position));
}

}  // namespace splitgame
