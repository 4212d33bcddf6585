#include "inspecting/standing_view.h"

#include "notation/card_text.h"

namespace splitgame::app {

StandingView::StandingView(Workspace& workspace)
    : Panel(workspace), words_(makeParagraph("standing", {}, "strong")) {
    setLayout(column({words_}));
}

void StandingView::refresh() {
    words_->setText("Looking up the bounds…");
    bounds_.ask(
        analysis().protocol().start,
        [this, own = analysis().successProbability().value](const RateBounds& bounds) {
            const auto distanceTo = [&](const Rational& bound) {
                return qs(smallNumberText(Rational(bound - own).get_d()));
            };
            // Less than this is the rounding of a long value.
            const bool isBest = Rational(bounds.bestKnown.value - own).get_d() < 1e-11;
            words_->setText(
                own >= bounds.ceiling
                    ? "No protocol does better than this one."
                    : QString(
                          "This protocol is %1, and ≈ %2 below the ceiling, which none can pass.")
                          .arg(isBest ? "as good as the best known"
                                      : "≈ " + distanceTo(bounds.bestKnown.value) +
                                            " below the best known",
                               distanceTo(bounds.ceiling)));
        },
        [this](const QString& reason) { words_->setText(sentence(reason)); });
}

}  // namespace splitgame::app
