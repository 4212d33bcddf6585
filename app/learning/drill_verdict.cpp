#include "learning/drill_verdict.h"

#include "hints/hints.h"
#include "notation/words.h"
#include "protocol/editing.h"
#include "ui/text.h"

namespace splitgame::app {

DrillVerdict judgeGuess(const Split& guess, const Split& own) {
    const QString named = "The protocol's split: " + qs(splitText(own)) + ".";
    if (isSameMove(guess, own)) return {true, "✓ That is the protocol's split", named};
    const double guessed = 100 * estimateRateAfter(Advisor::shared(), guess);
    const double played = 100 * estimateRateAfter(Advisor::shared(), own);
    const auto percent = [](double value) { return QString::number(value, 'f', 2); };
    constexpr double unseen = 0.005;
    const QString detail =
        QString(
            "With the best known play after it, your split wins about %1% of the plays that "
            "come here, and the protocol's about %2%.\n\n%3 It now stands beside yours in the "
            "graph.")
            .arg(percent(guessed), percent(played), named);
    if (guessed < played - unseen)
        return {
            false,
            QString("Your guess loses about %1 wins in 100 plays").arg(percent(played - guessed)),
            detail};
    return {
        true,
        guessed > played + unseen ? "✓ Your guess looks even better" : "✓ Your guess is as good",
        detail};
}

}  // namespace splitgame::app
