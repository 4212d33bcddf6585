#include "lessons/ceiling_walk.h"

#include <algorithm>

#include "ceiling/polynomial_check.h"
#include "support/size.h"

namespace splitgame {

std::vector<CeilingSums> walkUnderCeiling(const Analysis& analysis, const Polynomial& ceiling,
                                          int mostRounds) {
    const Graph& graph = analysis.graph();
    std::vector<CeilingSums> sums;
    // The positions are kept as they are played: a ceiling need not be symmetric.
    std::vector<Position> now{
        analysis.protocol().start.scaled(1 / analysis.protocol().start.mass())};
    for (bool anySplit = true; anySplit && sizeOf(sums) <= mostRounds;) {
        CeilingSums& sum = sums.emplace_back();
        std::vector<Position> next;
        anySplit = false;
        for (const Position& position : now) {
            sum.ceiling += polynomialAt(ceiling, position);
            sum.stopping += position.stopPayoff();
            const SplitId id = analysis.strategy()[graph.find(position)];
            anySplit = anySplit || id != none;
            const std::vector<Position> parts =
                id == none ? std::vector{position} : graph.split(id).at(position).parts();
            std::ranges::copy_if(parts, std::back_inserter(next),
                                 [](const Position& part) { return !part.isZero(); });
        }
        now = std::move(next);
    }
    return sums;
}

}  // namespace splitgame
