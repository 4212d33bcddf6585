#include "hints/losses.h"

#include <algorithm>

#include "shipped/library.h"

namespace splitgame {

Shortfall lossAgainstBestKnown(const Advisor& advisor, const Analysis& analysis,
                               const std::stop_token& stop) {
    const std::vector<AnalysisPtr> shelf = libraryFor(analysis.protocol().start.players());
    return Shortfall(analysis, stop, [&](const Position& position) {
        double best = advisor.estimateRate(position);
        for (const AnalysisPtr& shelved : shelf) {
            const NodeId node = shelved->graph().find(position);
            if (node != none) best = std::max(best, shelved->approximateRate(node));
        }
        return best;
    });
}

Shortfall gapToCeiling(const UpperBounds& bounds, const Analysis& analysis,
                       const std::stop_token& stop) {
    return Shortfall(analysis, stop, [&](const Position& position) {
        if (position.players() > 2) return Rational(bounds.at(position) / position.mass()).get_d();
        return bounds.approximate(position.portions());
    });
}

}  // namespace splitgame
