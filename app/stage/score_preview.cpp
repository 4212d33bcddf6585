#include "stage/score_preview.h"

#include "notation/card_text.h"

namespace splitgame::app {

ScorePreview::ScorePreview(Workspace& workspace)
    : workspace_(workspace),
      caption_(makeLabel({}, "muted")),
      score_(makeLabel({}, "strong")),
      reason_(makeLabel({}, "muted")) {
    setRole(this, "float");
    setAttribute(Qt::WA_TransparentForMouseEvents);
    score_->setObjectName("previewScore");
    setLayout(padded(column({caption_, score_, reason_}, 1), 10, 6));
    connect(&workspace, &Workspace::previewChanged, this, &ScorePreview::refresh);
    // A large protocol takes long enough for the old figure to look stale.
    connect(&workspace, &Workspace::draftChanged, this,
            [this] { score_->setEnabled(workspace_.analysis().graph().size() < 1000); });
    hide();
}

void ScorePreview::refresh() {
    setVisible(workspace_.preview() && workspace_.shows().score);
    if (!workspace_.preview()) return;
    const auto& [draft, after] = *workspace_.preview();
    caption_->setText(draft.replaces != none && workspace_.shows().position
                          ? "Score after Change, which keeps the play below"
                          : "Score after this split");
    const Rational change =
        after->successProbability().value - workspace_.analysis().successProbability().value;
    score_->setEnabled(true);
    score_->setText(qs(scoreText(after->successProbability())) +
                    (change == 0 ? "  (no change)" : "  (" + changeText(change) + ")"));
    setRole(score_, change > 0 ? "good" : (change < 0 ? "error" : "strong"));
    const Position& whole = draft.split.whole();
    const WinsAt wins(whole, workspace_.document().unit());
    const Rational perMass = 1 / whole.mass();
    reason_->setText(QString("The parts win %1 so far; stopping wins %2")
                         .arg(wins.atLeast(after->valueOf(draft.split).times(perMass)),
                              wins.atLeast({whole.stopPayoff() * perMass})));
}

}  // namespace splitgame::app
