#pragma once

#include "family/family.h"
#include "hints/round_limit.h"

// The same protocol in other games, for any number of players.
namespace splitgame {

/// The chance that the secret is 1, and the chance that Alice holds it.
enum class StartAxis : std::uint8_t { Bias, Holder };

Rational coordinateOf(const Position& start, StartAxis axis);
/// The masses of each bit, or of Alice and of the others, keep their proportions. Throws InputError
/// unless both the old and the new chance lie strictly between 0 and 1.
Position startWith(const Position& start, StartAxis axis, const Rational& chance);

/// The speakers say the same things with the same probabilities. Where that earns more, an opening
/// message takes up the change instead, and the rest stays. Throws InputError for a large protocol.
AnalysisPtr followingTheStart(const Analysis& analysis, const Position& start,
                              const std::stop_token& stop = {});

struct StartPoint {
    Rational at;
    double score = 0;
    /// An estimate.
    double bestKnown = 0;
    double ceiling = 0;
};
/// From left to right. The limit is on the best known.
std::vector<StartPoint> curveOfTheStart(const Analysis& analysis, StartAxis axis,
                                        const std::stop_token& stop = {}, RoundLimit limit = {});

}  // namespace splitgame
