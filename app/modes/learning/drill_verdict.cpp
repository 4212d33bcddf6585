#include "modes/learning/drill_verdict.h"

#include "hints/hints.h"
#include "notation/words.h"
#include "protocol/editing.h"
#include "base/text.h"

namespace splitgame::app {

DrillVerdict judgeGuess(const Split& guess, const Split& own) {
    if (isSameMove(guess, own))
        return {true, "✓ That is the protocol's split", qs(splitText(own)) + "."};
    const double guessed = estimateRateAfter(Advisor::shared(), guess),
                 played = estimateRateAfter(Advisor::shared(), own);
    const auto figure = [](double value) { return QString::number(value, 'f', 4); };
    constexpr double unseen = 5e-5;
    const QString detail =
        QString(
            "If the best known play follows, your split scores about %1 from here, and the "
            "protocol's about %2.\n\n"
            "In the protocol, %3 says %4: %5.\n\nYou may change your split and see again.")
            .arg(figure(guessed), figure(played), qs(playerName(own.speaker())),
                 qs(messageText(own, 0)), qs(likelihoodText(own, 0)));
    if (guessed < played - unseen)
        return {false, "Your guess loses about " + figure(played - guessed), detail};
    return {
        true,
        guessed > played + unseen ? "✓ Your guess looks even better" : "✓ Your guess is as good",
        detail};
}

}  // namespace splitgame::app
