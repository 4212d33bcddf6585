#pragma once

#include <optional>
#include <span>

#include "algebra/polynomial.h"
#include "formats/ceiling_file.h"
#include "game/split.h"

namespace splitgame {

/// The lowest of the product's ceilings at each position.
class UpperBounds {
public:
    /// The ceiling must be one that its checker accepts; that is not checked again here.
    explicit UpperBounds(std::optional<AnyCeiling> ceiling = std::nullopt);

    /// No protocol earns more at the position. With more than two players this uses only the
    /// bounds that hold for any number.
    Rational at(const Position& position) const;
    /// No protocol that begins with the split earns more.
    Rational after(const Split& split) const;
    /// For pictures.
    double approximate(std::span<const double> entries) const;

private:
    Polynomial paper_;
    std::optional<CeilingFunction> spline_;
    std::optional<PatchFunction> patches_;
};

}  // namespace splitgame
