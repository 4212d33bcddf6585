#pragma once

#include "family/family.h"
#include "family/symbolic.h"

namespace splitgame {

/// How a family's members come by the masses of the start.
enum class StartFit : std::uint8_t {
    /// Its first message moves only suspicion, and is chosen anew.
    Opening,
    /// The same, but the protocol has no such message yet. So every member has one more round.
    AddedOpening,
    /// One player's masses are scaled throughout.
    Scaling,
    GivesUpTheRest,
};

/// The exact score of a family, in the variables x and perhaps y.
struct Formula {
    std::vector<Coordinate> coordinates;
    RationalFunction score;
    /// For each coordinate. The formula holds inside them, and its present value lies in each or at
    /// an end.
    std::vector<Interval> intervals;
    /// With two coordinates, these must be positive too.
    std::vector<Polynomial> conditions;
    /// With two coordinates, stopping earlier may earn more in a part of that region.
    bool isOnlyABound = false;
    StartFit startFit = StartFit::GivesUpTheRest;
    bool leavesOutVariations = false;
    /// Whether it gives exactly what those splits earn as they stand.
    bool hasTheProtocolsScore = false;

    Polynomial::Point now() const;
};

/// For one coordinate or two. Where two formulas meet at the present place, it is the one that
/// holds further. Throws NoFormula with the reason.
Formula formulaOf(const Family& family, const std::vector<Coordinate>& coordinates,
                  const std::stop_token& stop = {});

}  // namespace splitgame
