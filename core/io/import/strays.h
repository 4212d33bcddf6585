#pragma once

#include <optional>
#include <string>

#include "import/sums.h"

namespace splitgame {

/// How the last statement with a position in it ended.
struct ChainEnd {
    enum Kind : std::uint8_t {
        /// It lacks nothing, or it had no relation.
        Complete,
        /// A position and a relation, and then nothing that could be read.
        WithoutParts,
        /// The right side has one position, or it is a position that `followsRelation`.
        WithOnePart,
        /// It has been reported, and what is left of it needs no second report.
        Faulty,
    };
    Kind kind = Complete;
    /// The piece after it.
    int end = 0;
};

/// How far `whyStray` looks back, in pieces.
inline constexpr int strayReach = 40;

/// A split that cannot be read leaves its parts behind, where they seem to begin something new.
/// Returns the cause if `sum` is such a remainder, going by what stands before it.
std::optional<std::string> whyStray(Pieces& pieces, const Sum& sum, const ChainEnd& last);

/// Whether its sentence has a position and then ≥ or an arrow before `sum`, whatever else it has.
bool followsRelation(Pieces& pieces, const Sum& sum);

}  // namespace splitgame
