#include "modes/inspecting/standing_view.h"

#include "notation/card_text.h"

namespace splitgame::app {
namespace {

QString standingOf(const Rational& rate, const RateBounds& bounds) {
    const double lead = Rational(rate - bounds.bestKnown.value).get_d();
    const QString distance = qs(smallNumberText(std::abs(lead)));
    if (lead < -RateBounds::rounding) return "≈ " + distance + " below the best known";
    if (!bounds.isFinal) return "as good as a quick search finds";
    return bounds.isBeatenBy(rate) ? "better than the best known by ≈ " + distance
                                   : "as good as the best known";
}

}  // namespace

StandingView::StandingView(Workspace& workspace)
    : View(workspace), words_(makeParagraph("standing", {}, "strong")) {
    setLayout(column({words_}));
}

void StandingView::refresh(Changes /*changes*/) {
    words_->setText("Looking up the bounds…");
    bounds_.ask(
        analysis().protocol().start,
        [this, own = analysis().successProbability().value](const RateBounds& bounds) {
            words_->setText(
                own >= bounds.ceiling
                    ? "No protocol does better than this one."
                    : QString(
                          "This protocol is %1, and ≈ %2 below the ceiling, which none can pass.")
                          .arg(standingOf(own, bounds),
                               qs(smallNumberText(Rational(bounds.ceiling - own).get_d()))));
        },
        [this](const QString& reason) { words_->setText(sentence(reason)); });
}

}  // namespace splitgame::app
