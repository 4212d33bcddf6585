#include "play/lesson.h"

#include <fmt/format.h>

#include "protocol/editing.h"

namespace splitgame {

std::string Goal::shortfall(const Analysis& analysis) const {
    for (const Split& split : splits) {
        if (findSplit(analysis.protocol(), split) == none)
            return "That is not the split that this step asks for.";
    }
    const Summary& summary = analysis.summary();
    if (value && analysis.successProbability().value < *value) {
        return fmt::format("The score is {}; the target is {}.",
                           shortText(analysis.successProbability().value, 10),
                           shortText(*value, 10));
    }
    if (mostSplits && summary.splits > *mostSplits) {
        return fmt::format("The score is there, but with {} splits; the limit is {}.",
                           summary.splits, *mostSplits);
    }
    if (mostRounds && summary.rounds.value_or(*mostRounds + 1) > *mostRounds) {
        return fmt::format("The score is there, but a play can take more than {} rounds.",
                           *mostRounds);
    }
    return {};
}

}  // namespace splitgame
