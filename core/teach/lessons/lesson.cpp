#include "lessons/lesson.h"

#include <fmt/format.h>

#include <algorithm>

#include "protocol/editing.h"
#include "support/size.h"

namespace splitgame {
namespace {

constexpr int mostPlaces = 9;

/// Whether a teacher would have written it with a point.
bool isShortDecimal(const Rational& number) {
    return Rational(number * 1'000'000'000).get_den() == 1 && number.get_den() > 20;
}

}  // namespace

Protocol Lesson::protocolAtStart(int step) const {
    Protocol board;
    for (int earlier = 0; earlier <= step; ++earlier) {
        board = steps[earlier].protocol.value_or(board);
        if (earlier < step) board = withSplits(board, steps[earlier].solution);
    }
    board.title = title;
    return board;
}

Ask Goal::asks() const {
    if (answer) return Ask::Number;
    if (!choices.empty()) return Ask::Choice;
    if (selection) return Ask::Position;
    if (!splits.empty() || value) return Ask::Protocol;
    return isWritten ? Ask::Words : withheld;
}

int Goal::kinds() const {
    if (withheld != Ask::Nothing) return 1;
    const std::array isKind{
        answer.has_value(),    !choices.empty(),  !event.empty(),          isWritten,
        selection.has_value(), reach.has_value(), !splits.empty() || value};
    return static_cast<int>(std::ranges::count(isKind, true));
}

std::string Goal::valueText() const {
    const Rational target = value.value_or(0);
    if (!isShortDecimal(target)) return target.get_str();
    const std::string digits = decimal(target, mostPlaces, Rounding::Down);
    return digits.substr(0, digits.find_last_not_of('0') + 1);
}

std::string Goal::shortfall(const Analysis& analysis) const {
    const bool isBetter = valueOfSplits && analysis.successProbability().value > *valueOfSplits;
    for (const Split& split : splits) {
        if (!isBetter && findSplit(analysis.protocol(), split) == none)
            return "That is not the split that this step asks for.";
    }
    const Summary& summary = analysis.summary();
    if (value && analysis.successProbability().value < *value) {
        const Rational score = analysis.successProbability().value;
        return fmt::format(
            "The score is {}; the target is {}.",
            isShortDecimal(*value)
                ? decimal(score, std::max(4, sizeOf(valueText()) - 1), Rounding::Down)
                : shortText(score, 10),
            valueText());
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
