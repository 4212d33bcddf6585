#include "lessons/lesson.h"

#include <fmt/format.h>

#include <algorithm>

#include "protocol/editing.h"

namespace splitgame {

Protocol Lesson::protocolAtStart(int step) const {
    Protocol board;
    for (int earlier = 0; earlier <= step; ++earlier) {
        board = steps[earlier].protocol.value_or(board);
        if (earlier < step) board = withSplits(board, steps[earlier].solution);
    }
    board.title = title;
    return board;
}

int Goal::kinds() const {
    const std::array isKind{answer.has_value(),    !choices.empty(),  !event.empty(),
                            selection.has_value(), reach.has_value(), concernsProtocol()};
    return static_cast<int>(std::ranges::count(isKind, true));
}

std::string Goal::shortfall(const Analysis& analysis) const {
    const bool isBetter = valueOfSplits && analysis.successProbability().value > *valueOfSplits;
    for (const Split& split : splits) {
        if (!isBetter && findSplit(analysis.protocol(), split) == none)
            return "That is not the split that this step asks for.";
    }
    const Summary& summary = analysis.summary();
    if (value && analysis.successProbability().value < *value) {
        const bool isDecimal = Rational(*value * 1000).get_den() == 1 && value->get_den() > 20;
        const Rational score = analysis.successProbability().value;
        return fmt::format("The score is {}; the target is {}.",
                           isDecimal ? decimal(score, 4, Rounding::Down) : shortText(score, 10),
                           isDecimal ? decimal(*value, 3, Rounding::Down) : shortText(*value, 10));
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
